/* The family of finite machines and expressions, and what its tasks have in common. */
#ifndef GRADER_ASSESS_MACHINE_ANSWER_H
#define GRADER_ASSESS_MACHINE_ANSWER_H

#include "grader/assess/family.h"

/* Adds a task's own notes on an answer with the wrong language. */
typedef outcome machine_diagnosis(context *cx, const problem *question, const reading *answer,
                                  result *verdict);

/* assess_machine(), and then the diagnosis. */
outcome assess_machine_with(context *cx, const problem *question, bytes content,
                            machine_diagnosis *diagnose, result *verdict);

/* Whether a rule that takes all credit from this wrong answer may be hitting an honest slip. */
bool could_be_one_slip(const reading *answer, const result *verdict);

/* Parts of an `answer_format`. */
#define TABLE_FORMAT                                                                               \
    "A row for each state and a column for each symbol. Mark the start state with -> and final "   \
    "states with *, and write - where there is no move. You can also use a JFLAP file."
#define DFA_EXAMPLE "\n\nstate,x,y\n->s,t,s\n*t,-,t\n"
#define OTHER_FORMATS                                                                              \
    " For a Moore machine add a column named output; for a Mealy machine write each move as "      \
    "t/1. A regular expression stands alone on one line, as in (x|y)*xy." DFA_EXAMPLE

#endif
