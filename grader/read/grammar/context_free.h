/* Tells a typed grammar or pushdown automaton from other text, and reads it. */
#ifndef GRADER_READ_GRAMMAR_CONTEXT_FREE_H
#define GRADER_READ_GRAMMAR_CONTEXT_FREE_H

#include "grader/read/grid/grid.h"
#include "grader/read/reading.h"

/* If the text holds neither, `done` is false and the result is as it was. */
outcome read_context_free(context *cx, bytes decoded_text, const read_hints *hints, reading *result,
                          bool *done);
/* The same for a workbook's sheet. */
outcome read_context_free_sheet(context *cx, const grid *cells, const read_hints *hints,
                                reading *result, bool *done);
/* For a file that is nothing known, where `form` asks for a grammar or a PDA. */
outcome refuse_as_neither(context *cx, machine_form form);

#endif
