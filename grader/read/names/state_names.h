/*
 * Finds the states that a cell means. An exact name beats a forgiving match (letter case,
 * subscripts, marks, order within a set), and a forgiving match must be unique.
 */
#ifndef GRADER_READ_NAMES_STATE_NAMES_H
#define GRADER_READ_NAMES_STATE_NAMES_H

#include "core/names.h"
#include "grader/read/grid/grid.h"

/* It grows as it is used, so it is for one thread, and must not be used across a rewind. */
typedef struct state_index state_index;

/* State i is names.items[i]. */
outcome state_index_make(context *cx, fsm_names names, state_index **index);

/* A further name for a state, such as A for the row "A = {q0,q1}". */
typedef struct {
    const char *name;
    fsm_state state;
} state_alias;

typedef struct {
    state_alias *items;
    size_t count;
    size_t capacity;
} state_aliases;

/* A state's own name beats another's alias. */
outcome state_index_with_aliases(context *cx, fsm_names names, state_aliases aliases,
                                 state_index **index);

/* The one state that has this name, or FSM_NO_STATE. Takes off no marks and refuses nothing. */
outcome state_named(context *cx, state_index *index, bytes name, fsm_state *state);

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

#endif
