/* Words that are written with exponents, such as a^2b^2, a²b or (ab)^{3}. */
#ifndef GRADER_READ_STEPS_POWERS_H
#define GRADER_READ_STEPS_POWERS_H

#include "grader/support/notes.h"
#include "grader/support/slice.h"

/* The length of the "^2", "^{12}" or "²" that starts the slice, or 0. */
size_t exponent_length(bytes rest, fsm_names alphabet);

/* Gives the text as it is if it has no exponent, or would grow very long. */
outcome expand_powers(context *cx, bytes written, fsm_names alphabet, place at, note_list *notes,
                      bytes *expanded);

#endif
