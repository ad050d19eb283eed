/* Writes a grammar or a PDA so that it reads back as itself, under other names if need be. */
#ifndef GRADER_PRESENT_LECTURE_DEVICE_FORMATS_H
#define GRADER_PRESENT_LECTURE_DEVICE_FORMATS_H

#include "grader/present/lecture/conversions.h"
#include "grader/present/lecture/convert_format.h"

/* The format is CSV, which for a grammar is plain text, or text, Markdown, LaTeX or JFLAP. */
outcome write_grammar(text *out, convert_format format, const fsm_grammar *grammar,
                      note_list *notes);
outcome write_pda(text *out, convert_format format, const fsm_pda *pda, note_list *notes);

#endif
