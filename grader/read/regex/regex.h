/* A regular expression, as people type it, to an ε-NFA. */
#ifndef GRADER_READ_REGEX_REGEX_H
#define GRADER_READ_REGEX_REGEX_H

#include "grader/read/reading.h"

/*
 * `start` is where the expression begins in its file; an error's column counts on from there.
 * Sets all of `result`.
 */
outcome read_regex(context *cx, const char *expression, place start, const read_hints *hints,
                   reading *result);
/* The same, but adds to the notes that `result` has. */
outcome read_regex_after_notes(context *cx, const char *expression, place start,
                               const read_hints *hints, reading *result);
/* That again in JFLAP's notation, where + is union, ! is ε and any other character may be a symbol.
 */
outcome read_jflap_regex(context *cx, const char *expression, place start, const read_hints *hints,
                         reading *result);

#endif
