/* The rules of form for a grammar or a PDA. They need no reference. */
#ifndef GRADER_ASSESS_CONTEXT_FREE_FORM_H
#define GRADER_ASSESS_CONTEXT_FREE_FORM_H

#include "grader/assess/problem.h"

/* Adds a note for each rule that the answer breaks, the task's own included. */
outcome find_form_faults(context *cx, const problem *question, const reading *answer,
                         note_list *faults);

#endif
