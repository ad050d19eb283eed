/* One line of a file that holds an expression: which part of it could be that expression. */
#ifndef GRADER_READ_REGEX_LINE_H
#define GRADER_READ_REGEX_LINE_H

#include "core/names.h"
#include "grader/support/context.h"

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
} word_counts;

word_counts count_words(bytes written, const regex_terms *terms);

/* The parts of a line, in their order. Any may be empty. */
typedef struct {
    /* "R =", "Answer:" or "1.", and the word before the = if there is one. */
    bytes label;
    bytes name;
    /* Words before and after the expression. */
    bytes lead;
    bytes body;
    bytes remark;
    /* It was a quoted CSV field, so its quotes are doubled. */
    bool quoted;
    /* It gives the alphabet, or is a fence around the expression. */
    bool is_frame;
} regex_line;

/* Takes a line off `rest`, or one definition of "R = X01, where X = 0*". Counts the lines. */
bool next_regex_line(bytes *rest, bytes *written, uint32_t *number);
regex_line split_regex_line(bytes written, const regex_terms *terms);

/* Whether a row of a table would explain it better: it has cells, an arrow or a leading mark. */
bool is_tabular(bytes body);

#endif
