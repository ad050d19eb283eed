/* Cuts a line at its spaces, but not inside a set, a quotation or a phrase such as "Input 0". */
#ifndef GRADER_READ_GRID_SPACED_CELLS_H
#define GRADER_READ_GRID_SPACED_CELLS_H

#include "grader/support/context.h"

typedef struct {
    bytes content;
    /* Screen columns: its first, and the one after its last. */
    size_t left;
    size_t right;
} spaced_cell;

typedef enum { CUT_BETWEEN_PHRASES, CUT_AT_WIDE_GAPS, CUT_AT_EVERY_GAP } cutting;

/* Set the line and the mode, and zero the rest. */
typedef struct {
    bytes line;
    cutting mode;
    size_t at;
    size_t screen_column;
} cell_cutter;

/* A title, a remark or a declaration. */
bool is_prose(bytes line);
bool has_wide_gap(bytes line);
/* "Start" or "Alphabet"; and "State" or "From". */
bool opens_with_keyword(bytes line);
bool opens_a_header(bytes line);

bool next_spaced_cell(cell_cutter *reader, spaced_cell *found);
size_t count_spaced_cells(cell_cutter reader);

#endif
