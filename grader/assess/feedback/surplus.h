/* Finds what keeps a deterministic machine from being minimal, in the machine's own states. */
#ifndef GRADER_ASSESS_FEEDBACK_SURPLUS_H
#define GRADER_ASSESS_FEEDBACK_SURPLUS_H

#include "core/machine.h"
#include "grader/support/context.h"

/* Each state is the first of its sort in the order written, or FSM_NO_STATE. */
typedef struct {
    fsm_state unreachable;
    /* Two reachable states that behave alike. */
    fsm_state original;
    fsm_state twin;
    bool draws_dead_state;
} surplus;

/* With `ignore_first_output`, a Moore machine's start may be any state with its moves. O(m log n).
 */
outcome find_surplus(context *cx, const fsm_machine *machine, bool ignore_first_output,
                     surplus *found);

static inline bool surplus_is_none(const surplus *found) {
    return found->unreachable.id == FSM_NONE && found->twin.id == FSM_NONE;
}

#endif
