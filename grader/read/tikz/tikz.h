/* A machine drawn with TikZ, as its automata library has it, alone or inside a document. */
#ifndef GRADER_READ_TIKZ_TIKZ_H
#define GRADER_READ_TIKZ_TIKZ_H

#include "grader/read/reading.h"

bool holds_tikz(bytes decoded_text);

/* Sets all of `result` but its notes, which it adds to. */
outcome read_tikz(context *cx, bytes decoded_text, const read_hints *hints, reading *result);

#endif
