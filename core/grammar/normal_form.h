/*
 * Chomsky normal form: every rule is A → BC or A → a. The start variable may also have an ε-rule,
 * if it stands in no right side.
 */
#ifndef FSM_GRAMMAR_NORMAL_FORM_H
#define FSM_GRAMMAR_NORMAL_FORM_H

#include "core/grammar/grammar.h"

/* The ways in which a rule can break the form. It may be both mixed and long. */
typedef enum {
    FSM_EMPTY_RULE,
    FSM_UNIT_RULE,
    /* A symbol does not stand alone. */
    FSM_MIXED_RULE,
    FSM_LONG_RULE,
} fsm_cnf_fault;

enum { FSM_CNF_FAULTS = FSM_LONG_RULE + 1 };

/* By fsm_cnf_fault. */
typedef struct {
    uint32_t rule_count[FSM_CNF_FAULTS];
    /* Where there is such a rule, the index of the first. */
    uint32_t first_rule[FSM_CNF_FAULTS];
    uint32_t total;
} fsm_cnf_faults;

fsm_cnf_faults fsm_find_cnf_faults(const fsm_grammar *grammar);

/* Whether the start variable is in the right side of some rule. */
bool fsm_start_recurs(const fsm_grammar *grammar);

/* In the order of a lecture. Each keeps the language, and the ids of the variables. */
typedef enum {
    FSM_ADD_START,
    /* Exponential in the number of variables in one right side that derive ε. */
    FSM_REMOVE_EMPTY_RULES,
    FSM_REMOVE_UNIT_RULES,
    FSM_REMOVE_USELESS_RULES,
    FSM_NAME_SYMBOLS,
    FSM_CUT_LONG_RULES,
} fsm_cnf_stage;

enum { FSM_CNF_STAGES = FSM_CUT_LONG_RULES + 1 };

/* Gives the grammar after each stage. The last is in the normal form. */
fsm_status fsm_to_cnf(fsm_workspace *work, const fsm_grammar *grammar,
                      fsm_grammar after[FSM_CNF_STAGES]);

#endif
