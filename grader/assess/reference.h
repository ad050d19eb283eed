/* Prepares a problem whose answer is a machine: its reference, rules of form and known mistakes. */
#ifndef GRADER_ASSESS_REFERENCE_H
#define GRADER_ASSESS_REFERENCE_H

#include "grader/assess/problem.h"

/* Makes `machine` the reference. `role` names it in a refusal, as in "the given machine". */
outcome reference_adopt(context *cx, problem *question, const fsm_machine *machine,
                        const char *role);
/* The same for a key or a given device, which is refused unless it is a finite machine. */
outcome reference_adopt_source(context *cx, problem *question, language_source source,
                               const char *role);
/* The same for the first given machine. */
outcome reference_adopt_given(context *cx, problem *question);
/* The same for a sealed problem, which has only the reference's kind and outputs. */
outcome reference_adopt_sealed(context *cx, problem *question);

/* Sets the form that the task implies, and refuses a `machine:` that says otherwise. */
outcome imply_form(context *cx, problem *question, machine_form form);
/* Refuses a given Moore or Mealy machine. */
outcome require_given_acceptor(context *cx, const problem *question);

#endif
