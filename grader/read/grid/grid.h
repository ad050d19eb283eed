/* Bytes to a grid of cells, from CSV with any separator, aligned text, Markdown or a workbook. */
#ifndef GRADER_READ_GRID_GRID_H
#define GRADER_READ_GRID_GRID_H

#include "grader/read/grid/cells.h"

/*
 * A view of spaced text in which each word of the `chosen` rows is a cell, in the column where it
 * stands. It suits a table that is mostly blank. `lined_up` is false if the words form no columns.
 */
outcome grid_by_position(context *cx, const grid *cells, const bool *chosen, grid *placed,
                         bool *lined_up);

/* Refuses an empty file, and names a PDF, a picture or a Word file as such. */
outcome read_grid(context *cx, bytes content, note_list *notes, grid *cells);
/* The same, but of a workbook it takes the sheet named after `problem`, if there is one. */
outcome read_answer_grid(context *cx, bytes content, const char *problem, note_list *notes,
                         grid *cells);
/* The same for text that decode_text() has made. */
outcome read_text_grid(context *cx, bytes decoded, grid *cells);

#endif
