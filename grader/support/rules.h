/* How rules, derivations and the moves and runs of a PDA are written for people. */
#ifndef GRADER_SUPPORT_RULES_H
#define GRADER_SUPPORT_RULES_H

#include "core/grammar/language.h"
#include "core/grammar/parse.h"
#include "core/grammar/pda_run.h"
#include "grader/support/text.h"

/* "final-state" and "empty-stack", as in a rubric; "final state" and "empty stack". */
extern const char *const acceptance_names[FSM_BY_EMPTY_STACK + 1];
extern const char *const acceptance_phrases[FSM_BY_EMPTY_STACK + 1];

/* aSb; with spaces where a name has several characters; ε if it is empty. */
void phrase_add(text *out, const fsm_grammar *grammar, fsm_phrase phrase);
/* S → aSb */
void rule_add(text *out, const fsm_grammar *grammar, fsm_rule rule);

/* These two are written like a phrase. */
void stack_word_add(text *out, const fsm_pda *pda, fsm_stack_word word);
void input_word_add(text *out, const fsm_pda *pda, fsm_word word);
/* δ(p, a, Z) ∋ (q, AZ) */
void move_add(text *out, const fsm_pda *pda, const fsm_pda_move *move);
/* (p, abb, AZ): the state, what is left of the word, and the stack from its top. */
void configuration_add(text *out, const fsm_pda *pda, fsm_word word, fsm_configuration now);

/* What a grammar or a PDA does with a word. */
typedef struct {
    bool accepted;
    /*
     * The forms of a leftmost derivation, and none if there is no derivation; or the configurations
     * of an accepting run, or else of one that reads as far as any.
     */
    fsm_names steps;
    /* What stands between two steps: " ⇒ " or " ⊢ ". */
    const char *arrow;
    /* The index of the rule or move that leads to each step but the first. */
    const uint32_t *used;
    /* The word has a second parse tree. */
    bool is_ambiguous;
    /* What the steps are written from: the first for a grammar, the second for a PDA. */
    fsm_derivation derivation;
    const fsm_configuration *configurations;
} word_working;

outcome work_out_word(context *cx, fsm_language device, fsm_names spelling, word_working *working);
/* The steps on one line. A long one is told by its two ends. */
void working_add(text *out, const word_working *working);

#endif
