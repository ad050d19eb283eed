/* Grades any bytes as a grammar and as a PDA, and writes out again what was read. */
#include <stdlib.h>

#include "grader/assess/assess.h"
#include "grader/assess/task.h"
#include "grader/present/lecture/formats.h"
#include "grader/support/slice.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static void set_problem(context *cx, machine_form form, reading *key, problem *question) {
    const char *rules = form == FORM_REGULAR_GRAMMAR ? "S -> aS | bA\nA -> ε" : "S -> aSbS | ε";
    require(read_device(cx, slice_of(rules), &(read_hints){0}, key) == OUTCOME_OK);
    *question = (problem){.id = "p",
                          .points = 10,
                          .task = &design_task,
                          .form = form,
                          .key = key,
                          .credit = DEFAULT_CREDIT_RULES};
    require(problem_prepare(cx, question) == OUTCOME_OK);
}

static void write_again(context *cx, const reading *answer, size_t choice) {
    static const conversion targets[] = {TO_TABLE, TO_CFG, TO_PDA};
    static const convert_format formats[] = {AS_CSV, AS_LATEX, AS_JFLAP, AS_DOT};
    converted made;
    document steps = {0};
    text out = text_start(cx);
    outcome status =
        convert_machine(cx, answer, targets[choice % COUNT_OF(targets)], &steps, &made);
    if (status == OUTCOME_OK) {
        status =
            converted_add(&out, formats[choice % COUNT_OF(formats)], &made, NULL, &(note_list){0});
    }
    require(status != OUTCOME_FAILED);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const machine_form forms[] = {FORM_CFG, FORM_PDA, FORM_REGULAR_GRAMMAR};
    static context setting;
    static reading keys[COUNT_OF(forms)];
    static problem problems[COUNT_OF(forms)];
    limits tight = answer_limits;
    tight.states = 2000;
    tight.steps = 30000;
    if (problems[0].task == NULL) {
        context_init(&setting, &tight);
        for (size_t i = 0; i < COUNT_OF(forms); i++) {
            set_problem(&setting, forms[i], &keys[i], &problems[i]);
        }
    }
    context cx;
    result verdict;
    context_init(&cx, &tight);
    require(assess(&cx, &problems[size % COUNT_OF(problems)], (bytes){(const char *)data, size},
                   &verdict) == OUTCOME_OK);
    require(verdict.status != STATUS_MISSING && verdict.score >= 0);
    require((verdict.status == STATUS_CORRECT) == (verdict.score >= verdict.points));
    if (verdict.answer != NULL) {
        write_again(&cx, verdict.answer, size / COUNT_OF(problems));
    }
    context_release(&cx);
    return 0;
}
