/* An answer in sentences, cut into words. Each knows whether it is part of a question. */
#ifndef GRADER_READ_STEPS_PROSE_H
#define GRADER_READ_STEPS_PROSE_H

#include "grader/read/steps/worksheet.h"

typedef struct {
    bytes span;
    place at;
    /* Nothing but spaces stands between it and the word before. */
    bool adjoins;
    bool opens_sentence;
    bool quoted;
    /* It is part of a question or an instruction, and so claims nothing. */
    bool asks;
    /* It says yes or no, is the number of a list's item, or is the problem's own text. */
    bool used;
} prose_word;

typedef struct {
    worksheet *sheet;
    uint32_t count;
    prose_word *items;
    size_t capacity;
    /* The first word of the sentence being cut. */
    uint32_t sentence;
} prose;

typedef enum { SAYS_NOTHING, SAYS_YES, SAYS_NO } saying;

/* Fills `words` from its sheet. */
outcome cut_prose(prose *words);

/* "No word tells them apart" is not a no, and neither are "if no" and "yes or no". */
saying plain_answer(const prose *words, uint32_t i);
/* "not", "don't" with any apostrophe, or the "no" of "no pair". */
bool is_negation(const prose *words, uint32_t i);
/* Whether a negation comes shortly before, in the same clause. */
bool is_negated(const prose *words, uint32_t i);

static inline bool says(const prose *words, uint32_t i, meaning_list meant) {
    return i < words->count && !words->items[i].quoted && spells_any(words->items[i].span, meant);
}

static inline bool reads(const prose *words, uint32_t i, const char *word) {
    return i < words->count && !words->items[i].quoted && is_word(words->items[i].span, word);
}

#endif
