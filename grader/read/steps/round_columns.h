/* Reads partition rounds that are laid out as a table: each state's class, round by round. */
#ifndef GRADER_READ_STEPS_ROUND_COLUMNS_H
#define GRADER_READ_STEPS_ROUND_COLUMNS_H

#include "grader/read/steps/rounds.h"

/* The states may run down or across. Gives no rounds if the answer is laid out otherwise. */
outcome read_class_table(context *cx, const given_states *states, grid cells, note_list *notes,
                         written_rounds *rounds);

/* Where each round's blocks stand under its label, turns them into a row for each round. */
outcome turn_columns_of_blocks(context *cx, const given_states *states, grid *cells);

#endif
