#include "core/grammar/distance.h"

#include <string.h>

#include "core/grammar/analysis.h"
#include "core/internal/work.h"

static uint32_t *count_of(const fsm_step_counts *counts, uint32_t variable, uint32_t begin,
                          uint32_t end) {
    const size_t side = (size_t)counts->target.length + 1;
    return &counts->fewest[(variable * side + begin) * side + end];
}

static uint32_t steps_of_term(const fsm_step_counts *counts, fsm_element term, uint32_t begin,
                              uint32_t end) {
    if (end == begin + 1 && counts->target.terms[begin].is_variable == term.is_variable &&
        counts->target.terms[begin].id == term.id) {
        return 0;
    }
    return term.is_variable ? *count_of(counts, term.id, begin, end) : FSM_NONE;
}

/* `before[k]` steps reach position k of the target. Then one more term must reach `end`. */
static uint32_t extend(const fsm_step_counts *counts, const uint32_t *before, fsm_element term,
                       uint32_t begin, uint32_t end) {
    uint32_t best = FSM_NONE;
    for (uint32_t k = begin; k <= end; k++) {
        const uint32_t more =
            before[k] == FSM_NONE ? FSM_NONE : steps_of_term(counts, term, k, end);
        if (more != FSM_NONE && before[k] + more < best) {
            best = before[k] + more;
        }
    }
    return best != FSM_NONE && best > FSM_VERY_LONG ? FSM_VERY_LONG : best;
}

/*
 * One pass over the rules for one part of the target. `rows` has a row for each beginning of each
 * right side, with the steps from there to each position.
 */
static bool improve_part(const fsm_step_counts *counts, const fsm_grammar *grammar, uint32_t *rows,
                         uint32_t begin, uint32_t end) {
    const size_t side = (size_t)counts->target.length + 1;
    bool improved = false;
    for (uint32_t r = 0; r < grammar->rule_count; r++, rows += side) {
        const fsm_rule rule = grammar->rules[r];
        rows[end] = end == begin ? 1 : FSM_NONE;
        for (uint32_t i = 0; i < rule.body.length; i++, rows += side) {
            rows[side + end] = extend(counts, rows, rule.body.terms[i], begin, end);
        }
        uint32_t *known = count_of(counts, rule.head.id, begin, end);
        if (rows[end] < *known) {
            *known = rows[end];
            improved = true;
        }
    }
    return improved;
}

fsm_status fsm_count_steps(fsm_workspace *work, const fsm_grammar *grammar, fsm_phrase target,
                           fsm_step_counts *counts) {
    const uint64_t side = (uint64_t)target.length + 1;
    uint64_t row_count = 0;
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        row_count += (uint64_t)grammar->rules[r].body.length + 1;
    }
    uint64_t spent = 0;
    FSM_TRY(fsm_spend(work, &spent, side * side));
    FSM_TRY(fsm_spend(work, &spent, side * side * grammar->variables.count + side * row_count));
    const size_t cell_count = side * side * grammar->variables.count;
    *counts = (fsm_step_counts){target, FSM_NEW(&work->arena, uint32_t, cell_count)};
    uint32_t *rows = FSM_NEW(&work->arena, uint32_t, side * row_count);
    if (counts->fewest == NULL || rows == NULL) {
        return FSM_NO_MEMORY;
    }
    memset(counts->fewest, 0xff, cell_count * sizeof *counts->fewest);
    for (uint32_t begin = target.length + 1; begin-- > 0;) {
        for (uint32_t end = begin; end <= target.length; end++) {
            do {
                FSM_TRY(fsm_spend(work, &spent, row_count * (end - begin + 1)));
            } while (improve_part(counts, grammar, rows, begin, end));
        }
    }
    return FSM_OK;
}

fsm_status fsm_fewest_steps(fsm_workspace *work, const fsm_step_counts *counts, fsm_phrase form,
                            uint32_t *steps) {
    const uint32_t length = counts->target.length;
    uint32_t *row = FSM_NEW(&work->arena, uint32_t, (size_t)length + 1);
    if (row == NULL) {
        return FSM_NO_MEMORY;
    }
    memset(row, 0xff, ((size_t)length + 1) * sizeof *row);
    row[0] = 0;
    uint64_t spent = 0;
    for (uint32_t i = 0; i < form.length; i++) {
        FSM_TRY(fsm_spend(work, &spent, ((uint64_t)length + 1) * (length + 2) / 2));
        for (uint32_t end = length + 1; end-- > 0;) {
            row[end] = extend(counts, row, form.terms[i], 0, end);
        }
    }
    *steps = row[length];
    return FSM_OK;
}
