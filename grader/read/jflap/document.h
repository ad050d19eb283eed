/* What a JFLAP file says, before any of it is interpreted. Texts are normalised. */
#ifndef GRADER_READ_JFLAP_DOCUMENT_H
#define GRADER_READ_JFLAP_DOCUMENT_H

#include "grader/read/drawing/drawing.h"
#include "grader/read/grammar/grammar.h"

typedef enum { JFLAP_FINITE, JFLAP_GRAMMAR, JFLAP_PDA } jflap_kind;

typedef struct {
    const char *pop;
    const char *push;
} stack_action;

typedef struct {
    jflap_kind kind;
    drawn_machine drawn;
    /* One for each of the drawing's edges. */
    stack_action *actions;
    size_t action_count;
    size_t action_capacity;
    grammar_draft rules;
    /* NULL unless the file holds an expression. */
    const char *expression;
    uint32_t expression_line;
} jflap_document;

/* Refuses by name what is neither a JFLAP 7 file of our kinds nor a finite automaton of JFLAP 8. */
outcome jflap_parse(context *cx, bytes decoded_text, jflap_document *document);

#endif
