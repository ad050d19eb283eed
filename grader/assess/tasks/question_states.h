/* The states of a problem's given machine, for a task whose answers name them. */
#ifndef GRADER_ASSESS_TASKS_QUESTION_STATES_H
#define GRADER_ASSESS_TASKS_QUESTION_STATES_H

#include "grader/assess/problem.h"
#include "grader/read/steps/given_states.h"

outcome question_states(context *cx, const problem *question, dead_state_naming naming,
                        given_states *made);
/* The same, but refuses a given machine whose states an answer cannot name. */
outcome question_states_required(context *cx, const problem *question, dead_state_naming naming,
                                 given_states *made);

#endif
