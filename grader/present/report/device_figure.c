#include "grader/present/report/device_figure.h"

#include "grader/present/device.h"
#include "grader/present/lecture/parse.h"
#include "grader/present/report/page.h"
#include "grader/support/words.h"

enum { MOST_RULES = 200, MOST_STEPS = 60, MOST_TREE_NODES = 200 };

outcome device_sheet(context *cx, fsm_language device, sheet *table) {
    *table = (sheet){0};
    if (device.pda != NULL) {
        return device.pda->move_count > MOST_RULES ? OUTCOME_OK : pda_sheet(cx, device.pda, table);
    }
    return device.grammar->rule_count > MOST_RULES ? OUTCOME_OK
                                                   : grammar_sheet(cx, device.grammar, table);
}

static void add_rules(text *out, const sheet *table) {
    text_add(out, "<figure><ul class=\"rules\">");
    for (size_t row = 1; row < table->row_count; row++) {
        page_add(out, "<li><var>", sheet_text(table, row, 0), "</var>");
        page_add(out, "<span> → ", sheet_text(table, row, 1), "</span></li>");
    }
    text_add(out, "</ul></figure>\n");
}

static outcome add_pda(text *out, const fsm_pda *pda, const sheet *table, diagram_queue *diagrams) {
    const size_t begin = out->length;
    text_add(out, "<figure>");
    page_add_table(out, "machine", table);
    text_add(out, "</figure>\n");
    if (diagrams != NULL) {
        fsm_machine diagram;
        TRY(pda_diagram(out->cx, pda, &diagram));
        TRY(diagram_queue_add(diagrams, out, begin, &diagram, NULL));
    }
    fsm_names declarations;
    TRY(pda_declarations(out->cx, pda, &declarations));
    for (uint32_t i = 0; i < declarations.count; i++) {
        page_add(out, i == 0 ? "<p class=\"soft\">" : " · ", declarations.items[i], "");
    }
    text_add(out, "</p>\n");
    return OUTCOME_OK;
}

/* Nested lists, which the style sheet lays out. Every variable has children, and nothing else. */
static void add_tree(text *out, const parsed_word *parsed) {
    text_add(out, "<div class=\"tree-frame\"><ul class=\"tree\" aria-label=\"Parse tree\">");
    for (const tree_node *node = parsed->nodes; node < parsed->nodes + parsed->node_count; node++) {
        if (node->is_variable) {
            page_add(out, "<li><var>", node->label, "</var><ul>");
            continue;
        }
        page_add(out, "<li><span>", node->label, "</span></li>");
        for (const tree_node *ended = node; ended->is_last_child && ended->parent != FSM_NONE;
             ended = &parsed->nodes[ended->parent]) {
            text_add(out, "</ul></li>");
        }
    }
    text_add(out, "</ul></div>\n");
}

static const char *caption_for(const parsed_word *parsed) {
    if (parsed->device.pda == NULL) {
        return parsed->working.accepted ? "<figcaption>A derivation of "
                                        : "<figcaption>It has no derivation of ";
    }
    return parsed->working.accepted ? "<figcaption>A run that accepts "
                                    : "<figcaption>A run that reads as far as any into ";
}

static outcome add_working(text *out, fsm_language device, fsm_names word) {
    parsed_word parsed;
    const outcome ended = parse_word(out->cx, device, word, &parsed);
    if (ended != OUTCOME_OK || parsed.working.steps.count > MOST_STEPS) {
        return ended == OUTCOME_FAILED ? ended : OUTCOME_OK;
    }
    text spelt = text_start(out->cx);
    const char *quoted = NULL;
    word_add_quoted(&spelt, word);
    TRY(text_finish(&spelt, &quoted));
    text_add(out, "<figure class=\"working\">");
    page_add(out, caption_for(&parsed), quoted, ".</figcaption>\n");
    if (parsed.working.steps.count > 0) {
        sheet steps;
        TRY(parsed_word_sheet(out->cx, &parsed, &steps));
        page_add_table(out, "steps", &steps);
    }
    if (parsed.node_count > 0 && parsed.node_count <= MOST_TREE_NODES) {
        add_tree(out, &parsed);
    }
    text_add(out, "</figure>\n");
    return OUTCOME_OK;
}

outcome device_figure_add(text *out, fsm_language device, const fsm_names *word,
                          diagram_queue *diagrams) {
    sheet table;
    TRY(device_sheet(out->cx, device, &table));
    if (table.row_count == 0) {
        return OUTCOME_OK;
    }
    if (device.pda != NULL) {
        TRY(add_pda(out, device.pda, &table, diagrams));
    } else {
        add_rules(out, &table);
    }
    return word != NULL ? add_working(out, device, *word) : OUTCOME_OK;
}
