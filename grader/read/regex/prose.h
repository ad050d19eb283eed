/* What the words beside an expression say about it. Words that are not known say nothing. */
#ifndef GRADER_READ_REGEX_PROSE_H
#define GRADER_READ_REGEX_PROSE_H

#include "grader/read/regex/words.h"

/* In rising order of a line's claim to be read. */
typedef enum { ANNOUNCES_EXAMPLE, ANNOUNCES_NOTHING, ANNOUNCES_ANSWER } announcement;

/* "Rejects:" names an example, and "Final answer:", "Ответ:" or "R =" the answer. */
announcement announced_by(bytes prose);

/* "or 1" after the expression or "1 |" before it: symbols, and a few words to join them. */
bool continues_expression(bytes written, const regex_terms *terms, bool follows);

/* Whether words on the expression's own line change it, as "not" or "repeated twice" do. */
bool changes_expression(bytes prose, const regex_terms *terms, bool follows);

#endif
