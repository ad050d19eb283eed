/* Puts the headed columns of a step answer in the order that its reader expects. */
#ifndef GRADER_READ_STEPS_COLUMNS_H
#define GRADER_READ_STEPS_COLUMNS_H

#include "grader/read/steps/given_states.h"

#define STATE_HEADINGS "state states zustand état estado stato"

/* A table's headings are on one of its first rows, under any titles. */
enum { LAST_HEADING_ROW = 8 };

typedef enum { TO_FRONT, TO_BACK } column_end;

/* Moves the column whose heading begins with one of `words`, unless that is a state. `states` is
 * NULL for an answer that names none. */
outcome move_headed_column(context *cx, const given_states *states, const char *words,
                           column_end end, grid *cells);

/* Drops a column of notes, and one that has a heading of no known use and no state under it. */
outcome drop_remark_columns(context *cx, const given_states *states, note_list *notes, grid *cells);

/* Rows become columns. A grid too large to be a table of states gives no rows. */
outcome grid_turned(context *cx, grid cells, grid *turned);

/* The state that a cell names, or FSM_NO_STATE if it names none or several. */
outcome state_in_cell(name_reader *names, const cell *written, fsm_state *state);

#endif
