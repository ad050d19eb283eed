#include "grader/present/lecture/parse.h"

#include "grader/present/device.h"
#include "grader/support/words.h"

typedef struct {
    tree_node *items;
    size_t count;
    size_t capacity;
} node_list;

/* The children go on the stack from the right, so that the leftmost comes off first. */
static outcome push_children(context *cx, const fsm_grammar *grammar, fsm_phrase body,
                             uint32_t parent, node_list *waiting) {
    for (uint32_t i = body.length > 0 ? body.length : 1; i-- > 0;) {
        tree_node child = {"ε", false, parent, i + 1 >= body.length};
        if (body.length > 0) {
            child.label = fsm_element_name(grammar, body.terms[i]);
            child.is_variable = body.terms[i].is_variable;
        }
        TRY(APPEND(cx, waiting->items, waiting->count, waiting->capacity, child));
    }
    return OUTCOME_OK;
}

static outcome grow_tree(context *cx, const fsm_grammar *grammar, parsed_word *parsed) {
    node_list done = {0};
    node_list waiting = {0};
    const tree_node root = {grammar->variables.items[grammar->start.id], true, FSM_NONE, true};
    TRY(APPEND(cx, waiting.items, waiting.count, waiting.capacity, root));
    for (const uint32_t *rule = parsed->working.used; waiting.count > 0;) {
        const tree_node node = waiting.items[--waiting.count];
        if (node.is_variable) {
            TRY(push_children(cx, grammar, grammar->rules[*rule++].body, (uint32_t)done.count,
                              &waiting));
        }
        TRY(APPEND(cx, done.items, done.count, done.capacity, node));
    }
    parsed->node_count = done.count;
    parsed->nodes = done.items;
    return OUTCOME_OK;
}

outcome parse_word(context *cx, fsm_language device, fsm_names spelling, parsed_word *parsed) {
    *parsed = (parsed_word){.device = device, .spelling = spelling};
    TRY(work_out_word(cx, device, spelling, &parsed->working));
    const bool has_tree = device.grammar != NULL && parsed->working.accepted;
    return has_tree ? grow_tree(cx, device.grammar, parsed) : OUTCOME_OK;
}

outcome parsed_word_sheet(context *cx, const parsed_word *parsed, sheet *table) {
    const word_working *working = &parsed->working;
    const fsm_language device = parsed->device;
    TRY(sheet_init(cx, (size_t)working->steps.count + 1, 3, table));
    *sheet_cell(table, 0, 1) = device.pda != NULL ? "(state, input, stack)" : "leftmost derivation";
    *sheet_cell(table, 0, 2) = device.pda != NULL ? "by the move" : "by the rule";
    text reason = text_start(cx);
    for (uint32_t step = 0; step < working->steps.count; step++) {
        const char **row = sheet_cell(table, (size_t)step + 1, 0);
        row[1] = working->steps.items[step];
        if (step == 0) {
            continue;
        }
        if (device.pda != NULL) {
            move_add(&reason, device.pda, &device.pda->moves[working->used[step - 1]]);
        } else {
            rule_add(&reason, device.grammar, device.grammar->rules[working->used[step - 1]]);
        }
        row[0] = device.pda != NULL ? "⊢" : "⇒";
        TRY(text_take(&reason, &row[2]));
    }
    return OUTCOME_OK;
}

/* Each level is drawn further to the right, so a very deep tree is left out. */
static outcome add_tree(text *out, colour_mode colour, const parsed_word *parsed) {
    enum { MOST_NODES_DRAWN = 400 };
    if (parsed->node_count == 0 || parsed->node_count > MOST_NODES_DRAWN) {
        return OUTCOME_OK;
    }
    const char *margins[MOST_NODES_DRAWN] = {"  "};
    text_add(out, "  parse tree\n  ");
    for (size_t i = 0; i < parsed->node_count; i++) {
        const tree_node *node = &parsed->nodes[i];
        if (i > 0) {
            const char *margin = margins[node->parent];
            text_addf(out, "%s%s", margin, node->is_last_child ? "└─ " : "├─ ");
            margins[i] =
                format_string(out->cx, "%s%s", margin, node->is_last_child ? "   " : "│  ");
            TRY(margins[i] == NULL ? out_of_memory(out->cx) : OUTCOME_OK);
        }
        terminal_add(out, colour, node->is_variable ? INK_PLAIN : INK_BOLD, node->label);
        text_add_char(out, '\n');
    }
    return OUTCOME_OK;
}

