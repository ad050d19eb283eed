/*
 * A grid of cells to a machine. The stages, each in a file of this folder:
 *
 *   margins, declarations, tuple_lines
 *                  claim legends, side tables, "start: q0", five-tuples and the like
 *   statements, edges, or orientation, header, columns and rows
 *                  find the shape, and leave a draft that is the same for all shapes
 *   outputs        parts q1/0 into a state and an output
 *   loose_marks    reads q2+ or (q2) as marked, where nothing else is
 *   states         names the states, and settles which start and which accept
 *   symbols, moves read the headings and the cells, and build the machine
 *   leftovers      accounts for emphasis and stray rows, and sweeps up what was not read
 */
#ifndef GRADER_READ_TABLE_TABLE_H
#define GRADER_READ_TABLE_TABLE_H

#include "grader/read/grid/grid.h"
#include "grader/read/reading.h"

/* Adds to the result's notes and sets the rest of it. */
outcome read_table(context *cx, const grid *cells, const read_hints *hints, reading *result);

/*
 * Reads a clean, plain CSV table straight from its bytes, exactly as read_table() would. At
 * anything unusual, or wrong, it gives its memory back and leaves `done` false.
 */
outcome read_plain_table(context *cx, bytes content, const read_hints *hints, reading *result,
                         bool *done);

#endif
