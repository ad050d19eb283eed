/* The cells of a written CYK table, in rows and columns, before it is known which way they run. */
#ifndef GRADER_READ_STEPS_CYK_CELLS_H
#define GRADER_READ_STEPS_CYK_CELLS_H

#include "grader/read/steps/cyk_table.h"
#include "grader/read/steps/worksheet.h"

enum { CYK_ROWS = 96, CYK_COLUMNS = 2 * LONGEST_CYK_WORD + 4 };

typedef enum {
    CYK_BLANK,
    CYK_SET,
    /* A number, or a part of the word. */
    CYK_LABEL,
    CYK_TEXT,
} cyk_cell_kind;

typedef struct {
    cyk_cell_kind kind;
    fsm_variable_set set;
    bytes span;
    place at;
} cyk_cell;

typedef struct {
    /* CYK_ROWS rows of CYK_COLUMNS. */
    cyk_cell *cells;
    uint32_t row_count;
    uint32_t column_count;
    /* Its rows do not show where a blank cell is. */
    bool unplaced[CYK_ROWS];
} cyk_matrix;

/* A blank cell, outside the matrix. */
const cyk_cell *cyk_cell_at(const cyk_matrix *matrix, int row, int column);

/* The cells where they stand. */
outcome cyk_cells_in_place(worksheet *sheet, const cyk_question *asked, cyk_matrix *matrix);
/* Only the sets, closed up to the left and to the top, as a centred pyramid needs. */
outcome cyk_cells_closed_up(context *cx, const cyk_matrix *placed, cyk_matrix *matrix);
/* From entries such as "X[1,2] = {S}" or "ab: {S}". It has no rows if the answer is no such list.
 */
outcome cyk_cells_listed(worksheet *sheet, const cyk_question *asked, cyk_matrix *matrix);

/* All the cells of a row of the sheet, with a NUL between them. */
bytes span_of_row(const grid_row *row);

#endif
