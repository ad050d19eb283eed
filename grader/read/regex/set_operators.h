/*
 * Intersection and complement, which no syntax tree in core/ has. The result of each is a DFA,
 * which stands in the tree as a symbol of its own until the whole tree becomes a machine.
 */
#ifndef GRADER_READ_REGEX_SET_OPERATORS_H
#define GRADER_READ_REGEX_SET_OPERATORS_H

#include "grader/read/regex/lexer.h"

/* Starts zeroed. */
typedef struct {
    struct embedded_dfa *items;
    size_t count;
    size_t capacity;
    /* The cells of all their tables, which share one limit on steps. */
    uint64_t steps;
} embedded_dfas;

/* The words of `kept` that are, or with `without` are not, words of `other`. */
outcome intersect_terms(lexer *lex, embedded_dfas *embedded, fsm_term kept, fsm_term other,
                        bool without, fsm_term *result);

/* The ε-NFA of a term, with each DFA in the place of its symbol. */
outcome term_to_machine(lexer *lex, const embedded_dfas *embedded, fsm_term term,
                        fsm_machine *machine);

#endif
