#ifndef GRADER_ASSESS_TASKS_AMBIGUITY_H
#define GRADER_ASSESS_TASKS_AMBIGUITY_H

#include "core/grammar/ambiguity.h"

/* What a problem of the task has as `prepared`. */
typedef struct {
    fsm_grammar grammar;
    fsm_ambiguity shortest;
} ambiguity_key;

#endif
