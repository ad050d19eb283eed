/* Bytes to a grid of cells, from CSV with any separator, aligned text, Markdown or a workbook. */
#ifndef GRADER_READ_GRID_GRID_H
#define GRADER_READ_GRID_GRID_H

#include "grader/support/notes.h"

/* Each line and cell is weighed many times over. However low the limit, a small table passes. */
enum { STEPS_PER_LINE_BYTE = 64, STEPS_PER_CELL = 32, FREE_SIZE = 4096 };

static inline uint64_t most_for_steps(const context *cx, uint64_t cost) {
    return cx->limits.steps / cost > FREE_SIZE ? cx->limits.steps / cost : FREE_SIZE;
}

typedef struct {
    /* Normalised UTF-8, trimmed, never NULL. */
    const char *text;
    place at;
} cell;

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
 * titles are not. Cells that an unquoted {a,b} or (a,b) was split into are joined again.
 */
typedef struct {
    uint32_t row_count;
    grid_row *rows;
    /* The comment lines, without their # or //. */
    grid_row comments;
} grid;

/* A row's cell, or an empty one past its end. */
static inline cell cell_of(const grid_row *row, uint32_t column) {
    if (column < row->cell_count) {
        return row->cells[column];
    }
    return (cell){"", {row->cell_count > 0 ? row->cells[0].at.line : 0, column + 1}};
}

uint32_t filled_cell_count(const grid_row *row);

/* Refuses an empty file, and names a PDF, a picture or a Word file as such. */
outcome read_grid(context *cx, bytes content, note_list *notes, grid *cells);
/* The same for text that decode_text() has made. */
outcome read_text_grid(context *cx, bytes decoded, grid *cells);

#endif
