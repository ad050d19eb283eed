#include "core/grammar/cyk.h"

#include "core/grammar/normal_form.h"
#include "core/internal/work.h"

fsm_status fsm_cyk_blank(fsm_arena *arena, uint32_t word_length, fsm_cyk_table *table) {
    *table = (fsm_cyk_table){
        word_length, FSM_NEW_ZEROED(arena, fsm_variable_set, (size_t)word_length * word_length)};
    return table->cells == NULL ? FSM_NO_MEMORY : FSM_OK;
}

fsm_variable_set fsm_cyk_join(const fsm_grammar *grammar, fsm_variable_set left,
                              fsm_variable_set right) {
    fsm_variable_set heads = 0;
    for (uint32_t r = 0; left != 0 && right != 0 && r < grammar->rule_count; r++) {
        const fsm_rule rule = grammar->rules[r];
        if (rule.body.length == 2 && fsm_set_has(left, rule.body.terms[0].id) &&
            fsm_set_has(right, rule.body.terms[1].id)) {
            heads |= (fsm_variable_set)1 << rule.head.id;
        }
    }
    return heads;
}

fsm_variable_set fsm_cyk_step(const fsm_grammar *grammar, fsm_word word, const fsm_cyk_table *table,
                              fsm_word_part part) {
    fsm_variable_set heads = 0;
    for (uint32_t r = 0; part.length == 1 && r < grammar->rule_count; r++) {
        const fsm_rule rule = grammar->rules[r];
        if (rule.body.length == 1 && rule.body.terms[0].id == word.symbols[part.begin].id) {
            heads |= (fsm_variable_set)1 << rule.head.id;
        }
    }
    for (uint32_t cut = 1; cut < part.length; cut++) {
        const fsm_word_part left = {part.begin, cut};
        const fsm_word_part right = {part.begin + cut, part.length - cut};
        heads |= fsm_cyk_join(grammar, *fsm_cyk_cell(table, left), *fsm_cyk_cell(table, right));
    }
    return heads;
}

fsm_status fsm_cyk(fsm_workspace *work, const fsm_grammar *grammar, fsm_word word,
                   fsm_cyk_table *table) {
    if (word.length == 0 || grammar->variables.count > FSM_MOST_CYK_VARIABLES ||
        fsm_find_cnf_faults(grammar).total > 0) {
        return FSM_MALFORMED;
    }
    uint64_t spent = 0;
    FSM_TRY(fsm_spend(work, &spent, (uint64_t)word.length * word.length));
    FSM_TRY(fsm_cyk_blank(&work->arena, word.length, table));
    for (fsm_word_part part = FSM_FIRST_PART; part.length > 0;
         part = fsm_next_part(word.length, part)) {
        FSM_TRY(fsm_spend(work, &spent, (uint64_t)part.length * (grammar->rule_count + 1)));
        *fsm_cyk_cell(table, part) = fsm_cyk_step(grammar, word, table, part);
    }
    return FSM_OK;
}
