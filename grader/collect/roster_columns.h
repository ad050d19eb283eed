/* What the columns of a roster hold: by their English headings, or else by the shape of their
 * cells. */
#ifndef GRADER_COLLECT_ROSTER_COLUMNS_H
#define GRADER_COLLECT_ROSTER_COLUMNS_H

#include "grader/collect/roster_frame.h"
#include "grader/read/grid/grid.h"

/* Refuses a table in which nothing names the students. `first_row` is the one after the headings.
 */
outcome roster_find_columns(context *cx, const grid *cells, roster_frame *frame,
                            uint32_t *first_row);

/* As where two exports were pasted one under the other. */
bool repeats_headings(const grid_row *row, const roster_frame *frame);

#endif
