#ifndef GRADER_ASSESS_TASKS_CYK_H
#define GRADER_ASSESS_TASKS_CYK_H

#include "grader/read/steps/cyk_table.h"

/* What a problem of the task has as `prepared`. */
typedef struct {
    fsm_grammar grammar;
    fsm_word word;
    fsm_cyk_table table;
} cyk_key;

#endif
