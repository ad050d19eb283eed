/*
 * A context-free grammar as it was written: ε-rules, unit rules, left recursion and useless
 * variables are all allowed.
 *
 * The builder works like core/builder.h: a failed allocation is reported by the finish, ids of
 * variables last, and ids of symbols change when the alphabet is sorted at the end.
 */
#ifndef FSM_GRAMMAR_GRAMMAR_H
#define FSM_GRAMMAR_GRAMMAR_H

#include "core/names.h"

typedef struct {
    uint32_t id;
} fsm_variable;

/* One place in a right side: a variable, or a symbol of the alphabet. */
typedef struct {
    bool is_variable;
    uint32_t id;
} fsm_element;

/* A right side, or a sentential form. ε has no terms. */
typedef struct {
    uint32_t length;
    const fsm_element *terms;
} fsm_phrase;

typedef struct {
    fsm_variable head;
    fsm_phrase body;
} fsm_rule;

typedef struct {
    /* No two are alike. */
    fsm_names variables;
    /* The alphabet. */
    fsm_names symbols;
    fsm_variable start;
    /* In the order written, without repeats. */
    uint32_t rule_count;
    const fsm_rule *rules;
} fsm_grammar;

static inline fsm_element fsm_variable_element(fsm_variable variable) {
    return (fsm_element){true, variable.id};
}

static inline fsm_element fsm_symbol_element(fsm_symbol symbol) {
    return (fsm_element){false, symbol.id};
}

static inline const char *fsm_element_name(const fsm_grammar *grammar, fsm_element term) {
    return (term.is_variable ? grammar->variables : grammar->symbols).items[term.id];
}

bool fsm_phrases_equal(fsm_phrase left, fsm_phrase right);
/* Whether it has no variable. */
bool fsm_is_word(fsm_phrase phrase);
bool fsm_has_rule(const fsm_grammar *grammar, fsm_rule rule);

/* The same grammar with its alphabet widened by `symbols`. Variables and rules keep their ids. */
fsm_status fsm_grammar_widen(fsm_arena *arena, const fsm_grammar *grammar, fsm_names symbols,
                             fsm_grammar *widened);

typedef struct {
    fsm_arena *arena;
    bool failed;
    fsm_interner variables;
    fsm_interner symbols;
    fsm_interner spellings;
    uint32_t rule_count;
    fsm_rule *rules;
    size_t rule_capacity;
} fsm_grammar_builder;

void fsm_grammar_builder_init(fsm_grammar_builder *builder, fsm_arena *arena);
/* These copy and intern the name. */
fsm_variable fsm_grammar_variable(fsm_grammar_builder *builder, const char *name);
fsm_symbol fsm_grammar_symbol(fsm_grammar_builder *builder, const char *name);
/* Always a new variable: `name`, with primes added until no variable or symbol has it. */
fsm_variable fsm_grammar_fresh_variable(fsm_grammar_builder *builder, const char *name);
/* Interns a whole alphabet. In a builder that has no symbols yet, they keep their ids. */
void fsm_grammar_alphabet(fsm_grammar_builder *builder, fsm_names symbols);
/* Copies the body. False if the rule was there already. */
bool fsm_grammar_rule(fsm_grammar_builder *builder, fsm_variable head, fsm_phrase body);
fsm_status fsm_grammar_finish(fsm_grammar_builder *builder, fsm_variable start,
                              fsm_grammar *grammar);

#endif
