/* Checks a problem against its task, and has the task and the family prepare it. */
#include "grader/assess/family.h"
#include "grader/assess/reference.h"
#include "grader/assess/sealed.h"
#include "grader/assess/task.h"
#include "grader/read/description/description.h"

static outcome check_machines_named(context *cx, const problem *question) {
    const task *exercise = question->task;
    const bool has_key =
        question->key != NULL || question->language != NULL || question->sealed != NULL;
    if (exercise->given_count == 0 && question->given_count > 0) {
        return REFUSE_PROBLEM(cx, question,
                              "the task %s takes no `given`; name another `task`, or use "
                              "`reference` for the answer key",
                              exercise->name);
    }
    if (exercise->given_count == 0 && !has_key) {
        return REFUSE_PROBLEM(cx, question, "the task %s needs a `reference` or a `regex`",
                              exercise->name);
    }
    if (exercise->given_count != question->given_count) {
        return REFUSE_PROBLEM(cx, question, "the task %s needs %s in `given`", exercise->name,
                              exercise->given_count == 1 ? "one machine"
                                                         : "a list of two machines");
    }
    if (exercise->given_count > 0 && has_key) {
        return REFUSE_PROBLEM(cx, question,
                              "in the task %s the answer follows from `given`, so remove the "
                              "`reference` or `regex`",
                              exercise->name);
    }
    return OUTCOME_OK;
}

/* A key that makes sense only where the answer is a machine, or NULL. */
static const char *machine_key_in(const problem *question) {
    if (question->form != FORM_ANY) {
        return "machine";
    }
    if (question->minimal) {
        return "minimal";
    }
    if (question->complete) {
        return "complete";
    }
    if (question->max_states > 0) {
        return "max_states";
    }
    return question->mistake_count > 0 ? "mistakes" : NULL;
}

static outcome check_keys(context *cx, const problem *question) {
    const task *exercise = question->task;
    if (exercise->takes_word != (question->word != NULL)) {
        return REFUSE_PROBLEM(cx, question, "the task %s %s `word`", exercise->name,
                              exercise->takes_word ? "needs a" : "takes no");
    }
    const char *stray = exercise->shape == ANSWER_STEPS ? machine_key_in(question) : NULL;
    if (stray != NULL) {
        return REFUSE_PROBLEM(cx, question,
                              "the answer to the task %s is not a machine, so remove `%s`",
                              exercise->name, stray);
    }
    return OUTCOME_OK;
}

static outcome check_given_devices(context *cx, const problem *question) {
    const task *exercise = question->task;
    for (uint32_t i = 0; i < question->given_count; i++) {
        const reading *given = &question->given[i];
        const device_kind device = device_of(given);
        if (exercise->takes_given[device] ||
            (device == DEVICE_MACHINE && !exercise->takes_given[DEVICE_GRAMMAR])) {
            continue;
        }
        return REFUSE_PROBLEM(
            cx, question, "the task %s needs %s in `given`, but it is %s", exercise->name,
            exercise->takes_given[DEVICE_GRAMMAR] ? "a grammar" : "a finite machine",
            device_phrase(given));
    }
    return OUTCOME_OK;
}

static outcome check_mistake_scores(context *cx, const problem *question) {
    for (uint32_t i = 0; i < question->mistake_count; i++) {
        const known_mistake *mistake = &question->mistakes[i];
        if (mistake->score < 0 || (mistake->score >= question->points && mistake->score > 0)) {
            return REFUSE(
                cx, "bad-problem", mistake->at,
                "a known mistake's `score` is in points, from 0 to less than the problem's %g",
                question->points);
        }
    }
    return OUTCOME_OK;
}

static outcome settle_alphabet(context *cx, problem *question) {
    fsm_arena *arena = arena_of(cx);
    if (question->alphabet.count > 0) {
        return from_core(cx, fsm_alphabet_make(arena, question->alphabet, &question->alphabet));
    }
    if (question->key != NULL) {
        question->alphabet = symbols_of(question->key);
    } else if (question->language != NULL) {
        question->alphabet = question->language->hints.alphabet;
    }
    for (uint32_t i = 0; i < question->given_count; i++) {
        TRY_CORE(cx, fsm_alphabet_union(arena, question->alphabet, symbols_of(&question->given[i]),
                                        &question->alphabet));
    }
    return OUTCOME_OK;
}

/* By the form asked for, or without one by what the key is. */
static const family *family_for(const problem *question) {
    if (question->sealed != NULL) {
        return question->sealed->by_length != NULL ? &context_free_family : &finite_family;
    }
    const bool key_decides = question->form == FORM_ANY && question->key != NULL;
    const bool is_finite = key_decides ? device_of(question->key) == DEVICE_MACHINE
                                       : !is_context_free_form(question->form);
    return is_finite ? &finite_family : &context_free_family;
}

outcome problem_prepare(context *cx, problem *question) {
    if (question->task == NULL) {
        question->task = &design_task;
    }
    TRY(check_machines_named(cx, question));
    TRY(check_keys(cx, question));
    if (question->task->form != FORM_ANY) {
        TRY(imply_form(cx, question, question->task->form));
    }
    TRY(check_given_devices(cx, question));
    TRY(check_mistake_scores(cx, question));
    TRY(settle_alphabet(cx, question));
    question->family = family_for(question);
    question->hints = (read_hints){
        .alphabet = question->alphabet, .plus = question->plus, .acceptance = question->acceptance};
    TRY(question->task->prepare(cx, question));
    question->hints.form = question->form;
    question->hints.has_given = question->task->given_count > 0;
    question->hints.may_be_unfinished = question->task->builds_rows;
    question->hints.problem = question->id;
    return arena_of(cx)->exhausted ? out_of_memory(cx) : OUTCOME_OK;
}
