/* Reads a set of states for each state: "q,{q,r}", "E(q) = {q,r}", or a table on its side. */
#ifndef GRADER_READ_STEPS_CLOSURES_H
#define GRADER_READ_STEPS_CLOSURES_H

#include "grader/read/steps/given_states.h"
#include "grader/read/steps/step_answer.h"

typedef struct {
    bool given;
    place at;
    fsm_state_set states;
} written_closure;

/* One for each state of the machine. At least one is given, or the answer is refused. */
outcome read_closures(context *cx, const given_states *states, step_answer answer,
                      const written_closure **closures);

#endif
