#include "grader/assess/context_free/form.h"

#include "core/grammar/regular.h"
#include "grader/assess/task.h"
#include "grader/support/rules.h"

static outcome check_linear(context *cx, const reading *answer, note_list *faults) {
    const fsm_grammar *grammar = answer->grammar;
    const uint32_t not_right = fsm_first_nonlinear_rule(grammar, FSM_RIGHT_LINEAR);
    const uint32_t not_left = fsm_first_nonlinear_rule(grammar, FSM_LEFT_LINEAR);
    if (not_right == FSM_NONE || not_left == FSM_NONE) {
        return OUTCOME_OK;
    }
    const uint32_t later = not_right > not_left ? not_right : not_left;
    text sentence = text_start(cx);
    text_add(&sentence, "the problem asks for a regular grammar, but ");
    rule_add(&sentence, grammar, grammar->rules[not_right]);
    if (not_right == not_left) {
        text_add(&sentence, " is neither right-linear nor left-linear");
    } else {
        text_add(&sentence, " is not right-linear, and ");
        rule_add(&sentence, grammar, grammar->rules[not_left]);
        text_add(&sentence, " is not left-linear");
    }
    note fault = {.code = "not-linear",
                  .at = answer->rule_places != NULL ? answer->rule_places[later] : NOWHERE};
    TRY(text_finish(&sentence, &fault.message));
    return note_push(cx, faults, fault);
}

static outcome check_pda(context *cx, const problem *question, const fsm_pda *pda,
                         note_list *faults) {
    if (pda->acceptance != question->acceptance) {
        TRY(note_add(cx, faults, FEEDBACK_VERDICT, "wrong-acceptance", NOWHERE,
                     "the problem asks for acceptance by %s, but your PDA accepts by %s",
                     acceptance_phrases[question->acceptance],
                     acceptance_phrases[pda->acceptance]));
    }
    if (question->max_states > 0 && pda->states.count > question->max_states) {
        TRY(note_add(cx, faults, FEEDBACK_VERDICT, "too-many-states", NOWHERE,
                     "the problem allows at most %u state%s, but your PDA has %u",
                     question->max_states, question->max_states == 1 ? "" : "s",
                     pda->states.count));
    }
    return OUTCOME_OK;
}

outcome find_form_faults(context *cx, const problem *question, const reading *answer,
                         note_list *faults) {
    if (question->form == FORM_ANY) {
        return OUTCOME_OK;
    }
    const form_traits *asked = &traits_of_form[question->form];
    if (device_of(answer) != asked->device) {
        return note_add(cx, faults, FEEDBACK_VERDICT, "wrong-machine", NOWHERE,
                        "the problem asks for %s, but your answer is %s", asked->phrase,
                        device_phrase(answer));
    }
    if (answer->pda != NULL) {
        TRY(check_pda(cx, question, answer->pda, faults));
    } else if (!asked->beyond_regular) {
        TRY(check_linear(cx, answer, faults));
    }
    const task *exercise = question->task;
    return exercise->check_form == NULL ? OUTCOME_OK
                                        : exercise->check_form(cx, question, answer, faults);
}
