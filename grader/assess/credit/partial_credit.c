#include "grader/assess/credit/partial_credit.h"

#include <math.h>

#include "core/closeness.h"
#include "core/isomorphism.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/effort.h"
#include "grader/assess/credit/repair.h"
#include "grader/assess/feedback/final_marks.h"
#include "grader/assess/feedback/mistakes.h"
#include "grader/support/text.h"

static const double least_edit_cost = 0.15;
static const double most_for_closeness = 0.5;

enum {
    /* Closeness never earns more than so many edits leave. Missing final marks cost no more. */
    FEW_EDITS = 2,
    /* Closeness counts words of up to twice the reference's size, within these bounds. */
    SHORTEST_HORIZON = 8,
    LONGEST_HORIZON = 200,
};

static uint32_t live_states(const fsm_dfa *minimal) {
    return minimal->state_count - (fsm_dfa_dead_state(minimal).id != FSM_NONE);
}

/* The size is the reference's, so that no answer can make its own edits cheaper by growing. */
static double edit_cost(const problem *question) {
    if (question->credit.edit_cost >= 0) {
        return question->credit.edit_cost;
    }
    uint32_t size = live_states(&question->minimal_reference);
    if (question->form != FORM_DFA && question->reference.state_count < size) {
        size = question->reference.state_count;
    }
    return fmin(1 - ONE_SLIP_SHARE, fmax(least_edit_cost, 1.0 / (size > 0 ? size : 1)));
}

static double share_after(const problem *question, uint32_t edits) {
    return fmax(0, 1 - edits * edit_cost(question));
}

static int percent(double share) {
    return (int)lround(100 * share);
}

/* Rounded down, so that an answer that is nearly right is not said to be 100% right. */
static int percent_down(double share) {
    return (int)floor(100 * share + 1e-9);
}

static outcome explain(context *cx, feedback_level level, const char *message, result *verdict) {
    return note_push(cx, &verdict->notes,
                     (note){.code = SCORE_NOTE, .message = message, .level = level});
}

static outcome award(const problem *question, double share, text *sentence, result *verdict) {
    verdict->score = credit_for_share(question, share);
    if (share > question->credit.max_partial + 1e-9) {
        text_addf(sentence, "; a wrong answer earns at most %d%%",
                  percent(question->credit.max_partial));
    }
    const char *message = NULL;
    TRY(text_finish(sentence, &message));
    return explain(sentence->cx, FEEDBACK_HINT, message, verdict);
}

static outcome award_for_edits(context *cx, const wrong_answer *wrong, uint32_t edits,
                               result *verdict) {
    text sentence = text_start(cx);
    text_addf(&sentence, "%u edit%s would mend %s%s%s, and %s edit costs %d%% of the points", edits,
              edits == 1 ? "" : "s", is_expression(wrong) ? "the minimal DFA of " : "",
              subject_of(wrong),
              edits > verdict->repair_edits ? " without rewriting unreachable states" : "",
              edits == 1 ? "an" : "each", percent(edit_cost(wrong->question)));
    return award(wrong->question, share_after(wrong->question, edits), &sentence, verdict);
}

static outcome award_for_missing_marks(context *cx, const wrong_answer *wrong, result *verdict) {
    const uint32_t edits = verdict->repair_edits == 1 ? 1 : FEW_EDITS;
    text sentence = text_start(cx);
    text_addf(&sentence, "the missing final marks count as %u edit%s, at %d%% of the points each",
              edits, edits == 1 ? "" : "s", percent(edit_cost(wrong->question)));
    return award(wrong->question, share_after(wrong->question, edits), &sentence, verdict);
}

typedef struct {
    bool known;
    uint32_t horizon;
    fsm_closeness measured;
    double share;
} closeness_credit;

