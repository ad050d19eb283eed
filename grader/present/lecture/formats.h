/* Writes what a conversion made, in the format asked for. */
#ifndef GRADER_PRESENT_LECTURE_FORMATS_H
#define GRADER_PRESENT_LECTURE_FORMATS_H

#include "grader/present/lecture/conversions.h"
#include "grader/present/lecture/convert_format.h"

/* Whether the format has room for a worked solution before the result. */
bool format_holds_steps(convert_format format);

/*
 * `steps` may be NULL. A machine in CSV, Markdown, LaTeX, JFLAP or TikZ reads back as itself:
 * states whose names would not are numbered instead, with a note, and symbols that would not are
 * refused.
 */
outcome converted_add(text *out, convert_format format, const converted *made,
                      const document *steps, note_list *notes);

#endif
