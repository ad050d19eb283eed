#include "grader/assess/credit/partial_credit.h"

#include <math.h>
#include <string.h>

#include "core/closeness.h"
#include "core/isomorphism.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/effort.h"
#include "grader/assess/credit/repair.h"
#include "grader/assess/feedback/final_marks.h"
#include "grader/assess/feedback/misreadings.h"
#include "grader/assess/feedback/mistakes.h"
#include "grader/assess/feedback/repair_notes.h"
#include "grader/assess/task.h"

/* Closeness counts words of up to twice the reference's size, within these bounds. */
enum { SHORTEST_HORIZON = 8, LONGEST_HORIZON = 200 };
/* With fewer, a guess would often be the opposite of the right answer. */
enum { FEWEST_STATES_FOR_AN_OPPOSITE = 3 };
/* An answer that treats all words alike earns only if the reference has more states for each edit.
 */
enum { STATES_TO_A_SLIP = 4 };

static uint32_t paying_edits(const problem *question) {
    const uint32_t size = reference_size(question);
    uint32_t edits = 0;
    while (edits < FSM_MAX_EDITS && share_after_edits(question, size, edits + 1) > 1e-9) {
        edits++;
    }
    return edits;
}

/* Rounded down, so that an answer that is nearly right is not said to be 100% right. */
static int percent_down(double share) {
    return (int)floor(100 * share + 1e-9);
}

static const char *repaired_subject(const wrong_answer *wrong, const answer_repair *repair) {
    return repair->sort == REPAIR_OF_MINIMAL_DFA ? "the minimal DFA of your expression"
                                                 : subject_of(wrong);
}

static outcome offer_for_repair(context *cx, const wrong_answer *wrong, const answer_repair *repair,
                                credit_offer *made) {
    const problem *question = wrong->question;
    const uint32_t size = reference_size(question);
    if (repair->sort != REPAIR_OF_EMPTY_WORD || repair->edits.found > 1) {
        const bool spares_rows = repair->credited.found != repair->edits.found;
        return offer_for_edits(cx, question, size, repair->credited,
                               spares_rows ? "your machine with no change to an unreachable state"
                                           : repaired_subject(wrong, repair),
                               made);
    }
    return offer_as_one_change(cx, question, size, "being wrong on the empty word counts", made);
}

static outcome award_for_missing_marks(context *cx, const wrong_answer *wrong, result *verdict) {
    const problem *question = wrong->question;
    const uint32_t size = reference_size(question);
    const bool single = verdict->repair_edits == 1;
    const credit_offer offer = {
        share_after_edits(question, size, single ? 1 : FEW_EDITS),
        format_string(cx, "the missing final marks count as %s change costs %d%% of the points",
                      single ? "one change, and a" : "2 changes, and each",
                      as_percent(edit_cost(question, size)))};
    return offer.reason == NULL ? out_of_memory(cx) : award_offer(cx, question, offer, verdict);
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
    credit->share =
        share_for_closeness(question, reference_size(question), credit->measured.closeness);
    credit->known = true;
    return FSM_OK;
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
        text_addf(sentence, ", which earns %d%% of the points", as_percent(credit->share));
    } else {
        text_add(sentence, ", which earns nothing");
    }
}

/* `best` is the offer for the repair, or none. */
static outcome weigh_closeness(context *cx, const wrong_answer *wrong, const fsm_dfa *own,
                               const answer_repair *repair, credit_offer *best, result *verdict) {
    if (best->share >
            share_for_closeness(wrong->question, reference_size(wrong->question), 1) - 1e-9 &&
        best->reason != NULL) {
        return OUTCOME_OK;
    }
    closeness_credit closeness = {0};
    TRY(unless_over_limit(cx, measure(&cx->work, wrong, own, &closeness)));
    if (best->share > closeness.share + 1e-9) {
        return OUTCOME_OK;
    }
    /* A limit has decided this score, so a person should look at it. */
    verdict->needs_review |=
        !closeness.known || (repair->edits.found == 0 && repair->edits.at_least <= 1);
    text sentence = text_start(cx);
    add_repair_clause(&sentence, repair->credited,
                      repair->credited.found == 0 ? subject_of(wrong)
                                                  : repaired_subject(wrong, repair));
    if (repair->credited.found != repair->edits.found) {
        text_add(&sentence, " (unreachable states may not be changed)");
    }
    add_closeness_clause(&sentence, wrong, &closeness);
    best->share = closeness.share;
    return text_finish(&sentence, &best->reason);
}

