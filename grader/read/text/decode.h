/* Bytes to text. */
#ifndef GRADER_READ_TEXT_DECODE_H
#define GRADER_READ_TEXT_DECODE_H

#include "grader/support/notes.h"

/*
 * UTF-8, UTF-16 or Windows-1252 becomes composed UTF-8 with no mark, no NUL, \n line ends, plain
 * spaces and straight quotes. Lines keep their numbers. The result may be `content` itself, so it
 * need not end in a NUL. Refuses what is not text.
 */
outcome decode_text(context *cx, bytes content, note_list *notes, bytes *decoded);

#endif
