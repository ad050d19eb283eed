/* compare_grammars LENGTH REFERENCE ANSWER: the CPU milliseconds to read and compare both. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "core/grammar/compare.h"
#include "grader/read/read.h"
#include "grader/support/slice.h"

static outcome compare(context *cx, uint32_t length, char **rules) {
    const read_hints hints = {.form = FORM_CFG};
    reading reference;
    reading answer;
    TRY(read_device(cx, slice_of(rules[0]), &hints, &reference));
    TRY(read_device(cx, slice_of(rules[1]), &hints, &answer));
    fsm_slices words;
    fsm_bounded_comparison compared;
    TRY_CORE(cx, fsm_list_slices(&cx->work, reference.grammar, length, &words));
    TRY_CORE(cx, fsm_compare_slices(&cx->work, &words, answer.grammar, FSM_STOP_AT_A_DIFFERENCE,
                                    &compared));
    const bool agree = compared.checked_to == length && !compared.counterexample.found;
    return from_core(cx, agree ? FSM_OK : FSM_INCONSISTENT);
}

int main(int argument_count, char **arguments) {
    if (argument_count != 4) {
        return 2;
    }
    struct timespec before;
    struct timespec after;
    context cx;
    context_init(&cx, &answer_limits);
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &before);
    const outcome status = compare(&cx, (uint32_t)strtoul(arguments[1], NULL, 10), arguments + 2);
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &after);
    context_release(&cx);
    printf("%f\n", (double)(after.tv_sec - before.tv_sec) * 1e3 +
                       (double)(after.tv_nsec - before.tv_nsec) / 1e6);
    return status != OUTCOME_OK;
}
