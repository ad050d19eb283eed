/* JFLAP 7's grammars and pushdown automata. */
#ifndef GRADER_READ_JFLAP_CONTEXT_FREE_H
#define GRADER_READ_JFLAP_CONTEXT_FREE_H

#include "grader/read/jflap/document.h"

/* Each sets all of `result` but its notes, which it adds to. */
outcome read_jflap_grammar(context *cx, jflap_document *document, const read_hints *hints,
                           reading *result);
outcome read_jflap_pda(context *cx, jflap_document *document, const read_hints *hints,
                       reading *result);

#endif
