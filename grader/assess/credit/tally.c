#include "grader/assess/credit/tally.h"

#include <string.h>

#include "grader/assess/credit/credit.h"

bool tally_step(tally *count, bool right) {
    count->right += right;
    count->wrong += !right;
    return !right && count->wrong == 1;
}

void tally_record_set(tally *count, fsm_state_set set) {
    for (uint32_t i = 0; i < set.count; i++) {
        text_add_number(&count->steps, set.states[i].id);
        text_add_char(&count->steps, ',');
    }
    text_add_char(&count->steps, ';');
}

outcome tally_finish_with(context *cx, const problem *question, tally *count, double share,
                          const char *reason, result *verdict) {
    if (reason == NULL) {
        return out_of_memory(cx);
    }
    /* Right answers may differ, as in the word they give, but they are one group. */
    const char *steps = "right";
    if (count->wrong > 0) {
        TRY(text_finish(&count->steps, &steps));
    }
    verdict->has_group = true;
    verdict->group = digest_of((bytes){steps, strlen(steps)});
    if (count->wrong == 0) {
        verdict->status = STATUS_CORRECT;
        verdict->score = question->points;
        return OUTCOME_OK;
    }
    verdict->status = STATUS_INCORRECT;
    if (question->credit.mode == CREDIT_ALL_OR_NOTHING) {
        return explain_score(cx, FEEDBACK_HINT, "this problem gives no partial credit", verdict);
    }
    return award_offer(cx, question, (credit_offer){share, reason}, verdict);
}

outcome tally_finish_marked(context *cx, const problem *question, tally *count,
                            const step_marks *marks, const char *unit, result *verdict) {
    return tally_finish_with(cx, question, count, share_for_steps(marks),
                             count->wrong == 0 ? "" : reason_for_steps(cx, marks, unit), verdict);
}

outcome tally_finish(context *cx, const problem *question, tally *count, const char *unit,
                     result *verdict) {
    const step_marks marks = {.steps = count->right + count->wrong,
                              .slips = count->wrong,
                              .shows_work = count->right > 1};
    return tally_finish_marked(cx, question, count, &marks, unit, verdict);
}
