/* The conversions that begin or end with a grammar or a pushdown automaton. */
#ifndef GRADER_PRESENT_LECTURE_CONTEXT_FREE_H
#define GRADER_PRESENT_LECTURE_CONTEXT_FREE_H

#include "grader/present/lecture/conversions.h"

/* Each adds its working to `steps` unless that is NULL. */
outcome show_grammar(context *cx, document *steps, const char *title, const char *remark,
                     const fsm_grammar *grammar);
/* A grammar or a PDA, under the title "... as read". */
outcome show_device_as_read(context *cx, document *steps, fsm_language device);

/* Refuses a PDA, and a grammar that is not regular. */
outcome grammar_to_automaton(context *cx, const reading *source, document *steps);
outcome automaton_to_grammar(context *cx, const fsm_machine *machine, document *steps,
                             converted *made);
outcome device_to_grammar(context *cx, fsm_language source, document *steps, converted *made);
outcome device_to_pda(context *cx, fsm_language source, document *steps, converted *made);

#endif
