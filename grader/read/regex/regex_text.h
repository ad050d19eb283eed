/* A text file that holds a regular expression, among titles, comments, quotes or LaTeX. */
#ifndef GRADER_READ_REGEX_REGEX_TEXT_H
#define GRADER_READ_REGEX_REGEX_TEXT_H

#include "grader/read/account/account.h"
#include "grader/read/reading.h"

/* Whether the text looks like an expression and not like a table. Quick to say no. */
outcome regex_text_likely(context *cx, bytes decoded_text, bool *likely);

/* Whether just one line is an expression over the alphabet, and it is labelled as the answer or no
 * other line could be its rival. */
bool regex_text_stands_alone(bytes decoded_text, fsm_names alphabet);

/* Sets all of `result` but its notes, which it adds to. */
outcome regex_text_read(context *cx, bytes decoded_text, const read_hints *hints, reading *result);

/* Notes what the account has skipped and could be part of the expression. */
outcome sweep_around_regex(account *book, const char *expression, const read_hints *hints,
                           note_list *notes);

#endif
