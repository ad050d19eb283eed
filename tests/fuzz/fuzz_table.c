/* Any bytes as a table: the first byte chooses the hints. Both table readers must agree. */
#include <stdlib.h>
#include <string.h>

#include "grader/read/read.h"
#include "grader/read/table/table.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool same_moves(const fsm_machine *left, const fsm_machine *right) {
    const uint32_t states = left->state_count;
    return left->kind == right->kind && states == right->state_count &&
           fsm_names_equal(left->state_names, right->state_names) &&
           fsm_names_equal(left->symbols, right->symbols) &&
           memcmp(left->final, right->final, states * sizeof *left->final) == 0 &&
           memcmp(left->first_move, right->first_move, (states + 1) * sizeof(uint32_t)) == 0 &&
           memcmp(left->moves, right->moves, left->first_move[states] * sizeof *left->moves) == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const symbols[] = {"0", "1", "a", "b"};
    static const machine_form forms[] = {FORM_ANY, FORM_DFA, FORM_MOORE, FORM_MEALY};
    if (size == 0) {
        return 0;
    }
    const machine_form form = forms[data[0] % COUNT_OF(forms)];
    const read_hints hints = {.alphabet = {form == FORM_ANY ? 0 : 4, symbols}, .form = form};
    const bytes content = {(const char *)data + 1, size - 1};
    context cx;
    context_init(&cx, &answer_limits);
    reading fast = {0};
    reading slow = {0};
    bool done = false;
    grid cells;
    outcome status = read_grid(&cx, content, &slow.notes, &cells);
    status = status == OUTCOME_OK ? read_table(&cx, &cells, &hints, &slow) : status;
    if (status == OUTCOME_FAILED ||
        read_plain_table(&cx, content, &hints, &fast, &done) != OUTCOME_OK ||
        (done && (status != OUTCOME_OK || !same_moves(&fast.machine, &slow.machine))) ||
        read_machine(&cx, content, &hints, &slow) == OUTCOME_FAILED) {
        abort();
    }
    context_release(&cx);
    return 0;
}
