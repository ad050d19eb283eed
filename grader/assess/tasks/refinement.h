/* The given DFA of a task about equivalent states, and which of its states an answer must cover. */
#ifndef GRADER_ASSESS_TASKS_REFINEMENT_H
#define GRADER_ASSESS_TASKS_REFINEMENT_H

#include "core/refine.h"
#include "grader/assess/tasks/question_states.h"

typedef struct {
    given_states states;
    /* With a dead state after the others, if a move is missing. */
    fsm_dfa dfa;
    /* For each state of `dfa`. Unreachable states and the added dead state may be left out. */
    const bool *required;
    fsm_rounds rounds;
} refinement;

/* A task's `prepare`: leaves a `refinement` in the problem. Refuses a nondeterministic machine. */
outcome refinement_prepare(context *cx, problem *question);

#endif
