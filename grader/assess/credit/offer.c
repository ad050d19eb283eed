#include "grader/assess/credit/offer.h"

#include <math.h>

#include "grader/assess/credit/credit.h"

static const double least_edit_cost = 0.15;
static const double most_for_closeness = 0.5;

double edit_cost(const problem *question, uint32_t size) {
    if (question->credit.edit_cost >= 0) {
        return question->credit.edit_cost;
    }
    return fmin(1 - ONE_SLIP_SHARE, fmax(least_edit_cost, 1.0 / (size > 0 ? size : 1)));
}

double share_after_edits(const problem *question, uint32_t size, uint32_t edits) {
    return fmax(0, 1 - edits * edit_cost(question, size));
}

double share_for_closeness(const problem *question, uint32_t size, double closeness) {
    return fmin(most_for_closeness, share_after_edits(question, size, FEW_EDITS)) * closeness *
           closeness;
}

int as_percent(double share) {
    return (int)lround(100 * share);
}

static void add_found_repair(text *sentence, edit_bounds edits, const char *subject) {
    if (edits.found == 1) {
        text_add(sentence, "one change");
    } else {
        text_add(sentence, edits.found > edits.at_least ? "at most " : "");
        text_add_number(sentence, edits.found);
        text_add(sentence, " changes");
    }
    text_add(sentence, " would fix ");
    text_add(sentence, subject);
}

outcome offer_for_edits(context *cx, const problem *question, uint32_t size, edit_bounds edits,
                        const char *subject, credit_offer *made) {
    *made = (credit_offer){0};
    if (edits.found == 0) {
        return OUTCOME_OK;
    }
    text sentence = text_start(cx);
    add_found_repair(&sentence, edits, subject);
    text_add(&sentence, edits.found == 1 ? ", and a change costs " : ", and each change costs ");
    text_add_number(&sentence, (uint64_t)as_percent(edit_cost(question, size)));
    text_add(&sentence, "% of the points");
    made->share = share_after_edits(question, size, edits.found);
    return text_finish(&sentence, &made->reason);
}

void add_repair_clause(text *sentence, edit_bounds edits, const char *subject) {
    static const char *const ruled_out[] = {[2] = "one change", [3] = "two changes"};
    if (edits.found > 0) {
        add_found_repair(sentence, edits, subject);
    } else if (edits.at_least <= 1) {
        text_addf(sentence, "%s is too large to search for a fix", subject);
    } else if (edits.at_least < COUNT_OF(ruled_out)) {
        text_addf(sentence, "%s needs more than %s, and no short fix was found", subject,
                  ruled_out[edits.at_least]);
    } else {
        text_addf(sentence, "%s needs more than a few changes", subject);
    }
}

outcome offer_as_one_change(context *cx, const problem *question, uint32_t size, const char *fault,
                            credit_offer *made) {
    made->share = share_after_edits(question, size, 1);
    made->reason = format_string(cx, "%s as one change, which costs %d%% of the points", fault,
                                 as_percent(edit_cost(question, size)));
    return made->reason == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

void keep_better_offer(credit_offer *best, credit_offer other) {
    if (other.reason != NULL && (best->reason == NULL || other.share > best->share)) {
        *best = other;
    }
}

outcome award_offer(context *cx, const problem *question, credit_offer offer, result *verdict) {
    verdict->score = credit_for_share(question, offer.share);
    if (offer.share > question->credit.max_partial + 1e-9) {
        offer.reason = format_string(cx, "%s; a wrong answer earns at most %d%%", offer.reason,
                                     as_percent(question->credit.max_partial));
    }
    return explain_score(cx, FEEDBACK_HINT, offer.reason, verdict);
}

outcome raise_to_offer(context *cx, const problem *question, credit_offer offer, result *verdict) {
    if (!verdict->has_score || is_known_mistake(verdict) ||
        credit_for_share(question, offer.share) <= verdict->score) {
        return OUTCOME_OK;
    }
    return award_offer(cx, question, offer, verdict);
}

void record_repair(result *verdict, edit_bounds edits) {
    verdict->repair_edits = edits.found;
    verdict->repair_may_be_shorter = edits.found > edits.at_least;
}
