#include "grader/assess/reference.h"

#include "core/equivalence.h"
#include "core/minimize.h"
#include "core/transform.h"
#include "grader/assess/feedback/misreadings.h"
#include "grader/assess/form.h"
#include "grader/assess/sealed.h"
#include "grader/assess/task.h"

outcome imply_form(context *cx, problem *question, machine_form form) {
    if (question->form != FORM_ANY && question->form != form) {
        return REFUSE_PROBLEM(cx, question,
                              "the answer to this %s task is %s, but `machine` asks for %s; "
                              "remove `machine`",
                              question->task->name, form_phrase(form), form_phrase(question->form));
    }
    question->form = form;
    return OUTCOME_OK;
}

outcome require_given_acceptor(context *cx, const problem *question) {
    const fsm_kind kind = question->given[0].machine.kind;
    if (kind != FSM_ACCEPTOR) {
        return REFUSE_PROBLEM(cx, question,
                              "the task %s needs an automaton with final states, but `given` is %s",
                              question->task->name, kind_phrase(kind));
    }
    return OUTCOME_OK;
}

static outcome check_rules_fit(context *cx, const problem *question, fsm_kind kind,
                               const char *role) {
    const machine_form form = question->form;
    const bool wants_output = traits_of_form[form].kind != FSM_ACCEPTOR;
    if (form != FORM_ANY && wants_output != (kind != FSM_ACCEPTOR)) {
        return REFUSE_PROBLEM(cx, question, "`machine` asks for %s, but %s is %s",
                              form_phrase(form), role, kind_phrase(kind));
    }
    if (form == FORM_REGEX && form_counts_states(question)) {
        return REFUSE_PROBLEM(cx, question,
                              "a regular expression has no states, so `minimal`, `complete` and "
                              "`max_states` do not apply to it");
    }
    if (question->minimal && traits_of_form[form].nondeterministic) {
        return REFUSE_PROBLEM(cx, question,
                              "`minimal` applies to deterministic machines only; limit the size "
                              "of an NFA with `max_states`");
    }
    return OUTCOME_OK;
}

static outcome check_max_states(context *cx, const problem *question) {
    const fsm_dfa *minimal = &question->minimal_reference;
    const bool deterministic = form_is_deterministic(question) || minimal->kind != FSM_ACCEPTOR;
    if (question->max_states == 0 || !deterministic) {
        return OUTCOME_OK;
    }
    const bool spare = !question->complete && fsm_dfa_dead_state(minimal).id != FSM_NONE;
    const uint32_t needed = minimal->state_count - (spare ? 1 : 0);
    if (question->max_states < needed) {
        return REFUSE_PROBLEM(cx, question,
                              "`max_states` is %u, but no right answer has fewer than %u states",
                              question->max_states, needed);
    }
    return OUTCOME_OK;
}

/* Brings a machine to the alphabet and kind in which the problem compares. */
static outcome make_comparable(context *cx, const problem *question, const fsm_machine *written,
                               const char *role, fsm_machine *machine, fsm_dfa *minimal) {
    TRY(problem_widen(cx, question, written, role, machine));
    if (question->ignore_first_output) {
        const fsm_machine widened = *machine;
        TRY_CORE(cx, fsm_to_mealy(arena_of(cx), &widened, machine));
    }
    return from_core(cx, fsm_canonical(&cx->work, machine, minimal));
}

static outcome refuse_if_equivalent(context *cx, const known_mistake *mistake,
                                    const fsm_machine *other, const char *complaint) {
    fsm_comparison comparison;
    TRY_CORE(cx, fsm_compare(&cx->work, other, &mistake->machine, (fsm_compare_options){0},
                             &comparison));
    if (comparison.verdict == FSM_EQUIVALENT) {
        return REFUSE(cx, "bad-problem", mistake->at, "this known mistake is equivalent to %s",
                      complaint);
    }
    return OUTCOME_OK;
}

static outcome prepare_mistake(context *cx, const problem *question, uint32_t index) {
    known_mistake *mistake = &question->mistakes[index];
    const fsm_kind kind = problem_kind(question);
    if (mistake->source.read != NULL && !has_machine(mistake->source.read)) {
        return REFUSE(cx, "bad-problem", mistake->at,
                      "this known mistake is %s, but the answer is a finite machine",
                      device_phrase(mistake->source.read));
    }
    const bool converts = question->ignore_first_output && mistake->machine.kind == FSM_MOORE;
    if (mistake->machine.kind != kind && !converts) {
        return REFUSE(cx, "bad-problem", mistake->at,
                      "this known mistake is %s, but the reference is %s",
                      kind_phrase(mistake->machine.kind), kind_phrase(kind));
    }
    const outcome made = make_comparable(cx, question, &mistake->machine, "this known mistake",
                                         &mistake->machine, &mistake->minimal);
    if (made != OUTCOME_OK) {
        cx->trouble.at = mistake->at;
        return made;
    }
    if (question->has_reference) {
        TRY(refuse_if_equivalent(cx, mistake, &question->reference,
                                 "the reference, so it is a right answer"));
    }
    for (uint32_t earlier = 0; earlier < index; earlier++) {
        TRY(refuse_if_equivalent(cx, mistake, &question->mistakes[earlier].machine,
                                 "an earlier one, so it would never apply"));
    }
    return OUTCOME_OK;
}

static outcome prepare_mistakes(context *cx, const problem *question) {
    for (uint32_t i = 0; i < question->mistake_count; i++) {
        TRY(prepare_mistake(cx, question, i));
    }
    return OUTCOME_OK;
}

static outcome adopt_kind(context *cx, problem *question, fsm_kind kind, fsm_names outputs,
                          const char *role) {
    TRY(check_rules_fit(cx, question, kind, role));
    question->ignore_first_output = kind == FSM_MEALY || question->form == FORM_MEALY;
    question->hints.outputs = outputs;
    return OUTCOME_OK;
}

outcome reference_adopt(context *cx, problem *question, const fsm_machine *machine,
                        const char *role) {
    TRY(adopt_kind(cx, question, machine->kind, machine->outputs, role));
    TRY(make_comparable(cx, question, machine, role, &question->reference,
                        &question->minimal_reference));
    question->has_reference = true;
    TRY(check_max_states(cx, question));
    return prepare_mistakes(cx, question);
}

outcome reference_adopt_source(context *cx, problem *question, language_source source,
                               const char *role) {
    if (!has_machine(source.read)) {
        return REFUSE_PROBLEM(cx, question,
                              "`machine` asks for %s, but %s is %s, which may have none; only a "
                              "right-linear or left-linear grammar can be used",
                              form_phrase(question->form), role, device_phrase(source.read));
    }
    TRY(reference_adopt(cx, question, &source.read->machine, role));
    return question->key != NULL ? find_misreadings(cx, question) : OUTCOME_OK;
}

outcome reference_adopt_given(context *cx, problem *question) {
    return reference_adopt(cx, question, &question->given[0].machine, "the given machine");
}

outcome reference_adopt_sealed(context *cx, problem *question) {
    const sealed_key *key = question->sealed;
    TRY(adopt_kind(cx, question, key->kind, key->outputs, "the reference"));
    return prepare_mistakes(cx, question);
}
