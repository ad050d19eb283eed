/* The working of an equivalence test: the table of pairs, and the isomorphism if there is one. */
#ifndef GRADER_PRESENT_LECTURE_COMPARISON_H
#define GRADER_PRESENT_LECTURE_COMPARISON_H

#include "grader/assess/context_free/listed.h"
#include "grader/present/document.h"

outcome comparison_steps(context *cx, const fsm_comparison *comparison, document *steps);
/* The number of words of each length on either side, and how the counterexample is accepted. */
outcome listed_comparison_steps(context *cx, const listed_language *reference,
                                const reading *answer, const listed_comparison *found,
                                document *steps);

#endif