static const char *remark_on(const parsed_word *parsed) {
    if (parsed->working.accepted) {
        return parsed->working.is_ambiguous ? "; it has more than one parse tree" : "";
    }
    return parsed->device.pda != NULL ? "; no run reads more of it than this one"
                                      : "; the grammar cannot derive it";
}

outcome parsed_word_add(text *out, colour_mode colour, const parsed_word *parsed) {
    const bool accepted = parsed->working.accepted;
    text word = text_start(out->cx);
    const char *quoted = NULL;
    word_add_quoted(&word, parsed->spelling);
    TRY(text_finish(&word, &quoted));
    terminal_add(out, colour, INK_BOLD, quoted);
    text_add(out, ": ");
    terminal_add(out, colour, accepted ? INK_GOOD : INK_BAD, accepted ? "accepted" : "rejected");
    text_addf(out, "%s\n", remark_on(parsed));
    if (parsed->working.steps.count > 0) {
        sheet table;
        TRY(parsed_word_sheet(out->cx, parsed, &table));
        sheet_add_aligned(out, colour, &table);
    }
    return add_tree(out, colour, parsed);
}

static json_t *json_for_step(const uint32_t *values, uint32_t step) {
    return step == 0 ? json_null() : json_integer(values[step - 1]);
}

static json_t *json_from_derivation(context *cx, const parsed_word *parsed) {
    const fsm_derivation *derivation = &parsed->working.derivation;
    json_t *steps = json_array();
    for (uint32_t step = 0; step <= derivation->step_count; step++) {
        steps = json_appended(
            steps, json_pack("{s:o, s:o, s:o}", "form",
                             json_from_phrase(cx, parsed->device.grammar, derivation->forms[step]),
                             "rule", json_for_step(derivation->rules, step), "position",
                             json_for_step(derivation->positions, step)));
    }
    return steps;
}

static json_t *json_from_tree(context *cx, const parsed_word *parsed) {
    json_t *nodes = json_array();
    for (size_t i = 0; i < parsed->node_count; i++) {
        const tree_node *node = &parsed->nodes[i];
        nodes = json_appended(nodes, json_pack("{s:o, s:b, s:o}", "label",
                                               json_from_string(cx, node->label), "variable",
                                               (int)node->is_variable, "parent",
                                               i == 0 ? json_null() : json_integer(node->parent)));
    }
    return nodes;
}

static json_t *json_from_run(context *cx, const parsed_word *parsed) {
    const fsm_pda *pda = parsed->device.pda;
    json_t *steps = json_array();
    for (uint32_t step = 0; step < parsed->working.steps.count; step++) {
        const fsm_configuration now = parsed->working.configurations[step];
        steps = json_appended(
            steps, json_pack("{s:o, s:I, s:o, s:o}", "state",
                             json_from_string(cx, pda->states.items[now.state.id]), "position",
                             (json_int_t)now.position, "stack", json_from_stack(cx, pda, now.stack),
                             "move", json_for_step(parsed->working.used, step)));
    }
    return steps;
}

json_t *json_from_parsed_word(context *cx, const parsed_word *parsed) {
    const bool has_tree = parsed->node_count > 0;
    /* clang-format off */
    return json_pack("{s:o, s:b, s:n, s:n, s:n, s:o, s:o, s:o, s:o}",
        "word", json_from_names(cx, parsed->spelling),
        "accepted", (int)parsed->working.accepted,
        "outputs", "configurations", "execution",
        "ambiguous", has_tree ? json_boolean(parsed->working.is_ambiguous) : json_null(),
        "derivation", has_tree ? json_from_derivation(cx, parsed) : json_null(),
        "tree", has_tree ? json_from_tree(cx, parsed) : json_null(),
        "run", parsed->device.pda != NULL ? json_from_run(cx, parsed) : json_null());
    /* clang-format on */
}
