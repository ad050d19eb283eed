/* What the tasks on a given grammar share. */
#ifndef GRADER_ASSESS_TASKS_GIVEN_GRAMMAR_H
#define GRADER_ASSESS_TASKS_GIVEN_GRAMMAR_H

#include "core/grammar/normal_form.h"
#include "grader/assess/problem.h"

/* The given grammar over the problem's alphabet. */
outcome given_grammar(context *cx, const problem *question, fsm_grammar *grammar);
/* The problem's `word`, which is refused if it has more than `longest` symbols. */
outcome given_word(context *cx, const problem *question, uint32_t longest, fsm_word *word);

/* Sets the problem's `preview`. NULL is taken for a failed allocation. */
outcome set_preview(context *cx, problem *question, const char *sentence);
/* Adds a warning for `lint`. */
outcome doubt_problem(context *cx, problem *question, const char *code, const char *message);

/* For a message; NULL if memory ran out. A very long form is cut. */
const char *form_text(context *cx, const fsm_grammar *grammar, fsm_phrase form);

/* "S → aSb has a symbol that does not stand alone", for the first rule with that fault. */
const char *cnf_fault_text(context *cx, const fsm_grammar *grammar, const fsm_cnf_faults *faults,
                           fsm_cnf_fault fault);

#endif