static outcome offer_for_misreading(context *cx, const problem *question, const result *verdict,
                                    credit_offer *best) {
    const misreading *found = misreading_with(question, verdict->group);
    if (found == NULL) {
        return OUTCOME_OK;
    }
    const char *reason = format_string(
        cx, "your answer is right for a nearby question, which earns %d%% of the points",
        as_percent(found->share));
    keep_better_offer(best, (credit_offer){found->share, reason});
    return reason == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

static bool are_opposite(fsm_output one, fsm_output other) {
    return one.id == FSM_NONE || other.id == FSM_NONE ? one.id == other.id : one.id != other.id;
}

static bool answers_the_opposite(const fsm_pairing *pairing, fsm_pair pair) {
    const fsm_dfa *left = pairing->left;
    const fsm_dfa *right = pairing->right;
    if (left->kind == FSM_ACCEPTOR) {
        return left->final[pair.left.id] != right->final[pair.right.id];
    }
    bool opposite = left->outputs.count == 2;
    if (left->kind == FSM_MOORE) {
        return opposite &&
               are_opposite(left->state_output[pair.left.id], right->state_output[pair.right.id]);
    }
    for (fsm_symbol symbol = {0}; opposite && symbol.id < left->symbols.count; symbol.id++) {
        opposite = are_opposite(left->move_output[fsm_dfa_cell(left, pair.left, symbol)],
                                right->move_output[fsm_dfa_cell(right, pair.right, symbol)]);
    }
    return opposite;
}

/* One mistake, however many marks it turns. In `complement` it is the question itself. */
static credit_offer offer_for_opposite(const wrong_answer *wrong) {
    const fsm_pairing *pairing = wrong->pairing;
    bool opposite = pairing != NULL && !wrong->question->task->flips_language &&
                    wrong->reference->state_count >= FEWEST_STATES_FOR_AN_OPPOSITE;
    for (uint32_t i = 0; opposite && i < pairing->count; i++) {
        opposite = answers_the_opposite(pairing, pairing->pairs[i]);
    }
    if (!opposite) {
        return (credit_offer){0};
    }
    return (credit_offer){
        ONE_SLIP_SHARE,
        wrong->reference->kind == FSM_ACCEPTOR
            ? "mixing up accepting and rejecting counts as one mistake, which costs 40% of the "
              "points"
            : "mixing up the two outputs counts as one mistake, which costs 40% of the points"};
}

/* Reading from the wrong end misreads a question in words, but not a machine that is given. */
static credit_offer offer_for_reversal(const wrong_answer *wrong, const result *verdict) {
    if (wrong->question->given_count > 0 || note_find(&verdict->notes, REVERSAL_NOTE) == NULL ||
        live_states(&wrong->minimal) < FEWEST_STATES_FOR_AN_OPPOSITE) {
        return (credit_offer){0};
    }
    return (credit_offer){
        ONE_SLIP_SHARE,
        "reading the words backwards counts as one mistake, which costs 40% of the points"};
}

/* Every source of credit makes its offer here. */
static outcome award_best_offer(context *cx, const wrong_answer *wrong, const fsm_dfa *own,
                                const answer_repair *repair, result *verdict) {
    credit_offer best = {0};
    TRY(offer_for_repair(cx, wrong, repair, &best));
    TRY(offer_for_misreading(cx, wrong->question, verdict, &best));
    keep_better_offer(&best, offer_for_opposite(wrong));
    keep_better_offer(&best, offer_for_reversal(wrong, verdict));
    TRY(weigh_closeness(cx, wrong, own, repair, &best, verdict));
    return award_offer(cx, wrong->question, best, verdict);
}

/* One slip can cut off the only final state, however much work the other rows hold. */
static bool may_hold_work(const wrong_answer *wrong) {
    const fsm_machine *machine = &wrong->written;
    if (is_expression(wrong) || machine->kind != FSM_ACCEPTOR ||
        machine->state_count < STATES_TO_A_SLIP) {
        return false;
    }
    return memchr(machine->final, true, machine->state_count) != NULL &&
           memchr(machine->final, false, machine->state_count) != NULL;
}

static bool is_mostly_right(const wrong_answer *wrong, const answer_repair *repair) {
    const uint32_t edits = repair->credited.found;
    return may_hold_work(wrong) && edits > 0 &&
           edits * STATES_TO_A_SLIP < reference_size(wrong->question);
}

static outcome explain_all_or_nothing(context *cx, result *verdict) {
    return explain_score(cx, FEEDBACK_VERDICT, "this problem gives no partial credit", verdict);
}

static outcome withhold_score(context *cx, result *verdict) {
    verdict->has_score = false;
    return explain_score(cx, FEEDBACK_VERDICT,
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
    answer_repair repair = {0};
    if (partial) {
        TRY(find_repair(cx, wrong, paying_edits(question), &repair));
        record_repair(verdict, repair.edits);
        TRY(add_repair_notes(cx, wrong, &repair, &verdict->notes));
    }
    if (mistake != NULL) {
        verdict->score = mistake->score;
        return explain_score(cx, FEEDBACK_HINT,
                             "this is a known mistake, for which the rubric sets the score",
                             verdict);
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
    if (habit == NULL || is_mostly_right(wrong, &repair)) {
        return award_best_offer(cx, wrong, &own, &repair, verdict);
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
    if (habit == NULL || has_no_final_marks(wrong) || may_hold_work(wrong)) {
        return withhold_score(cx, verdict);
    }
    return explain_empty_effort(cx, wrong, habit, verdict);
}
