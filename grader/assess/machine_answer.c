#include "grader/assess/machine_answer.h"

#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/handed_back.h"
#include "grader/assess/credit/merging.h"
#include "grader/assess/feedback/diagnosis.h"
#include "grader/assess/form.h"
#include "grader/assess/language.h"
#include "grader/assess/reference.h"
#include "grader/assess/sealed.h"
#include "grader/assess/task.h"

enum { FEWEST_STATES_FOR_A_SLIP = 4 };

/* There is nothing to compare. A table of outputs may have been misread, so a person should look.
 */
static outcome judge_wrong_kind(context *cx, const problem *question, const reading *answer,
                                result *verdict) {
    const bool wants_output = problem_kind(question) != FSM_ACCEPTOR;
    const char *wanted = question->form == FORM_ANY && wants_output ? "a machine with output"
                                                                    : form_phrase(question->form);
    verdict->status = STATUS_INCORRECT;
    verdict->needs_review = true;
    return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "wrong-machine", NOWHERE,
                    "the problem asks for %s, %s, but your answer is %s", wanted,
                    wants_output ? "which writes outputs" : "which accepts or rejects words",
                    answer->notation == NOTATION_REGEX ? form_phrase(FORM_REGEX)
                                                       : kind_phrase(answer->machine.kind));
}

static outcome judge_form(context *cx, const problem *question, const reading *answer,
                          result *verdict) {
    note_list faults = {0};
    bool kept;
    TRY(check_form(cx, question, answer, &faults, &kept));
    if (kept) {
        return OUTCOME_OK;
    }
    bool handed_back = false;
    /* The right language is the given machine's, except where the task changes it. */
    if (question->given_count > 0 && !question->task->flips_language) {
        TRY(is_handed_back(cx, question, answer, &handed_back));
    }
    if (handed_back) {
        TRY(judge_handed_back(cx, question, answer, verdict));
        return notes_append(cx, &verdict->notes, &faults);
    }
    const bool accepts = answer->machine.kind == FSM_ACCEPTOR;
    TRY(judge_wrong_form(cx, question, &faults,
                         accepts ? "has the right language" : "gives the right outputs", verdict));
    credit_offer merging;
    TRY(offer_for_merging(cx, question, answer, STATUS_CORRECT, &faults, &merging));
    return merging.reason == NULL ? OUTCOME_OK : award_offer(cx, question, merging, verdict);
}

bool could_be_one_slip(const reading *answer, const result *verdict) {
    return verdict->repair_edits == 1 && verdict->score > 0 && answer->notation != NOTATION_REGEX &&
           answer->machine.state_count >= FEWEST_STATES_FOR_A_SLIP;
}

/*
 * Otherwise a slip would pay: a nearly right NFA would beat a right one where a DFA is asked, and
 * the question with one cell spoilt would beat the question handed back.
 */
static outcome discount_wrong_form(context *cx, const problem *question, const reading *answer,
                                   result *verdict) {
    bool kept;
    TRY(check_form_despite_slip(cx, question, answer, verdict, &kept));
    if (kept || !verdict->has_score || verdict->score <= 0) {
        return OUTCOME_OK;
    }
    bool same_shape;
    TRY(has_shape_of_question(cx, question, answer, &same_shape));
    if (!is_known_mistake(verdict) && same_shape) {
        verdict->needs_review |= could_be_one_slip(answer, verdict);
        return credit_limit(cx, question, verdict, 0, "it is still in the form of the question");
    }
    credit_offer merging;
    TRY(offer_for_merging(cx, question, answer, STATUS_INCORRECT, &verdict->notes, &merging));
    if (merging.reason == NULL || is_known_mistake(verdict)) {
        return discount_for_wrong_form(cx, question, verdict);
    }
    const double share = verdict->score / question->points * merging.share;
    return credit_limit(cx, question, verdict, credit_for_share(question, share),
                        "it also has more states than it needs");
}

static bool is_comparable(const problem *question, const reading *answer) {
    return (answer->machine.kind == FSM_ACCEPTOR) == (problem_kind(question) == FSM_ACCEPTOR);
}

static outcome compare(context *cx, const problem *question, const reading *answer,
                       result *verdict) {
    fsm_dfa minimal;
    return is_comparable(question, answer) ? judge_language(cx, question, answer, verdict, &minimal)
                                           : judge_wrong_kind(cx, question, answer, verdict);
}

static outcome score(context *cx, const problem *question, const reading *answer, result *verdict) {
    if (!is_comparable(question, answer)) {
        return OUTCOME_OK;
    }
    return verdict->status == STATUS_CORRECT ? judge_form(cx, question, answer, verdict)
                                             : discount_wrong_form(cx, question, answer, verdict);
}

static outcome run(context *cx, const problem *question, fsm_word word, bool *accepted) {
    fsm_trace trace;
    TRY_CORE(cx, fsm_run(&cx->work, &question->reference, word, &trace));
    *accepted = trace.accepted;
    return OUTCOME_OK;
}

const family finite_family = {
    .adopt = reference_adopt_source,
    .seal = sealed_make,
    .adopt_sealed = reference_adopt_sealed,
    .run = run,
    .read = read_machine,
    .compare = compare,
    .score = score,
};

outcome assess_machine_with(context *cx, const problem *question, bytes content,
                            machine_diagnosis *diagnose, result *verdict) {
    TRY(assess_machine(cx, question, content, verdict));
    if (verdict->status != STATUS_INCORRECT || !is_comparable(question, verdict->answer)) {
        return OUTCOME_OK;
    }
    TRY(diagnose(cx, question, verdict->answer, verdict));
    order_diagnoses(&verdict->notes);
    return OUTCOME_OK;
}
