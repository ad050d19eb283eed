/*
 * The states of a given machine, as an answer about that machine names them: alone, in sets, or run
 * together as in "ABD".
 */
#ifndef GRADER_READ_STEPS_GIVEN_STATES_H
#define GRADER_READ_STEPS_GIVEN_STATES_H

#include "grader/read/names/state_names.h"
#include "grader/read/reading.h"

/* Made once for a problem, and shared by threads. */
typedef struct {
    /* The given machine, over the problem's alphabet. */
    fsm_machine machine;
    /* The states' names in order, then any names for the dead state. */
    fsm_interner exact;
    size_t longest_name;
    /* A full stop that ends a row may be part of a name. */
    bool keeps_full_stops;
    /* False where the states have no names, or two have the same. */
    bool usable;
} given_states;

/* A missing move's target may then be called ∅, dead, trap and so on; its id is state_count. */
typedef enum { DEAD_STATE_UNNAMED, DEAD_STATE_NAMED } dead_state_naming;

/* `machine` is that of `given`, over the problem's alphabet. */
outcome given_states_make(context *cx, const reading *given, const fsm_machine *machine,
                          dead_state_naming naming, given_states *made);

/* The state with exactly this name, or FSM_NO_STATE. */
fsm_state given_state_named(const given_states *states, const char *name, size_t length);
/* Also for the dead state. */
const char *given_state_name(const given_states *states, fsm_state state);
/* {q0,q1}, or ∅; NULL if memory ran out. */
const char *given_set_text(context *cx, const given_states *states, fsm_state_set set);

/* For one answer. Start from `(name_reader){.cx = cx, .states = given_states}`. */
typedef struct {
    context *cx;
    const given_states *states;
    /* Made when a name first fails to match exactly. */
    state_index *index;
} name_reader;

outcome index_states(name_reader *reader);
/* The states that a name or a set means. Where it means none, `known` is false. */
outcome read_state_names(name_reader *reader, const cell *written, bool *known, fsm_state_set *set);

#endif
