/* Arranges the view of a step answer's cells, before they are cut into pieces. */
#ifndef GRADER_READ_STEPS_COLUMNS_H
#define GRADER_READ_STEPS_COLUMNS_H

#include "grader/read/steps/worksheet.h"

/* A table's headings are on one of its first rows, under any titles. */
enum { LAST_HEADING_ROW = 8 };

typedef enum { TO_FRONT, TO_BACK } column_end;

/* Moves the column whose heading begins with such a word, unless that is a state. */
outcome move_headed_column(worksheet *sheet, meaning_list heading, column_end end);

/* Drops a column of notes, and one that has a heading of no known use and no state under it. */
outcome drop_remark_columns(worksheet *sheet);

/* Rows become columns. A grid too large to be a table of states gives no rows. */
outcome grid_turned(context *cx, grid cells, grid *turned);

/*
 * Opens a table that is mostly blank. If only spaces set its cells off, they are placed by where
 * they stand; where they do not line up, they stay in order and `misaligned` is the first row.
 */
outcome open_sparse_table(context *cx, const given_states *states, step_answer answer,
                          const grid *cells, worksheet *sheet, place *misaligned);
outcome note_misaligned(worksheet *sheet, place misaligned);

#endif
