/*
 * A pushdown automaton in the shape that the triple construction needs: it starts with one symbol
 * on its stack, accepts by empty stack, and each move pops one symbol and pushes at most two.
 */
#ifndef FSM_INTERNAL_SIMPLE_PDA_H
#define FSM_INTERNAL_SIMPLE_PDA_H

#include "core/grammar/pda.h"

fsm_status fsm_simplify_pda(fsm_workspace *work, const fsm_pda *pda, fsm_pda *simple);

#endif
