/* convert: the given machine, expression or grammar, in the form that `machine:` names. */
#include "core/equivalence.h"
#include "core/repair.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/effort.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/assess/form.h"
#include "grader/assess/machine_answer.h"
#include "grader/assess/task.h"
#include "grader/assess/wrong_answer.h"

/* With fewer, a guess would often be one edit from the systematic mistake. */
enum { FEWEST_STATES_FOR_A_SLIP = 3 };
/* Scores rest on this, so it follows no flag. */
enum { STEPS_FOR_A_SLIP = 1000 * 1000 };

static outcome prepare(context *cx, problem *question) {
    if (question->form == FORM_ANY) {
        return REFUSE_PROBLEM(cx, question,
                              "the task convert needs `machine` to say what to convert to: dfa, "
                              "nfa, enfa, regex, moore, mealy, regular-grammar, cfg or pda");
    }
    /* The family keeps this, and the problem may be moved. */
    const language_source given = {
        .read = fsm_arena_copy(arena_of(cx), question->given, 1, sizeof *question->given)};
    if (given.read == NULL) {
        return out_of_memory(cx);
    }
    return question->family->adopt(cx, question, given,
                                   given.read->grammar != NULL ? "the given grammar"
                                                               : "the given machine");
}

/* The Mealy machine in which each move outputs what its source does, and not its target. */
static fsm_status with_source_outputs(fsm_arena *arena, const fsm_machine *moore,
                                      fsm_machine *mealy) {
    fsm_output *outputs = FSM_NEW(arena, fsm_output, moore->first_move[moore->state_count]);
    if (outputs == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t id = 0; id < moore->state_count; id++) {
        for (uint32_t i = moore->first_move[id]; i < moore->first_move[id + 1]; i++) {
            outputs[i] = moore->state_output[id];
        }
    }
    *mealy = *moore;
    mealy->kind = FSM_MEALY;
    mealy->state_output = NULL;
    mealy->move_output = outputs;
    return FSM_OK;
}

typedef enum { SOURCE_OUTPUTS_NOT_USED, SOURCE_OUTPUTS_USED, SOURCE_OUTPUTS_AND_SLIP } output_habit;

static fsm_status find_output_habit(fsm_workspace *work, const fsm_machine *moore,
                                    const fsm_machine *answer, output_habit *found) {
    fsm_machine mistaken;
    fsm_comparison comparison;
    FSM_TRY(with_source_outputs(&work->arena, moore, &mistaken));
    FSM_TRY(fsm_compare(work, &mistaken, answer, (fsm_compare_options){0}, &comparison));
    if (empty_effort(&comparison.minimal_answer) != NULL) {
        return FSM_OK;
    }
    if (comparison.verdict == FSM_EQUIVALENT) {
        *found = SOURCE_OUTPUTS_USED;
    } else if (live_states(&comparison.minimal_reference) >= FEWEST_STATES_FOR_A_SLIP) {
        const fsm_repair_options one_edit = {FSM_REPAIR_CELLS, 1, NULL, STEPS_FOR_A_SLIP, 0};
        fsm_repair repair;
        FSM_TRY(fsm_least_repair(work, &comparison.answer, &comparison.minimal_reference, one_edit,
                                 &repair));
        if (repair.outcome == FSM_REPAIR_FOUND) {
            *found = SOURCE_OUTPUTS_AND_SLIP;
        }
    }
    return FSM_OK;
}

static outcome credit_source_outputs(context *cx, const problem *question, const reading *answer,
                                     result *verdict) {
    if (answer->machine.kind != FSM_MEALY || verdict->repair_edits == 1) {
        return OUTCOME_OK;
    }
    output_habit found = SOURCE_OUTPUTS_NOT_USED;
    TRY(unless_over_limit(
        cx, find_output_habit(&cx->work, &question->given[0].machine, &answer->machine, &found)));
    if (found == SOURCE_OUTPUTS_NOT_USED) {
        return OUTCOME_OK;
    }
    const step_marks marks = {.habit = "taking the output from the state that a move leaves"};
    credit_offer offer = {share_for_steps(&marks), reason_for_steps(cx, &marks, "moves")};
    if (found == SOURCE_OUTPUTS_AND_SLIP && offer.reason != NULL) {
        const uint32_t size = reference_size(question);
        offer.share *= share_after_edits(question, size, 1);
        if (credit_for_share(question, offer.share) <= verdict->score) {
            return OUTCOME_OK;
        }
        offer.reason = format_string(cx, "%s; one more mistake costs %d%% of the rest",
                                     offer.reason, as_percent(edit_cost(question, size)));
    }
    if (offer.reason == NULL) {
        return out_of_memory(cx);
    }
    TRY(note_habit(cx,
                   "your outputs come one step late: a move must give the output of the state that "
                   "it enters, not of the state that it leaves",
                   &verdict->notes));
    bool in_form;
    result trial = *verdict;
    trial.notes = (note_list){0};
    TRY(check_form_despite_slip(cx, question, answer, &trial, &in_form));
    return in_form ? raise_to_offer(cx, question, offer, verdict) : OUTCOME_OK;
}

static outcome assess_conversion(context *cx, const problem *question, bytes answer,
                                 result *verdict) {
    if (question->form == FORM_MEALY && question->given[0].machine.kind == FSM_MOORE) {
        return assess_machine_with(cx, question, answer, credit_source_outputs, verdict);
    }
    return assess_machine(cx, question, answer, verdict);
}

const task convert_task = {
    .name = "convert",
    .given_count = 1,
    .takes_given = {[DEVICE_MACHINE] = true, [DEVICE_GRAMMAR] = true, [DEVICE_PDA] = true},
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT OTHER_FORMATS,
    .prepare = prepare,
    .assess = assess_conversion,
};
