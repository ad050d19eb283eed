/* A text file that holds a regular expression, among titles, comments, quotes or LaTeX. */
#ifndef GRADER_READ_REGEX_REGEX_TEXT_H
#define GRADER_READ_REGEX_REGEX_TEXT_H

#include "grader/read/read.h"

/* Whether the text looks like an expression and not like a table. Quick to say no. */
bool regex_text_likely(bytes decoded_text);

/* Sets all of `result` but its notes, which it adds to. */
outcome regex_text_read(context *cx, bytes decoded_text, const read_hints *hints, reading *result);

#endif
