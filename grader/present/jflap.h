/* Writes JFLAP 7 files. */
#ifndef GRADER_PRESENT_JFLAP_H
#define GRADER_PRESENT_JFLAP_H

#include "core/grammar/language.h"
#include "grader/support/text.h"

/* JFLAP has one start state. For several, this adds one that has all their moves. */
outcome machine_with_one_start(context *cx, const fsm_machine *machine, fsm_machine *single);

/* For a machine with one start. The states stand on a circle. */
void jflap_add_machine(text *out, const fsm_machine *machine);
/* For these two, every symbol and variable is one character. */
outcome jflap_add_grammar(text *out, const fsm_grammar *grammar);
outcome jflap_add_pda(text *out, const fsm_pda *pda);
/* For an expression in JFLAP's own notation. */
void jflap_add_expression(text *out, const char *expression);

#endif
