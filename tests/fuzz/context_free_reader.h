/* Reads with hints and without, and checks that two methods agree on what was read. */
#ifndef TESTS_FUZZ_CONTEXT_FREE_READER_H
#define TESTS_FUZZ_CONTEXT_FREE_READER_H

#include <stdlib.h>

#include "core/grammar/slices.h"
#include "grader/read/read.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline fsm_status confirm_first_words(fsm_workspace *work, fsm_language language) {
    fsm_grammar grammar;
    fsm_slices slices;
    FSM_TRY(fsm_language_grammar(work, language, &grammar));
    FSM_TRY(fsm_list_slices(work, &grammar, 4, &slices));
    for (uint32_t length = 0; length <= slices.longest; length++) {
        fsm_word word;
        uint32_t found;
        fsm_names spelling;
        bool holds = true;
        FSM_TRY(fsm_first_words(&work->arena, &slices, slices.by_length[length], 1, &word, &found));
        if (found > 0) {
            FSM_TRY(fsm_spell(&work->arena, slices.symbols, word, &spelling));
            FSM_TRY(fsm_language_holds(work, language, spelling, &holds));
        }
        if (!holds) {
            return FSM_INCONSISTENT;
        }
    }
    return FSM_OK;
}

static inline void fuzz_context_free_reader(machine_form form, const uint8_t *data, size_t size) {
    static const char *const symbols[] = {"(", ")", "0", "a", "b", "id"};
    const read_hints hints[] = {
        {.form = FORM_ANY},
        {.form = form},
        {.form = form, .alphabet = {6, symbols}, .acceptance = FSM_BY_EMPTY_STACK}};
    limits small = answer_limits;
    small.states = 2000;
    small.steps = 20000;
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        context cx;
        context_init(&cx, &small);
        reading result;
        outcome status = read_device(&cx, (bytes){(const char *)data, size}, &hints[i], &result);
        if (status == OUTCOME_OK && language_of(&result).machine == NULL) {
            status = from_core(&cx, confirm_first_words(&cx.work, language_of(&result)));
        }
        if (status == OUTCOME_FAILED) {
            abort();
        }
        context_release(&cx);
    }
}

#endif
