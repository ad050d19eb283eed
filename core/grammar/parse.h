/*
 * Earley's parser, on a grammar as written. It shares nothing with core/grammar/slices.h, so each
 * can confirm the other. O(rules × |w|³) at worst.
 */
#ifndef FSM_GRAMMAR_PARSE_H
#define FSM_GRAMMAR_PARSE_H

#include "core/grammar/grammar.h"

/* The index of the rule at each inner node, in preorder: the steps of the leftmost derivation. */
typedef struct {
    uint32_t count;
    const uint32_t *rules;
} fsm_parse_tree;

typedef struct {
    /* 0 if the word is not derived, and 2 for two or more. */
    uint32_t tree_count;
    fsm_parse_tree trees[2];
} fsm_parse_result;

/* The word may hold ids that the alphabet lacks, such as FSM_NONE. */
fsm_status fsm_parse(fsm_workspace *work, const fsm_grammar *grammar, fsm_word word,
                     fsm_parse_result *parsed);

typedef enum { FSM_LEFTMOST, FSM_RIGHTMOST } fsm_derivation_order;

typedef struct {
    /* The rule applied at each step, and the position of the variable that it replaces. */
    uint32_t step_count;
    const uint32_t *rules;
    const uint32_t *positions;
    /* From the start variable to the word: step_count + 1 forms. */
    const fsm_phrase *forms;
} fsm_derivation;

fsm_status fsm_derive(fsm_workspace *work, const fsm_grammar *grammar, fsm_parse_tree tree,
                      fsm_derivation_order order, fsm_derivation *derivation);

#endif
