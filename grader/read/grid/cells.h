/* Rows of cells, and views of them. */
#ifndef GRADER_READ_GRID_CELLS_H
#define GRADER_READ_GRID_CELLS_H

#include "grader/read/text/excerpt.h"
#include "grader/support/notes.h"

typedef struct {
    uint32_t cell_count;
    cell *cells;
    /* Only spaces set its cells off, so if it is short, it does not tell which cells are blank. */
    bool unplaced;
    /* Text around a Markdown table. */
    bool prose;
    /* How many cells a CSV line had, the empty last ones included; else 0. */
    uint32_t written_count;
} grid_row;

/*
 * Rows may differ in length, and none ends in an empty cell. Empty rows and comment lines are gone;
 * titles are not. Cells that an unquoted {a,b} or (a,b) was split into are joined again. No two
 * cells have one place, and a grid is not changed once it is read: other arrangements are views.
 */
typedef struct {
    uint32_t row_count;
    grid_row *rows;
    /* Comments without their signs, and other sheets, for the account. */
    excerpt_list skipped;
    /* Cells in bold, italics or colour, where the text no longer shows it. In order of place. */
    excerpt_list emphasis;
    /* The text that was split, if it was a text. */
    bytes source;
} grid;

/* A row's cell, or an empty one past its end. */
static inline cell cell_of(const grid_row *row, uint32_t column) {
    if (column < row->cell_count) {
        return row->cells[column];
    }
    return (cell){"", {row->cell_count > 0 ? row->cells[0].at.line : 0, column + 1}};
}

static inline grid rows_from(const grid *cells, uint32_t first) {
    return (grid){.row_count = cells->row_count - first, .rows = cells->rows + first};
}

uint32_t filled_cell_count(const grid_row *row);
uint32_t grid_width(const grid *cells);
uint64_t grid_cell_count(const grid *cells);
/* The cells from `first` on that are not blank, as one text. */
outcome join_row(context *cx, const grid_row *row, uint32_t first, bytes *joined);

/* Changes how a cell is shown. With NULL for its text, the cells after it close up. */
typedef outcome cell_mapper(void *state, uint32_t column, cell *shown);
/* A view of the mapped cells, without the rows that have become empty. */
outcome grid_mapped(context *cx, const grid *cells, cell_mapper *map, void *state, grid *view);
/* A view in which rows are columns. Cells keep their places, and empty columns are left out. */
outcome grid_transposed(context *cx, const grid *cells, grid *turned);

#endif
