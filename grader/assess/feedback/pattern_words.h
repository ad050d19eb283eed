/* The expressions of a description that can be put into words, and so may stand in a hint. */
#ifndef GRADER_ASSESS_FEEDBACK_PATTERN_WORDS_H
#define GRADER_ASSESS_FEEDBACK_PATTERN_WORDS_H

#include "grader/read/description/description.h"
#include "grader/support/text.h"

/* Whether it is one word, a word with gaps such as bΣΣ, or a choice among a few words. */
bool pattern_has_words(const word_pattern *pattern);

/* For such a pattern: "ab", "b followed by any 2 symbols" or "(aa or bb)". */
void pattern_add_words(text *out, const word_pattern *pattern);

#endif
