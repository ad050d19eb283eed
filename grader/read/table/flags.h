/* Columns that say yes or no to "start" or "accepting". */
#ifndef GRADER_READ_TABLE_FLAGS_H
#define GRADER_READ_TABLE_FLAGS_H

#include "grader/read/table/draft.h"

bool is_flag(bytes written);

/* Signs whose meaning depends on the rest of their column. */
typedef struct {
    /* Beside T or yes, F is false and not "final". */
    bool f_is_no;
    /* Beside F, S is "start" and not sí or sim. */
    bool has_f;
    /* Beside a tick or a circle, a cross is no. */
    bool cross_is_no;
} flag_style;

flag_style flag_style_of(const grid *cells, uint32_t column);

/* Adds `meant` to the marks if the cell says yes. */
outcome read_flag(table_draft *table, cell written, state_marks meant, flag_style style,
                  state_marks *marks);

#endif
