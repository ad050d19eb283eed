/* The shortest repair of an answer that can be found: which edits apply to it, and the budget. */
#ifndef GRADER_ASSESS_CREDIT_REPAIR_H
#define GRADER_ASSESS_CREDIT_REPAIR_H

#include "core/repair_regex.h"
#include "grader/assess/credit/offer.h"
#include "grader/assess/wrong_answer.h"

typedef enum {
    REPAIR_OF_MACHINE,
    REPAIR_OF_EXPRESSION,
    REPAIR_OF_MINIMAL_DFA,
    /* After any edits of the machine, ε counts as one more, though no single edit does it. */
    REPAIR_OF_EMPTY_WORD,
} repair_sort;

typedef struct {
    edit_bounds edits;
    /* The same for repairs that earn credit: spare rows must not buy points. */
    edit_bounds credited;
    repair_sort sort;
    /* By the sort. */
    fsm_bounded_repair of_machine;
    const fsm_regex_repair *of_expression;
} answer_repair;

/* An expression is searched no further than `paying_edits`, the most that would earn anything. */
outcome find_repair(context *cx, const wrong_answer *wrong, uint32_t paying_edits,
                    answer_repair *repair);

outcome is_right_from_another_start(context *cx, const wrong_answer *wrong, bool *right);

#endif
