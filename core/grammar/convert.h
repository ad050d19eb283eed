/* The textbook constructions between grammars and pushdown automata. */
#ifndef FSM_GRAMMAR_CONVERT_H
#define FSM_GRAMMAR_CONVERT_H

#include "core/grammar/grammar.h"
#include "core/grammar/pda.h"

/*
 * Three states that follow leftmost derivations on the stack. It ends in its final state with an
 * empty stack, so it has the grammar's language under either acceptance. Its moves are: the start,
 * one for each rule, one for each symbol, and the end.
 */
fsm_status fsm_grammar_to_pda(fsm_arena *arena, const fsm_grammar *grammar, fsm_pda *pda);

/*
 * The same language by empty stack, from a stack of one symbol. Each move pops one symbol and
 * pushes at most two. The machine's own states and stack symbols keep their ids.
 */
fsm_status fsm_simplify_pda(fsm_workspace *work, const fsm_pda *pda, fsm_pda *simple);

/*
 * The variable [p,X,q] derives what the machine can read from p to q while it takes X off the
 * stack. Only useful variables are made. O(moves × stack symbols × states²).
 */
fsm_status fsm_pda_to_grammar(fsm_workspace *work, const fsm_pda *pda, fsm_grammar *grammar);

#endif
