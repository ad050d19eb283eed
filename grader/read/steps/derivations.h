/* Reads the derivations in an answer about a given grammar, and the words that it names. */
#ifndef GRADER_READ_STEPS_DERIVATIONS_H
#define GRADER_READ_STEPS_DERIVATIONS_H

#include "core/grammar/parse.h"
#include "grader/read/steps/step_answer.h"

typedef struct {
    fsm_phrase form;
    place at;
} written_form;

/* Begins with the start variable, written or not. No form comes twice in a row. */
typedef struct {
    written_form *forms;
    size_t count;
    size_t capacity;
    /* A title calls it leftmost or rightmost. */
    bool has_title;
    fsm_derivation_order title;
    /* Each step is a rule that stands alone, so it may only repeat the grammar. */
    bool only_rules;
} written_derivation;

/* Of several, the one whose title is `wanted` (which may be NULL), or else the last. */
outcome read_derivation(context *cx, const fsm_grammar *grammar, fsm_phrase word,
                        const fsm_derivation_order *wanted, step_answer answer,
                        written_derivation *read);

typedef struct {
    fsm_phrase word;
    place at;
    /* A derivation ends in it, or it stands out. Else it may be a leaf of a tree, or an article. */
    bool is_stated;
    bool may_be_prose;
} named_word;

typedef struct {
    named_word *items;
    size_t count;
    size_t capacity;
    /* The one that the answer gives; NULL if it has none, and only denies the ambiguity. */
    const named_word *chosen;
    bool has_derivation;
    /* Where it says that the grammar is not ambiguous, or NOWHERE. */
    place denial;
} named_words;

outcome read_ambiguous_word(context *cx, const fsm_grammar *grammar, step_answer answer,
                            named_words *words);

#endif
