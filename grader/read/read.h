/*
 * Bytes to a machine, a grammar or a PDA, whatever the notation. The format is told from the
 * content. Does no I/O. A refusal gives the cause, the place and how to mend it.
 */
#ifndef GRADER_READ_READ_H
#define GRADER_READ_READ_H

#include "grader/read/reading.h"

/* "a grammar", "a regular expression" and so on. */
const char *device_phrase(const reading *read);

/* A finite machine, a grammar or a PDA. The result holds no pointer into `content`. */
outcome read_device(context *cx, bytes content, const read_hints *hints, reading *result);
/* The same, but what has no `machine` is refused by name. */
outcome read_machine(context *cx, bytes content, const read_hints *hints, reading *result);

#endif
