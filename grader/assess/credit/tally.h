/* From the steps of an answer, right and wrong, to its status, score and group. */
#ifndef GRADER_ASSESS_CREDIT_TALLY_H
#define GRADER_ASSESS_CREDIT_TALLY_H

#include "grader/assess/credit/step_credit.h"
#include "grader/read/steps/step_answer.h"

/* What a step reader is handed. Its notes go into the result. */
static inline step_answer step_answer_to(const problem *question, bytes content, result *verdict) {
    return (step_answer){content, question->prompt, &verdict->notes, question->id};
}

/* Start from tally_start(). */
typedef struct {
    uint32_t right;
    uint32_t wrong;
    /* The steps as read, in a form that is free of notation. Its hash is the group. */
    text steps;
} tally;

static inline tally tally_start(context *cx) {
    return (tally){.steps = text_start(cx)};
}

/* Counts a step, and tells whether it is the first wrong one. */
bool tally_step(tally *count, bool right);
void tally_record_set(tally *count, fsm_state_set set);

/* Gives a wrong answer what its marks earn. `unit` names the steps, as in "closures". */
outcome tally_finish_marked(context *cx, const problem *question, tally *count,
                            const step_marks *marks, const char *unit, result *verdict);
/* The same where no step feeds another, and none is free. */
outcome tally_finish(context *cx, const problem *question, tally *count, const char *unit,
                     result *verdict);
/* Gives a wrong answer `share` of the points, for a `reason` such as "3 of 4 marks are right". */
outcome tally_finish_with(context *cx, const problem *question, tally *count, double share,
                          const char *reason, result *verdict);

#endif
