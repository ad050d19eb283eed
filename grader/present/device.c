#include "grader/present/device.h"

#include "core/builder.h"
#include "core/grammar/analysis.h"
#include "grader/support/escape.h"
#include "grader/support/rules.h"
#include "grader/support/slice.h"

bool has_long_name(fsm_names names) {
    for (uint32_t i = 0; i < names.count; i++) {
        if (slice_characters(slice_of(names.items[i])) > 1) {
            return true;
        }
    }
    return false;
}

static const bool *mentioned_variables(context *cx, const fsm_grammar *grammar) {
    bool *mentioned = NEW_ZEROED(cx, bool, grammar->variables.count);
    for (uint32_t r = 0; mentioned != NULL && r < grammar->rule_count; r++) {
        const fsm_rule *rule = &grammar->rules[r];
        mentioned[rule->head.id] = true;
        for (uint32_t i = 0; i < rule->body.length; i++) {
            if (rule->body.terms[i].is_variable) {
                mentioned[rule->body.terms[i].id] = true;
            }
        }
    }
    return mentioned;
}

static outcome add_variable_row(context *cx, const fsm_grammar *grammar,
                                const fsm_rule_index *index, uint32_t variable, sheet *table) {
    text sides = text_start(cx);
    for (uint32_t i = index->first[variable]; i < index->first[variable + 1]; i++) {
        text_add(&sides, sides.length > 0 ? " | " : "");
        phrase_add(&sides, grammar, grammar->rules[index->rules[i]].body);
    }
    text_add(&sides, sides.length == 0 ? "∅" : "");
    const char **row = sheet_cell(table, table->row_count++, 0);
    row[0] = grammar->variables.items[variable];
    return text_finish(&sides, &row[1]);
}

outcome grammar_sheet(context *cx, const fsm_grammar *grammar, sheet *table) {
    const bool *mentioned = mentioned_variables(cx, grammar);
    if (mentioned == NULL) {
        return out_of_memory(cx);
    }
    fsm_rule_index index;
    TRY_CORE(cx, fsm_rules_by_head(arena_of(cx), grammar, &index));
    TRY(sheet_init(cx, (size_t)grammar->variables.count + 1, 2, table));
    *sheet_cell(table, 0, 0) = "variable";
    *sheet_cell(table, 0, 1) = "right sides";
    table->row_count = 1;
    TRY(add_variable_row(cx, grammar, &index, grammar->start.id, table));
    for (uint32_t v = 0; v < grammar->variables.count; v++) {
        if (mentioned[v] && v != grammar->start.id) {
            TRY(add_variable_row(cx, grammar, &index, v, table));
        }
    }
    return OUTCOME_OK;
}

outcome grammar_add(text *out, const fsm_grammar *grammar) {
    sheet table;
    TRY(grammar_sheet(out->cx, grammar, &table));
    for (size_t row = 1; row < table.row_count; row++) {
        escape_terminal(out, sheet_text(&table, row, 0));
        text_add(out, " -> ");
        escape_terminal(out, sheet_text(&table, row, 1));
        text_add_char(out, '\n');
    }
    return OUTCOME_OK;
}

outcome pda_sheet(context *cx, const fsm_pda *pda, sheet *table) {
    static const char *const headings[] = {"state", "read", "pop", "next", "push"};
    TRY(sheet_init(cx, (size_t)pda->move_count + 1, COUNT_OF(headings), table));
    for (size_t column = 0; column < COUNT_OF(headings); column++) {
        *sheet_cell(table, 0, column) = headings[column];
    }
    text cell = text_start(cx);
    for (uint32_t m = 0; m < pda->move_count; m++) {
        const fsm_pda_move *move = &pda->moves[m];
        const char **row = sheet_cell(table, (size_t)m + 1, 0);
        row[0] = pda->states.items[move->from.id];
        input_word_add(&cell, pda, move->read);
        TRY(text_take(&cell, &row[1]));
        stack_word_add(&cell, pda, move->pop);
        TRY(text_take(&cell, &row[2]));
        row[3] = pda->states.items[move->to.id];
        stack_word_add(&cell, pda, move->push);
        TRY(text_take(&cell, &row[4]));
    }
    return OUTCOME_OK;
}

static outcome end_line(text *line, const char **lines, uint32_t *count) {
    return line->length == 0 && !line->failed ? OUTCOME_OK : text_take(line, &lines[(*count)++]);
}

outcome pda_declarations(context *cx, const fsm_pda *pda, fsm_names *lines) {
    enum { MOST_LINES = 6 };
    const char **items = NEW(cx, const char *, MOST_LINES);
    if (items == NULL) {
        return out_of_memory(cx);
    }
    *lines = (fsm_names){0, items};
    text line = text_start(cx);
    text_addf(&line, "start: %s", pda->states.items[pda->start.id]);
    TRY(end_line(&line, items, &lines->count));
    for (uint32_t state = 0; state < pda->states.count; state++) {
        if (pda->final[state]) {
            text_addf(&line, "%s %s", line.length == 0 ? "accept:" : "", pda->states.items[state]);
        }
    }
    TRY(end_line(&line, items, &lines->count));
    text_add(&line, pda->acceptance == FSM_BY_EMPTY_STACK ? "accept by: empty stack" : "");
    TRY(end_line(&line, items, &lines->count));
    text_add(&line, "stack: ");
    stack_word_add(&line, pda, pda->initial_stack);
    TRY(end_line(&line, items, &lines->count));
    text_add(&line, pda->symbols.count > 0 ? "alphabet: " : "");
    text_add_joined(&line, pda->symbols, " ");
    TRY(end_line(&line, items, &lines->count));
    if (has_long_name(pda->stack_symbols)) {
        text_add(&line, "stack symbols: ");
        text_add_joined(&line, pda->stack_symbols, " ");
    }
    return end_line(&line, items, &lines->count);
}

