/* An order of a machine's states that follows from its shape, whatever their ids. */
#ifndef FSM_INTERNAL_STATE_ORDER_H
#define FSM_INTERNAL_STATE_ORDER_H

#include "core/machine.h"

/*
 * Breadth-first where that reaches all of a deterministic machine, in O(m). Otherwise by colour
 * refinement, in at most `steps`. States that refinement cannot tell apart are taken to be
 * interchangeable, which fails only in highly regular graphs.
 */
fsm_status fsm_order_states(fsm_arena *arena, const fsm_machine *machine, uint64_t steps,
                            const uint32_t **order);

#endif
