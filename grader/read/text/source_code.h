/* Recognises, anywhere in a text, languages that hold a machine and could be misread as a table. */
#ifndef GRADER_READ_TEXT_SOURCE_CODE_H
#define GRADER_READ_TEXT_SOURCE_CODE_H

#include "grader/support/context.h"

bool holds_mermaid(bytes decoded_text);
/* Plain assignments such as `start = 'q0'` are declarations of a table, and do not count. */
bool holds_python(bytes decoded_text);
bool holds_json(bytes decoded_text);

#endif
