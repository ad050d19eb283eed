/* What each variable of a grammar can do. Arrays are indexed by variable id. */
#ifndef FSM_GRAMMAR_ANALYSIS_H
#define FSM_GRAMMAR_ANALYSIS_H

#include "core/grammar/grammar.h"

/* Variable v has the rules whose indices are rules[first[v]] up to rules[first[v + 1]]. */
typedef struct {
    const uint32_t *first;
    const uint32_t *rules;
} fsm_rule_index;

fsm_status fsm_rules_by_head(fsm_arena *arena, const fsm_grammar *grammar, fsm_rule_index *index);

/* A few rules can double a length many times, so lengths stop growing here. */
enum { FSM_VERY_LONG = 1 << 20 };

typedef struct {
    /* The length of its shortest word: 0 if it derives ε, FSM_NONE if it derives no word. */
    const uint32_t *shortest;
    /* The fewest symbols around it in a derivation of a word; FSM_NONE if it is useless. */
    const uint32_t *surrounding;
} fsm_variable_lengths;

fsm_status fsm_measure_variables(fsm_workspace *work, const fsm_grammar *grammar,
                                 fsm_variable_lengths *lengths);

/* The length of the shortest word that a phrase derives, or FSM_NONE. */
uint32_t fsm_shortest_yield(const uint32_t *shortest, fsm_phrase phrase);

/* Keeps the rules that take part in deriving some word. Variables keep their ids. */
fsm_status fsm_drop_useless_rules(fsm_workspace *work, const fsm_grammar *grammar,
                                  fsm_grammar *useful);

#endif
