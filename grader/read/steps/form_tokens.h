/*
 * One line of working on a given grammar, cut into sentential forms, arrows and other text. Any
 * bracket or comma may be a symbol, so the grammar decides what is punctuation.
 */
#ifndef GRADER_READ_STEPS_FORM_TOKENS_H
#define GRADER_READ_STEPS_FORM_TOKENS_H

#include "core/grammar/grammar.h"
#include "grader/support/notes.h"

typedef enum {
    LINE_FORM,
    /* With any mark on it, as in ⇒* or =1=>. */
    LINE_ARROW,
    /* Between cells, or after a label: a tab, two spaces, or one of | , ; : = */
    LINE_BREAK,
    /* A remark in brackets. */
    LINE_GROUP,
    LINE_WORD,
} form_token_kind;

typedef struct {
    form_token_kind kind;
    bytes written;
    place at;
    fsm_phrase form;
    /* What was assumed in reading the form. */
    note_list notes;
} form_token;

typedef struct {
    form_token *items;
    size_t count;
    size_t capacity;
} form_tokens;

/* Leaves out breaks beside an arrow. Spaced symbols become one form. */
outcome cut_forms(context *cx, const fsm_grammar *grammar, bytes line, uint32_t number,
                  form_tokens *cut);

/* False past either end. */
static inline bool token_is(const form_tokens *cut, size_t i, form_token_kind kind) {
    return i < cut->count && cut->items[i].kind == kind;
}

/* Whether exactly "variable → form" begins at this token, with no arrow before or after it. */
bool is_rule_shaped(const form_tokens *cut, size_t i);
/* "by", "using", "rule" and the like. */
bool cites_rule(const form_tokens *cut, size_t i);
/* Whether the text only names one rule, as "by S → aSb" does. */
outcome is_citation(context *cx, const fsm_grammar *grammar, bytes written, bool *cites);
/* Whether the line lists rules of the grammar, and nothing else but a label. */
bool restates_rules(const fsm_grammar *grammar, const form_tokens *cut);

#endif
