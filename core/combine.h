/* The product construction. O(reachable pairs * symbols). */
#ifndef FSM_COMBINE_H
#define FSM_COMBINE_H

#include "core/search.h"

typedef enum { FSM_UNION, FSM_INTERSECTION, FSM_DIFFERENCE } fsm_operation;

/*
 * The reachable product of two acceptors over one alphabet, numbered breadth-first from the start,
 * 0.
 */
fsm_status fsm_combine_dfas(fsm_workspace *work, const fsm_dfa *left, const fsm_dfa *right,
                            fsm_operation operation, fsm_dfa *product);

static inline bool fsm_operation_holds(fsm_operation operation, bool left, bool right) {
    if (operation == FSM_UNION) {
        return left || right;
    }
    return left && right == (operation == FSM_INTERSECTION);
}

#endif
