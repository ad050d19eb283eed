/* Spots the words that students put around their working. Case is ignored for ASCII letters. */
#ifndef GRADER_READ_STEPS_KEYWORDS_H
#define GRADER_READ_STEPS_KEYWORDS_H

#include "core/names.h"
#include "grader/read/grid/grid.h"

bool text_mentions(const char *written, const char *part);
/* Whether the text is one of the words in a list such as "yes y true". */
bool is_keyword(const char *written, const char *words);

/* Two or more letters, and nothing else. */
bool is_plain_word(const char *written);

/* word_parse() as a question: `spelled` is false where the text is no word over the alphabet. */
outcome try_word(context *cx, const char *written, fsm_names alphabet, bool *spelled,
                 fsm_word *word);

/* Takes LaTeX's commands and titles, and Markdown's bold type, out of a step answer. */
outcome plain_working(context *cx, grid *cells);

#endif
