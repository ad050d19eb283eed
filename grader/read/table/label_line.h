/* Finds the column or row that names the states: the one that best explains the other cells. */
#ifndef GRADER_READ_TABLE_LABEL_LINE_H
#define GRADER_READ_TABLE_LABEL_LINE_H

#include "grader/read/table/draft.h"

/* How far in the names may be, behind marks, outputs or numbers. */
enum { LABEL_COLUMNS = 4, LABEL_ROWS = 6 };

typedef struct {
    /* A row, and not a column. */
    bool across;
    uint32_t index;
} label_line;

label_line likeliest_label_line(table_draft *table, const grid *cells);

#endif
