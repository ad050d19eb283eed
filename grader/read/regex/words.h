/* Which words of a text could be pieces of an expression, and which are prose. */
#ifndef GRADER_READ_REGEX_WORDS_H
#define GRADER_READ_REGEX_WORDS_H

#include "grader/support/slice.h"

/* What an expression is made of. The alphabet may be unknown, and `parts` are names such as X. */
typedef struct {
    fsm_names alphabet;
    fsm_names parts;
    /* With no alphabet, the characters of this text stand in for it. */
    bytes sample;
} regex_terms;

/* A text's words: runs of letters and digits, and other characters one by one. */
typedef struct {
    /* Spelt with symbols or parts, or ε, ∅ or Σ. The 1 of "Problem 1" is none. */
    size_t operands;
    size_t foreign;
    size_t foreign_characters;
    /* Foreign words with three different letters, which no slip of the hand would make. */
    size_t prose;
    bool has_operator;
    bool begins_foreign;
    /* A foreign word or a sign such as ✓ follows the last operand. */
    bool ends_foreign;
} word_counts;

word_counts count_words(bytes written, const regex_terms *terms);

bool alphabet_uses(fsm_names alphabet, const char *piece);
/* The length of "Problem 1" or "Problem 1 (b):", whose numbering holds no symbols, or 0. */
size_t excused_length_at(bytes rest);

bool holds_but_for_spaces(bytes whole, bytes piece);

/* What reads as part of an expression, but may be a label, marks or examples. Else empty. */
bytes stray_piece(bytes body);

#endif
