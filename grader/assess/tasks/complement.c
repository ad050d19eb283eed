/* complement: a DFA for the words over the alphabet that the given machine rejects. */
#include "core/minimize.h"
#include "core/transform.h"
#include "core/trim.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/handed_back.h"
#include "grader/assess/credit/offer.h"
#include "grader/assess/form.h"
#include "grader/assess/machine_answer.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"
#include "grader/support/named_dfa.h"

static outcome complement_of(context *cx, const fsm_machine *given, fsm_machine *complement) {
    fsm_dfa minimal;
    fsm_dfa flipped;
    TRY_CORE(cx, fsm_canonical(&cx->work, given, &minimal));
    TRY_CORE(cx, fsm_complement(arena_of(cx), &minimal, &flipped));
    return machine_of_dfa(cx, &flipped, complement);
}

static outcome prepare(context *cx, problem *question) {
    TRY(require_given_acceptor(cx, question));
    TRY(imply_form(cx, question, FORM_DFA));
    fsm_machine given;
    fsm_machine complement;
    TRY(problem_widen(cx, question, &question->given[0].machine, "the given machine", &given));
    TRY(complement_of(cx, &given, &complement));
    return reference_adopt(cx, question, &complement, "the complement");
}

/* A comparison that passes a limit only costs a hint: the grade is already known. */
static outcome is_equivalent(context *cx, const fsm_machine *model, const reading *answer,
                             bool *equivalent) {
    fsm_comparison comparison;
    const outcome done = from_core(
        cx, fsm_compare(&cx->work, model, &answer->machine, (fsm_compare_options){0}, &comparison));
    *equivalent = done == OUTCOME_OK && comparison.verdict == FSM_EQUIVALENT;
    return done == OUTCOME_OVER_LIMIT ? OUTCOME_OK : done;
}

/* It is one edit in the given table, though not once its dead rows are left out or merged. */
static outcome credit_forgotten_dead_state(context *cx, const problem *question,
                                           const reading *answer, result *verdict) {
    const bool *productive;
    bool in_form;
    result trial = *verdict;
    trial.notes = (note_list){0};
    TRY_CORE(cx, fsm_productive(arena_of(cx), &answer->machine, &productive));
    TRY(check_form_despite_slip(cx, question, answer, &trial, &in_form));
    if (!in_form || !productive[answer->machine.starts.states[0].id]) {
        return OUTCOME_OK;
    }
    const uint32_t size = reference_size(question);
    const credit_offer offer = {
        share_after_edits(question, size, 1),
        format_string(
            cx, "the forgotten dead state counts as one change, which costs %d%% of the points",
            as_percent(edit_cost(question, size)))};
    return offer.reason == NULL ? out_of_memory(cx) : raise_to_offer(cx, question, offer, verdict);
}

static outcome judge_flipped_too_early(context *cx, const problem *question, const reading *answer,
                                       result *verdict) {
    const fsm_machine *given = &question->given[0].machine;
    note_list *notes = &verdict->notes;
    bool *final = NEW(cx, bool, given->state_count);
    if (final == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t id = 0; id < given->state_count; id++) {
        final[id] = !given->final[id];
    }
    fsm_machine flipped = *given;
    flipped.final = final;
    bool matches;
    TRY(is_equivalent(cx, &flipped, answer, &matches));
    if (!matches) {
        return OUTCOME_OK;
    }
    if (fsm_is_deterministic(given)) {
        TRY(credit_forgotten_dead_state(cx, question, answer, verdict));
        return note_add(cx, notes, FEEDBACK_HINT, "flipped-incomplete", NOWHERE,
                        "you flipped the final states of an incomplete DFA, so a word that meets a "
                        "missing move is still rejected; add the dead state first");
    }
    return note_add(cx, notes, FEEDBACK_HINT, "flipped-nfa", NOWHERE,
                    "you flipped the final states of an NFA, where a word can have both accepting "
                    "and rejecting paths, or none; make a complete DFA first");
}

static outcome diagnose(context *cx, const problem *question, const reading *answer,
                        result *verdict) {
    const reading *given = &question->given[0];
    bool unchanged;
    TRY(is_equivalent(cx, &given->machine, answer, &unchanged));
    if (unchanged) {
        bool handed_back;
        TRY(is_handed_back(cx, question, answer, &handed_back));
        if (handed_back) {
            return judge_handed_back(cx, question, answer, verdict);
        }
        return note_add(cx, &verdict->notes, FEEDBACK_HINT, "not-flipped", NOWHERE,
                        "your machine accepts the same words as the given one; you still need to "
                        "swap its final and non-final states");
    }
    if (given->notation == NOTATION_REGEX) {
        return OUTCOME_OK;
    }
    return judge_flipped_too_early(cx, question, answer, verdict);
}

static outcome assess_complement(context *cx, const problem *question, bytes answer,
                                 result *verdict) {
    return assess_machine_with(cx, question, answer, diagnose, verdict);
}

const task complement_task = {
    .name = "complement",
    .given_count = 1,
    .flips_language = true,
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT DFA_EXAMPLE,
    .prepare = prepare,
    .assess = assess_complement,
};
