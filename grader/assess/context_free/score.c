#include "grader/assess/context_free/score.h"

#include <math.h>

#include "grader/assess/context_free/explain.h"
#include "grader/assess/context_free/repair.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/offer.h"

static outcome find_mistake(context *cx, const problem *question, const reading *answer,
                            const known_mistake **mistake) {
    *mistake = NULL;
    for (uint32_t i = 0; i < question->mistake_count && *mistake == NULL; i++) {
        bool same = false;
        TRY(agrees_with_listed(cx, &question->standard->mistakes[i], language_of(answer), &same));
        *mistake = same ? &question->mistakes[i] : NULL;
    }
    return OUTCOME_OK;
}

static bool has_variable_on_the_right(const fsm_grammar *grammar) {
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_phrase body = grammar->rules[r].body;
        for (uint32_t i = 0; i < body.length; i++) {
            if (body.terms[i].is_variable) {
                return true;
            }
        }
    }
    return false;
}

static bool has_long_words(const fsm_slices *slices) {
    for (uint32_t length = FSM_COUNTED_LENGTH; length <= slices->longest; length++) {
        if (slices->by_length[length].id != FSM_NO_WORDS.id) {
            return true;
        }
    }
    return false;
}

/* What the answer does if that takes no thought about the question, or NULL. ε is left aside. */
static const char *lazy_habit(const problem *question, const reading *answer,
                              const listed_comparison *found) {
    const fsm_bounded_comparison *words = &found->words;
    if (words->has_every_word && found->wrongly_accepted != NULL) {
        return "has every word";
    }
    if (symbols_of(answer).count == 0) {
        return "uses no symbol";
    }
    const bool only_lists = answer->grammar != NULL && !has_variable_on_the_right(answer->grammar);
    return only_lists && has_long_words(&question->standard->reference.slices)
               ? "only lists some words"
               : NULL;
}

static outcome offer_one_change(context *cx, const problem *question, const char *fault,
                                credit_offer *best) {
    const uint32_t size = question->standard->size;
    const char *reason =
        format_string(cx, "%s counts as one change, which costs %d%% of the points", fault,
                      as_percent(edit_cost(question, size)));
    keep_better_offer(best, (credit_offer){share_after_edits(question, size, 1), reason});
    return reason == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

outcome award_other_acceptance(context *cx, const problem *question, result *verdict) {
    credit_offer offer = {0};
    TRY(offer_one_change(cx, question, "the other way of accepting", &offer));
    return award_offer(cx, question, offer, verdict);
}

/*
 * Where few words are in the language, rejecting most of the others is no feat, so the share of
 * words in common caps the closeness.
 */
static outcome offer_closeness(context *cx, const problem *question, const listed_comparison *found,
                               edit_bounds edits, const char *subject, credit_offer *best) {
    const fsm_bounded_comparison *words = &found->words;
    const double closeness = fmin(words->closeness.closeness, words->overlap);
    credit_offer offer = {share_for_closeness(question, question->standard->size, closeness), NULL};
    text sentence = text_start(cx);
    add_repair_clause(&sentence, edits, subject);
    text_addf(&sentence, "; up to length %u its words are %d%% close to the right ones",
              words->checked_to < FSM_COUNTED_LENGTH ? words->checked_to : FSM_COUNTED_LENGTH,
              (int)floor(100 * closeness + 1e-9));
    if (credit_for_share(question, offer.share) > 0) {
        text_addf(&sentence, ", which earns %d%% of the points", as_percent(offer.share));
    } else {
        text_add(&sentence, ", which earns nothing");
    }
    TRY(text_finish(&sentence, &offer.reason));
    keep_better_offer(best, offer);
    return OUTCOME_OK;
}

static outcome award_partial(context *cx, const problem *question, const listed_comparison *found,
                             result *verdict) {
    const reading *answer = verdict->answer;
    credit_offer best = {0};
    if (note_find(&verdict->notes, OTHER_ACCEPTANCE_NOTE) != NULL) {
        return award_other_acceptance(cx, question, verdict);
    }
    if (note_find(&verdict->notes, OTHER_PUSH_ORDER_NOTE) != NULL) {
        TRY(offer_one_change(cx, question, "the other order of pushing", &best));
        return award_offer(cx, question, best, verdict);
    }
    /* Without that check, a PDA that counts well may still have every word. */
    const bool is_unchecked = note_find(&verdict->notes, STACK_UNCHECKED_NOTE) != NULL;
    const char *habit = is_unchecked ? NULL : lazy_habit(question, answer, found);
    if (habit != NULL) {
        return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, SCORE_NOTE, NOWHERE,
                        "%s %s, which earns no credit", subject_for(answer), habit);
    }
    edit_bounds edits;
    TRY(find_device_repair(cx, question, found, verdict, &edits));
    if (edits.found == 0 && is_wrong_only_on_empty_word(found)) {
        TRY(offer_one_change(cx, question, "being wrong on the empty word", &best));
        edits = (edit_bounds){1, 1};
    }
    if (edits.found != 1 && is_unchecked) {
        TRY(offer_one_change(cx, question, "not checking the stack", &best));
        return award_offer(cx, question, best, verdict);
    }
    record_repair(verdict, edits);
    credit_offer repair;
    TRY(offer_for_edits(cx, question, question->standard->size, edits, subject_for(answer),
                        &repair));
    keep_better_offer(&best, repair);
    TRY(offer_closeness(cx, question, found, edits, subject_for(answer), &best));
    /* A limit has decided this score, so a person should look at it. */
    verdict->needs_review |= edits.found == 0 && edits.at_least <= 1;
    return award_offer(cx, question, best, verdict);
}

outcome score_wrong_words(context *cx, const problem *question, const listed_comparison *found,
                          result *verdict) {
    const reading *answer = verdict->answer;
    const known_mistake *mistake = NULL;
    TRY(find_mistake(cx, question, answer, &mistake));
    if (mistake != NULL) {
        verdict->score = mistake->score;
        TRY(note_add(cx, &verdict->notes, FEEDBACK_HINT, KNOWN_MISTAKE_NOTE, NOWHERE, "%s",
                     mistake->message));
        return explain_score(cx, FEEDBACK_HINT,
                             "this is a known mistake, for which the rubric sets the score",
                             verdict);
    }
    if (question->mistakes_withheld) {
        verdict->has_score = false;
        return explain_score(cx, FEEDBACK_VERDICT,
                             "any partial credit is worked out when your answer is graded",
                             verdict);
    }
    if (question->credit.mode == CREDIT_ALL_OR_NOTHING) {
        return explain_score(cx, FEEDBACK_VERDICT, "this problem gives no partial credit", verdict);
    }
    return award_partial(cx, question, found, verdict);
}
