/* A machine drawn in Graphviz's DOT language, alone or inside a document. */
#ifndef GRADER_READ_DOT_DOT_H
#define GRADER_READ_DOT_DOT_H

#include "grader/read/reading.h"

bool holds_dot(bytes decoded_text);

/* Sets all of `result` but its notes, which it adds to. */
outcome read_dot(context *cx, bytes decoded_text, const read_hints *hints, reading *result);

#endif
