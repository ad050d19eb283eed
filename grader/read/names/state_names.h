/*
 * Finds the states that a cell means. An exact name beats a forgiving match (letter case,
 * subscripts, marks, order within a set), and a forgiving match must be unique.
 */
#ifndef GRADER_READ_NAMES_STATE_NAMES_H
#define GRADER_READ_NAMES_STATE_NAMES_H

#include "grader/read/names/state_index.h"
#include "grader/read/text/excerpt.h"
#include "grader/support/notes.h"

/*
 * A cell that names a state is that one state. Otherwise it is a set, with any brackets and
 * separators, or a spelling of "no move", which is the empty set. Refuses an unknown or doubtful
 * name with the code "unknown-state" or "ambiguous-state".
 */
outcome states_in_cell(context *cx, state_index *index, const cell *written, fsm_state_set *states);

/* The same for text that may be something else: it guesses nothing, and `known` is false in place
 * of a refusal. */
outcome states_if_plain(context *cx, state_index *index, const cell *written, fsm_state_set *states,
                        bool *known);

/* Adds an assumption if a cell read so far needed a guess, such as "Q1" for q1 or "12" for {1,2}.
 */
outcome note_guessed_names(context *cx, const state_index *index, note_list *notes);

/* Sorts the states in place and drops repeats. */
fsm_state_set state_set_from(fsm_state *states, uint32_t count);
bool state_sets_equal(fsm_state_set left, fsm_state_set right);
bool state_set_holds(fsm_state_set set, fsm_state state);

#endif
