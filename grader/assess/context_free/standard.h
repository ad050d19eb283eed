/* What the context-free family prepares for a problem, and what it knows of a wrong answer. */
#ifndef GRADER_ASSESS_CONTEXT_FREE_STANDARD_H
#define GRADER_ASSESS_CONTEXT_FREE_STANDARD_H

#include "grader/assess/context_free/listed.h"

typedef struct listed_standard {
    /* In a kit, only its test words, with a grammar that lists them as the source. */
    listed_language reference;
    /* One for each of the problem's known mistakes. */
    const listed_language *mistakes;
    /* What the cost of a change rests on. */
    uint32_t size;
} listed_standard;

outcome standard_adopt(context *cx, problem *question, language_source source, const char *role);
/* Refuses the rules of form that only a finite machine can keep. */
outcome standard_check_rules(context *cx, const problem *question);

/* "your grammar", "your PDA" and so on. */
const char *subject_for(const reading *answer);

/* Sets the status and the full points. `checked_to` is FSM_NONE where the verdict is exact. */
outcome judge_agreement(context *cx, const problem *question, const fsm_grammar *grammar,
                        uint32_t checked_to, result *verdict);

#endif
