#include "grader/assess/credit/credit.h"

#include <math.h>

#include "grader/support/text.h"

/* Keeps 0.6 * 10 / 0.5 from falling just short of 12. */
static const double slack = 1e-9;

/* By default, the largest tidy step that cuts the points into at least twenty. */
static double rounding_step(const problem *question) {
    static const double tidy_steps[] = {0.5, 0.25, 0.1, 0.05, 0.01};
    if (question->credit.round_to > 0) {
        return question->credit.round_to;
    }
    const double coarsest = question->points / 20;
    for (size_t i = 0; i < COUNT_OF(tidy_steps); i++) {
        if (tidy_steps[i] <= coarsest + slack) {
            return tidy_steps[i];
        }
    }
    return coarsest;
}

/* The nearest step that is within `cap` and below full marks. */
static double rounded_score(const problem *question, double share, double cap) {
    if (question->credit.mode == CREDIT_ALL_OR_NOTHING || question->points <= 0 || !(share > 0)) {
        return 0;
    }
    const double step = rounding_step(question);
    const double full = question->points / step;
    double steps = floor(share * full + 0.5 + slack);
    if (share >= ONE_SLIP_SHARE - slack) {
        steps = fmax(steps, ceil(ONE_SLIP_SHARE * full - slack));
    }
    steps = fmin(steps, fmin(floor(cap * full + slack), ceil(full - slack) - 1));
    /* Three steps of 0.1 are 0.3, not 0.30000000000000004. */
    return steps > 0 ? round(steps * step * 1e9) / 1e9 : 0;
}

double credit_for_share(const problem *question, double share) {
    return rounded_score(question, share, question->credit.max_partial);
}

double credit_for_wrong_form(const problem *question) {
    const credit_rules *rules = &question->credit;
    if (rules->mode == CREDIT_PARTIAL && rules->wrong_form >= 1) {
        return question->points;
    }
    return rounded_score(question, rules->wrong_form, 1);
}

outcome explain_score(context *cx, feedback_level level, const char *message, result *verdict) {
    if (message == NULL) {
        return out_of_memory(cx);
    }
    const note explanation = {.code = SCORE_NOTE, .message = message, .level = level};
    const note *old = note_find(&verdict->notes, SCORE_NOTE);
    if (old == NULL) {
        return note_push(cx, &verdict->notes, explanation);
    }
    verdict->notes.items[old - verdict->notes.items] = explanation;
    return OUTCOME_OK;
}

outcome credit_limit(context *cx, const problem *question, result *verdict, double most,
                     const char *reason) {
    if (!verdict->has_score || verdict->score <= most) {
        return OUTCOME_OK;
    }
    verdict->score = most;
    text sentence = text_start(cx);
    text_addf(&sentence, "your answer is wrong, and %s, so it earns ", reason);
    if (most > 0) {
        text_add(&sentence, "no more than ");
        text_add_score(&sentence, most);
        text_add(&sentence, " of ");
        text_add_score(&sentence, question->points);
    }
    text_add(&sentence, most > 0 ? " points" : "nothing");
    const char *message = NULL;
    TRY(text_finish(&sentence, &message));
    return explain_score(cx, FEEDBACK_VERDICT, message, verdict);
}

uint32_t live_states(const fsm_dfa *minimal) {
    return minimal->state_count - (fsm_dfa_dead_state(minimal).id != FSM_NONE);
}

uint32_t reference_size(const problem *question) {
    const uint32_t size = live_states(&question->minimal_reference);
    const uint32_t written = question->reference.state_count;
    return question->form != FORM_DFA && written < size ? written : size;
}
