/* Right-linear and left-linear grammars, which are finite automata in another notation. */
#ifndef FSM_GRAMMAR_REGULAR_H
#define FSM_GRAMMAR_REGULAR_H

#include "core/grammar/grammar.h"
#include "core/machine.h"

/* Where a rule's one variable may stand: last, or first. */
typedef enum { FSM_RIGHT_LINEAR, FSM_LEFT_LINEAR } fsm_linearity;

/* The index of the first rule that is not of that form, or FSM_NONE. */
uint32_t fsm_first_nonlinear_rule(const fsm_grammar *grammar, fsm_linearity side);
/* All rules are right-linear, or all are left-linear. */
bool fsm_grammar_is_regular(const fsm_grammar *grammar);

/*
 * An ε-NFA whose first states are the variables, with their ids and names. FSM_WRONG_KIND unless
 * the grammar is regular.
 */
fsm_status fsm_grammar_to_machine(fsm_arena *arena, const fsm_grammar *grammar,
                                  fsm_machine *machine);

/*
 * A right-linear grammar for an acceptor. Its first variables are the states, with their ids and
 * names; several start states get one more variable.
 */
fsm_status fsm_machine_to_grammar(fsm_arena *arena, const fsm_machine *machine,
                                  fsm_grammar *grammar);

#endif
