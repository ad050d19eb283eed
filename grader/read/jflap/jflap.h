/* JFLAP's files: automata, Moore and Mealy machines and expressions, as the student meant them. */
#ifndef GRADER_READ_JFLAP_JFLAP_H
#define GRADER_READ_JFLAP_JFLAP_H

#include "grader/read/reading.h"

bool holds_xml(bytes decoded_text);

/*
 * Takes any XML, and refuses by name what is not a JFLAP machine of our kinds. The text is UTF-8,
 * whatever it declares. Sets all of `result` but its notes, which it adds to.
 */
outcome read_jflap(context *cx, bytes decoded_text, const read_hints *hints, reading *result);

#endif
