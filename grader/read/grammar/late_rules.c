#include "grader/read/grammar/late_rules.h"

#include "core/grammar/analysis.h"
#include "core/grammar/compare.h"

outcome rules_add_words(context *cx, const fsm_grammar *grammar, const fsm_rule *rules,
                        size_t count, bool *add) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    fsm_rule *all = NEW(cx, fsm_rule, grammar->rule_count + count);
    if (all == NULL) {
        return out_of_memory(cx);
    }
    fsm_grammar wider = *grammar;
    wider.rules = all;
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        all[r] = grammar->rules[r];
    }
    uint32_t longest = 0;
    for (size_t r = 0; r < count; r++) {
        if (!fsm_has_rule(&wider, rules[r])) {
            all[wider.rule_count++] = rules[r];
            longest = rules[r].body.length > longest ? rules[r].body.length : longest;
        }
    }
    fsm_slices words;
    fsm_bounded_comparison found;
    TRY_CORE(cx, fsm_list_slices(&cx->work, grammar, FSM_COUNTED_LENGTH + longest, &words));
    TRY_CORE(cx, fsm_compare_slices(&cx->work, &words, &wider, FSM_STOP_AT_A_DIFFERENCE, &found));
    *add = found.counterexample.found || found.checked_to < FSM_COUNTED_LENGTH ||
           found.checked_to < longest;
    fsm_arena_rewind(arena_of(cx), mark);
    return OUTCOME_OK;
}

typedef struct {
    const fsm_grammar *written;
    /* For each rule, its late block or NULL. */
    const late_block **block_of;
    /* The rules that are not late, and those that are. */
    fsm_grammar above;
    fsm_rule *late;
    size_t late_count;
} parted_grammar;

static outcome part_rules(context *cx, const place *places, late_blocks late, bool only_examples,
                          parted_grammar *parts) {
    const fsm_grammar *written = parts->written;
    fsm_rule *above = NEW(cx, fsm_rule, written->rule_count);
    *parts = (parted_grammar){written, NEW(cx, const late_block *, written->rule_count), *written,
                              NEW(cx, fsm_rule, written->rule_count), 0};
    if (above == NULL || parts->block_of == NULL || parts->late == NULL) {
        return out_of_memory(cx);
    }
    parts->above.rules = above;
    parts->above.rule_count = 0;
    const late_block *block = late.items;
    for (uint32_t r = 0; r < written->rule_count; r++) {
        while (block + 1 < late.items + late.count && block[1].first_line <= places[r].line) {
            block++;
        }
        const bool is_late = block->first_line <= places[r].line &&
                             places[r].line <= block->last_line &&
                             (block->is_example || !only_examples);
        parts->block_of[r] = is_late ? block : NULL;
        if (is_late) {
            parts->late[parts->late_count++] = written->rules[r];
        } else {
            above[parts->above.rule_count++] = written->rules[r];
        }
    }
    return OUTCOME_OK;
}

/* A grammar in parts, as under "Base case" and "Recursion", has no long words until its last. */
static outcome stands_without_late_rules(context *cx, const parted_grammar *parts, bool *stands) {
    enum { LONG_WORD = 8 };
    fsm_slices words;
    fsm_variable_lengths lengths;
    TRY_CORE(cx, fsm_list_slices(&cx->work, &parts->above, FSM_COUNTED_LENGTH, &words));
    TRY_CORE(cx, fsm_measure_variables(&cx->work, &parts->above, &lengths));
    *stands = words.longest < FSM_COUNTED_LENGTH;
    for (uint32_t length = LONG_WORD; length <= words.longest; length++) {
        *stands |= words.by_length[length].id != FSM_NO_WORDS.id;
    }
    for (size_t r = 0; r < parts->late_count; r++) {
        *stands &= lengths.shortest[parts->late[r].head.id] != FSM_NONE;
    }
    return OUTCOME_OK;
}

/* Whatever its label, a lone rule that leads from the start to one word reads as an example. */
static bool is_example(const parted_grammar *parts, uint32_t r) {
    const fsm_grammar *written = parts->written;
    const late_block *block = parts->block_of[r];
    const bool is_alone = (r == 0 || parts->block_of[r - 1] != block) &&
                          (r + 1 == written->rule_count || parts->block_of[r + 1] != block);
    return block->is_example || (is_alone && written->rules[r].head.id == written->start.id &&
                                 fsm_is_word(written->rules[r].body));
}

outcome settle_late_rules(context *cx, late_blocks late, note_list *notes, fsm_grammar *grammar,
                          place *places) {
    if (late.count == 0) {
        return OUTCOME_OK;
    }
    parted_grammar parts = {.written = grammar};
    bool stands = false;
    bool add = false;
    TRY(part_rules(cx, places, late, false, &parts));
    TRY(stands_without_late_rules(cx, &parts, &stands));
    TRY(stands ? OUTCOME_OK : part_rules(cx, places, late, true, &parts));
    if (parts.late_count == 0) {
        return OUTCOME_OK;
    }
    TRY(rules_add_words(cx, &parts.above, parts.late, parts.late_count, &add));
    fsm_rule *kept = NEW(cx, fsm_rule, grammar->rule_count);
    if (kept == NULL) {
        return out_of_memory(cx);
    }
    uint32_t count = 0;
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const late_block *block = parts.block_of[r];
        const bool is_remark = block != NULL && (!add || is_example(&parts, r));
        if (block != NULL && (r == 0 || block != parts.block_of[r - 1])) {
            TRY((add ? note_conflict : note_assume)(
                cx, notes, is_remark ? "row-ignored" : "rules-joined", places[r],
                "this rule stands apart from the grammar above, and is read as %s",
                is_remark ? "a remark" : "part of it"));
        }
        if (!is_remark) {
            places[count] = places[r];
            kept[count++] = grammar->rules[r];
        }
    }
    grammar->rules = kept;
    grammar->rule_count = count;
    return OUTCOME_OK;
}
