/* Whether free text, in any language, speaks of one of an answer's states. */
#ifndef GRADER_READ_NAMES_MENTIONS_H
#define GRADER_READ_NAMES_MENTIONS_H

#include "grader/read/names/state_names.h"

/*
 * True if a state's name stands in the text as a word. Word lists only excuse a name, as in
 * "Problem 2", or add a mention, as in "the last row is final". Past the limit of steps it is true.
 */
outcome mentions_state(context *cx, state_index *index, bytes written, bool *mentioned);

/* Whether the line is nothing but "Homework 3, Problem 2" or "Exercise 1.4 (b)". */
bool is_numbered_title(bytes line);

#endif
