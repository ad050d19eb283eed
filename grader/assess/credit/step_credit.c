#include "grader/assess/credit/step_credit.h"

#include <math.h>

/* The most that a lone mistake costs, be it made once or throughout. */
static const double dearest_mistake = 0.3;
static const double dearest_small_slip = 0.25;
/* However long the answer, each of its first few mistakes must show in the score. */
static const double cheapest_mistake = 0.1;
enum { MISTAKES_THAT_SHOW = 5 };

static double share_without_habit(const step_marks *marks) {
    const double each = 1 / fmax(1, (double)marks->steps - marks->lucky);
    const double slip = marks->slips_are_small ? fmin(each, dearest_small_slip) : each;
    const uint32_t mistakes = marks->slips + marks->undone;
    double cost = fmax(marks->undone * each + marks->slips * slip,
                       cheapest_mistake * fmin(mistakes, MISTAKES_THAT_SHOW));
    if (mistakes == 1 && marks->shows_work) {
        cost = fmin(cost, dearest_mistake);
    }
    return fmax(0, 1 - cost);
}

double share_for_steps(const step_marks *marks) {
    return share_without_habit(marks) * (marks->habit == NULL ? 1 : 1 - dearest_mistake);
}

static void add_mistakes(text *sentence, uint32_t count) {
    if (count == 1) {
        text_add(sentence, "one mistake");
    } else {
        text_addf(sentence, "%u mistakes", count);
    }
}

static void add_cost(text *sentence, const step_marks *marks, const char *unit) {
    if (marks->slips > 0) {
        text_add(sentence, "you made ");
        add_mistakes(sentence, marks->slips);
    }
    if (marks->undone > 0) {
        text_addf(sentence, "%s%u of the %u %s %s not worked out", marks->slips > 0 ? " and " : "",
                  marks->undone, marks->steps, unit, marks->undone == 1 ? "is" : "are");
    } else if (marks->steps > 1) {
        text_addf(sentence, " in %u %s", marks->steps, unit);
    }
    const int cost = as_percent(1 - share_without_habit(marks));
    const char *whole = marks->habit == NULL ? "the points" : "the rest";
    if (cost == 100) {
        text_addf(sentence, ", which costs all %s", whole);
    } else {
        text_addf(sentence, ", which costs %d%% of %s", cost, whole);
    }
    if (marks->lucky > 0 && marks->slips + marks->undone > 1) {
        text_addf(sentence, " (guessing would get %u right)", marks->lucky);
    }
}

const char *reason_for_steps(context *cx, const step_marks *marks, const char *unit) {
    text sentence = text_start(cx);
    if (marks->habit != NULL) {
        text_addf(&sentence, "%s counts as one mistake, which costs %d%% of the points",
                  marks->habit, as_percent(dearest_mistake));
    }
    if (marks->slips + marks->undone > 0) {
        text_add(&sentence, marks->habit == NULL ? "" : "; besides that, ");
        add_cost(&sentence, marks, unit);
    }
    const char *reason = NULL;
    return text_finish(&sentence, &reason) == OUTCOME_OK ? reason : NULL;
}

outcome note_carried_steps(context *cx, uint32_t count, const char *one, const char *several,
                           note_list *notes) {
    if (count == 0) {
        return OUTCOME_OK;
    }
    if (count == 1) {
        return note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, CARRIED_STEP_NOTE, NOWHERE,
                        "one %s follows correctly from your mistake, so it is not a new mistake",
                        one);
    }
    return note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, CARRIED_STEP_NOTE, NOWHERE,
                    "%u %s follow correctly from your mistake, so they are not new mistakes", count,
                    several);
}

outcome note_habit(context *cx, const char *message, note_list *notes) {
    return note_add(cx, notes, FEEDBACK_HINT, HABIT_NOTE, NOWHERE, "%s", message);
}