/* `own` is the answer over the problem's alphabet, so that an extra symbol dilutes nothing. */
static fsm_status measure(fsm_workspace *work, const wrong_answer *wrong, const fsm_dfa *own,
                          closeness_credit *credit) {
    const problem *question = wrong->question;
    fsm_dfa reference;
    FSM_TRY(over_alphabet(work, wrong->reference, question->alphabet, &reference));
    fsm_pairing pairing;
    if (wrong->pairing != NULL && own->symbols.count == wrong->minimal.symbols.count) {
        pairing = *wrong->pairing;
    } else {
        FSM_TRY(fsm_pair_up(work, &reference, own, &pairing));
    }
    credit->horizon =
        (uint32_t)fmin(LONGEST_HORIZON, fmax(SHORTEST_HORIZON, 2.0 * reference.state_count));
    FSM_TRY(fsm_measure_closeness(work, &pairing, credit->horizon, &credit->measured));
    const double closeness = credit->measured.closeness;
    credit->share =
        fmin(most_for_closeness, share_after(question, FEW_EDITS)) * closeness * closeness;
    credit->known = true;
    return FSM_OK;
}

static void add_repair_clause(text *sentence, const wrong_answer *wrong, const fsm_repair *least,
                              const fsm_repair *credited) {
    const char *subject =
        is_expression(wrong) ? "the minimal DFA of your expression" : "your machine";
    if (credited->outcome == FSM_REPAIR_FOUND) {
        text_addf(sentence, "it takes %u edits to mend %s", credited->count, subject);
    } else if (least->outcome == FSM_REPAIR_FOUND) {
        text_addf(sentence, "no few edits mend %s without rewriting unreachable states", subject);
    } else if (least->outcome == FSM_REPAIR_GAVE_UP && least->count <= FEW_EDITS) {
        text_addf(sentence, "%s is too large to search for %s", subject,
                  least->count <= 1 ? "a repair" : "more than one edit");
    } else {
        text_addf(sentence, "no small repair mends %s", subject);
    }
}

static void add_closeness_clause(text *sentence, const wrong_answer *wrong,
                                 const closeness_credit *credit) {
    if (!credit->known) {
        text_add(sentence, ", and there are too many states to count the words that it gets right");
        return;
    }
    const fsm_closeness *measured = &credit->measured;
    if (wrong->minimal.kind == FSM_ACCEPTOR) {
        text_addf(sentence,
                  "; up to length %u it accepts %d%% of the words that it should and rejects %d%% "
                  "of the others",
                  credit->horizon, percent_down(measured->on_accepted),
                  percent_down(measured->on_rejected));
    } else {
        text_addf(sentence, "; up to length %u it gives each output %d%% of the times it should",
                  credit->horizon, percent_down(measured->agreement));
    }
    if (credit_for_share(wrong->question, credit->share) > 0) {
        text_addf(sentence, ", which earns %d%% of the points", percent(credit->share));
    } else {
        text_add(sentence, ", which earns nothing");
    }
}

static outcome award_best_share(context *cx, const wrong_answer *wrong, const fsm_dfa *own,
                                const fsm_repair *least, result *verdict) {
    fsm_repair credited;
    TRY(find_credited_repair(cx, wrong, least, &credited));
    const bool found = credited.outcome == FSM_REPAIR_FOUND;
    if (found && credited.count <= FEW_EDITS) {
        return award_for_edits(cx, wrong, credited.count, verdict);
    }
    closeness_credit closeness = {0};
    TRY(unless_over_limit(cx, measure(&cx->work, wrong, own, &closeness)));
    if (found && share_after(wrong->question, credited.count) > closeness.share) {
        return award_for_edits(cx, wrong, credited.count, verdict);
    }
    /* A limit has decided this score, so a person should look at it. */
    verdict->needs_review |=
        !closeness.known || (least->outcome == FSM_REPAIR_GAVE_UP && least->count <= 1);
    text sentence = text_start(cx);
    add_repair_clause(&sentence, wrong, least, &credited);
    add_closeness_clause(&sentence, wrong, &closeness);
    return award(wrong->question, closeness.share, &sentence, verdict);
}

static outcome explain_all_or_nothing(context *cx, result *verdict) {
    return explain(cx, FEEDBACK_VERDICT, "this problem gives no partial credit", verdict);
}

static outcome withhold_score(context *cx, result *verdict) {
    verdict->has_score = false;
    return explain(cx, FEEDBACK_VERDICT,
                   "any partial credit is worked out when your answer is graded", verdict);
}