outcome pda_diagram(context *cx, const fsm_pda *pda, fsm_machine *diagram) {
    sheet moves;
    TRY(pda_sheet(cx, pda, &moves));
    fsm_builder builder;
    fsm_builder_init(&builder, arena_of(cx), FSM_ACCEPTOR);
    for (uint32_t id = 0; id < pda->states.count; id++) {
        const fsm_state state = fsm_builder_state(&builder, pda->states.items[id]);
        if (pda->final[id] && pda->acceptance == FSM_BY_FINAL_STATE) {
            fsm_builder_mark_final(&builder, state);
        }
    }
    fsm_builder_mark_start(&builder, pda->start);
    text label = text_start(cx);
    for (uint32_t m = 0; m < pda->move_count; m++) {
        const char *const *row = sheet_cell(&moves, (size_t)m + 1, 0);
        const char *name = NULL;
        text_addf(&label, "%s, %s → %s\n", row[1], row[2], row[4]);
        TRY(text_take(&label, &name));
        fsm_builder_move(&builder, pda->moves[m].from, fsm_builder_symbol(&builder, name),
                         pda->moves[m].to);
    }
    return from_core(cx, fsm_builder_finish(&builder, diagram));
}

json_t *json_from_phrase(context *cx, const fsm_grammar *grammar, fsm_phrase phrase) {
    json_t *names = json_array();
    for (uint32_t i = 0; i < phrase.length; i++) {
        names =
            json_appended(names, json_from_string(cx, fsm_element_name(grammar, phrase.terms[i])));
    }
    return names;
}

static json_t *json_from_rule(context *cx, const fsm_grammar *grammar, fsm_rule rule) {
    text written = text_start(cx);
    rule_add(&written, grammar, rule);
    return json_pack("{s:o, s:o, s:o}", "head",
                     json_from_string(cx, grammar->variables.items[rule.head.id]), "body",
                     json_from_phrase(cx, grammar, rule.body), "text",
                     written.failed ? NULL : json_from_string(cx, written.data));
}

json_t *json_from_grammar(context *cx, const fsm_grammar *grammar) {
    json_t *rules = json_array();
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        rules = json_appended(rules, json_from_rule(cx, grammar, grammar->rules[r]));
    }
    /* clang-format off */
    return json_pack("{s:s, s:o, s:o, s:o, s:o}",
                     "kind", "grammar",
                     "symbols", json_from_names(cx, grammar->symbols),
                     "variables", json_from_names(cx, grammar->variables),
                     "start", json_from_string(cx, grammar->variables.items[grammar->start.id]),
                     "rules", rules);
    /* clang-format on */
}

json_t *json_from_stack(context *cx, const fsm_pda *pda, fsm_stack_word stack) {
    json_t *names = json_array();
    for (uint32_t i = 0; i < stack.length; i++) {
        names = json_appended(names,
                              json_from_string(cx, pda->stack_symbols.items[stack.symbols[i].id]));
    }
    return names;
}

static json_t *json_from_move(context *cx, const fsm_pda *pda, const fsm_pda_move *move) {
    fsm_names read;
    if (fsm_spell(arena_of(cx), pda->symbols, move->read, &read) != FSM_OK) {
        return NULL;
    }
    /* clang-format off */
    return json_pack("{s:I, s:o, s:o, s:I, s:o}",
                     "from", (json_int_t)move->from.id,
                     "read", json_from_names(cx, read),
                     "pop", json_from_stack(cx, pda, move->pop),
                     "to", (json_int_t)move->to.id,
                     "push", json_from_stack(cx, pda, move->push));
    /* clang-format on */
}

json_t *json_from_pda(context *cx, const fsm_pda *pda) {
    json_t *states = json_array();
    for (uint32_t id = 0; id < pda->states.count; id++) {
        states =
            json_appended(states, json_pack("{s:o, s:b, s:b}", "name",
                                            json_from_string(cx, pda->states.items[id]), "start",
                                            id == pda->start.id, "final", (int)pda->final[id]));
    }
    json_t *moves = json_array();
    for (uint32_t m = 0; m < pda->move_count; m++) {
        moves = json_appended(moves, json_from_move(cx, pda, &pda->moves[m]));
    }
    /* clang-format off */
    return json_pack("{s:s, s:o, s:o, s:o, s:s, s:o}",
                     "kind", "pda",
                     "symbols", json_from_names(cx, pda->symbols),
                     "states", states,
                     "stack", json_from_stack(cx, pda, pda->initial_stack),
                     "accept", acceptance_names[pda->acceptance],
                     "moves", moves);
    /* clang-format on */
}
