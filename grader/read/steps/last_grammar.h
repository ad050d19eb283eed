/* Finds the result in a conversion that is handed in with its stages. */
#ifndef GRADER_READ_STEPS_LAST_GRAMMAR_H
#define GRADER_READ_STEPS_LAST_GRAMMAR_H

#include "grader/support/context.h"

/*
 * Where a variable gets rules again in a later stage, gives the text from the last
 * grammar on, with its lines under their own numbers, and its first line. Else that line is 0.
 */
outcome find_last_grammar(context *cx, bytes content, const char *start, bytes *last,
                          uint32_t *first_line);

#endif