static outcome explain_empty_effort(context *cx, const wrong_answer *wrong, const char *habit,
                                    result *verdict) {
    return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, SCORE_NOTE, NOWHERE,
                    "%s %s%s, which earns no credit", subject_of(wrong),
                    has_no_final_marks(wrong) ? "has no final state and so " : "", habit);
}

/* Moves on a symbol from outside the alphabet are more often a stray column than a wrong idea. */
static outcome doubt_extra_symbols(context *cx, const wrong_answer *wrong, result *verdict) {
    const problem *question = wrong->question;
    if (wrong->minimal.symbols.count == question->alphabet.count) {
        return OUTCOME_OK;
    }
    fsm_dfa own;
    fsm_dfa reference;
    TRY_CORE(cx, over_alphabet(&cx->work, &wrong->minimal, question->alphabet, &own));
    TRY_CORE(cx, over_alphabet(&cx->work, wrong->reference, question->alphabet, &reference));
    if (!fsm_canonical_isomorphic(&own, &reference)) {
        return OUTCOME_OK;
    }
    verdict->needs_review = true;
    return note_add(cx, &verdict->notes, FEEDBACK_HINT, "only-extra-symbols", NOWHERE,
                    "every word over the problem's alphabet is right; leave the other symbols out");
}

outcome award_credit(context *cx, const wrong_answer *wrong, result *verdict) {
    const problem *question = wrong->question;
    const known_mistake *mistake = NULL;
    TRY(doubt_extra_symbols(cx, wrong, verdict));
    TRY(find_known_mistake(cx, wrong, &mistake));
    if (mistake != NULL) {
        const note told = {
            .code = KNOWN_MISTAKE_NOTE, .message = mistake->message, .level = FEEDBACK_HINT};
        TRY(note_push(cx, &verdict->notes, told));
    }
    const bool partial = question->credit.mode == CREDIT_PARTIAL;
    fsm_repair least = {.outcome = FSM_REPAIR_NONE};
    if (partial) {
        TRY(find_repair(cx, wrong, &least));
        verdict->repair_edits = least.outcome == FSM_REPAIR_FOUND ? least.count : 0;
        TRY(add_repair_notes(cx, wrong, &least, &verdict->notes));
    }
    if (mistake != NULL) {
        verdict->score = mistake->score;
        return explain(cx, FEEDBACK_HINT,
                       "this is a known mistake, for which the rubric sets the score", verdict);
    }
    if (question->mistakes_withheld) {
        return withhold_score(cx, verdict);
    }
    if (!partial) {
        return explain_all_or_nothing(cx, verdict);
    }
    if (wrong->lacks_only_final_marks) {
        return award_for_missing_marks(cx, wrong, verdict);
    }
    fsm_dfa own;
    TRY_CORE(cx, over_alphabet(&cx->work, &wrong->minimal, question->alphabet, &own));
    const char *habit = empty_effort(&own);
    if (habit == NULL) {
        return award_best_share(cx, wrong, &own, &least, verdict);
    }
    /* A detector that lacks its one odd output is much like an acceptor that lacks its mark. */
    verdict->needs_review |=
        own.kind != FSM_ACCEPTOR && verdict->repair_edits == 1 && live_states(wrong->reference) > 2;
    return explain_empty_effort(cx, wrong, habit, verdict);
}

outcome award_sealed_credit(context *cx, const wrong_answer *wrong, result *verdict) {
    const problem *question = wrong->question;
    if (question->mistakes_withheld) {
        return withhold_score(cx, verdict);
    }
    if (question->credit.mode == CREDIT_ALL_OR_NOTHING) {
        return explain_all_or_nothing(cx, verdict);
    }
    fsm_dfa own;
    TRY_CORE(cx, over_alphabet(&cx->work, &wrong->minimal, question->alphabet, &own));
    const char *habit = empty_effort(&own);
    if (habit == NULL || has_no_final_marks(wrong)) {
        return withhold_score(cx, verdict);
    }
    return explain_empty_effort(cx, wrong, habit, verdict);
}
