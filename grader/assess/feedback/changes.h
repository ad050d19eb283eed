/* The small changes to a description that a student makes by misreading the question. */
#ifndef GRADER_ASSESS_FEEDBACK_CHANGES_H
#define GRADER_ASSESS_FEEDBACK_CHANGES_H

#include "grader/read/description/description.h"

typedef enum {
    /* The clause gives way to its operand `amount`. */
    CHANGE_DROP,
    /* One field of the clause becomes `amount`, or `pattern`. */
    CHANGE_KIND,
    CHANGE_RELATION,
    CHANGE_INTEGER,
    CHANGE_HIGH,
    CHANGE_SYMBOL,
    CHANGE_PATTERN,
    /* Both: the pattern is read from the other end of the word, as the kind `amount` asks. */
    CHANGE_MIRROR,
    /* The rest are done to the DFA, and no clause changes. The empty word changes sides. */
    CHANGE_EMPTY_WORD,
    /* These two go with no other: every word changes sides, or `symbols` change places. */
    CHANGE_OPPOSITE,
    CHANGE_SWAP,
} change_kind;

typedef struct {
    change_kind kind;
    clause_id at;
    /* For a pattern that is no plain word: by how much its count changed, or 0 if two did. */
    int64_t amount;
    const word_pattern *pattern;
    fsm_symbol symbols[2];
} description_change;

typedef struct {
    description_change *items;
    size_t count;
    size_t capacity;
} description_changes;

/* The drops come first. A very long description gets only some of its changes. */
outcome list_changes(context *cx, const description *stated, description_changes *changes);

static inline bool changes_two_counts(const description_change *change) {
    return change->kind == CHANGE_PATTERN && !change->pattern->is_word && change->amount == 0;
}

static inline bool stands_alone(const description_change *change) {
    return change->kind == CHANGE_OPPOSITE || change->kind == CHANGE_SWAP ||
           changes_two_counts(change);
}

/* `second` may be NULL. */
outcome apply_changes(context *cx, const description *stated, const description_change *first,
                      const description_change *second, description *changed);

#endif
