/* Turns the characters that word processors and keyboards slip in into the plain ones meant. */
#ifndef GRADER_READ_TEXT_NORMALISE_H
#define GRADER_READ_TEXT_NORMALISE_H

#include "grader/support/text.h"

/* The length of the UTF-8 character at `at`, or 0 if there is none. */
size_t character_at(bytes content, size_t at, int32_t *c);
void add_code_point(text *out, int32_t code_point);

/* Valid UTF-8 to the form that decode_text() promises. Linear in the length. */
outcome normalise_text(context *cx, bytes utf8, bytes *normal);

#endif
