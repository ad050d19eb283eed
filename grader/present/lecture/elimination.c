#include "grader/present/lecture/elimination.h"

#include <string.h>

#include "grader/present/regex.h"
#include "grader/support/words.h"

/* The paths grow with the cube of the states, and their expressions faster still. */
enum { MOST_STATES_SHOWN = 100, MOST_NODES_SHOWN = 1000 * 1000 };

typedef struct {
    context *cx;
    fsm_regex regex;
    fsm_elimination record;
    /* Of the machine's states, the new start and the new final state. */
    const char **names;
    uint64_t nodes_shown;
} lecture;

static outcome refuse_size(context *cx) {
    return REFUSE(cx, "too-large-to-show", NOWHERE,
                  "the eliminations are too long to show; minimise the machine first, or leave out "
                  "--steps");
}

static bool is_taken(const lecture *shown, uint32_t count, const char *name) {
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(shown->names[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static outcome name_states(lecture *shown) {
    const fsm_machine *machine = &shown->record.trimmed;
    const uint32_t count = machine->state_count;
    shown->names = NEW(shown->cx, const char *, (size_t)count + 2);
    if (shown->names == NULL) {
        return out_of_memory(shown->cx);
    }
    text name = text_start(shown->cx);
    for (fsm_state state = {0}; state.id < count + 2; state.id++) {
        if (state.id < count) {
            state_name_add(&name, machine, state);
        } else {
            text_add(&name, state.id == count ? "start" : "end");
            while (!name.failed && is_taken(shown, count, name.data)) {
                text_add_char(&name, '\'');
            }
        }
        TRY(text_take(&name, &shown->names[state.id]));
    }
    return OUTCOME_OK;
}

static outcome write_term(lecture *shown, fsm_term term, const char **written) {
    shown->nodes_shown += fsm_regex_at(&shown->regex, term).size;
    if (shown->nodes_shown > MOST_NODES_SHOWN) {
        return refuse_size(shown->cx);
    }
    text out = text_start(shown->cx);
    TRY(regex_add_term(&out, &shown->regex, term, shown->record.trimmed.symbols));
    return text_finish(&out, written);
}

static outcome start_sheet(context *cx, size_t rows, const char *const *headings, size_t columns,
                           sheet *table) {
    TRY(sheet_init(cx, rows + 1, columns, table));
    for (size_t i = 0; i < columns; i++) {
        *sheet_cell(table, 0, i) = headings[i];
    }
    return OUTCOME_OK;
}

static outcome show_edges(lecture *shown, const fsm_machine *machine, document *steps) {
    static const char *const headings[] = {"from", "to", "edge"};
    const fsm_elimination *record = &shown->record;
    const uint32_t count = record->trimmed.state_count;
    sheet table;
    TRY(start_sheet(shown->cx, record->edge_count, headings, COUNT_OF(headings), &table));
    for (size_t i = 0; i < record->edge_count; i++) {
        *sheet_cell(&table, i + 1, 0) = shown->names[record->edges[i].from.id];
        *sheet_cell(&table, i + 1, 1) = shown->names[record->edges[i].to.id];
        TRY(write_term(shown, record->edges[i].label, sheet_cell(&table, i + 1, 2)));
    }
    const char *remark = format_string(
        shown->cx,
        "%sAdd a state \"%s\" with an ε-edge to each start, and a state \"%s\" with one from each "
        "final state. Join edges side by side by union. Then remove the old states one by one, "
        "until one edge is left.",
        count < machine->state_count ? "Drop the states that are on no accepting path. " : "",
        shown->names[count], shown->names[count + 1]);
    return document_append(shown->cx, steps, "State elimination", remark, table);
}

static outcome show_removal(lecture *shown, const fsm_removal *removal, document *steps) {
    static const char *const headings[] = {"from",   "to",     "in, R",           "loop, S",
                                           "out, T", "old, U", "new edge, U|RS*T"};
    context *cx = shown->cx;
    const char *name = shown->names[removal->state.id];
    sheet table = {0};
    if (removal->bypass_count > 0) {
        TRY(start_sheet(cx, removal->bypass_count, headings, COUNT_OF(headings), &table));
    }
    for (size_t i = 0; i < removal->bypass_count; i++) {
        const fsm_bypass *path = &shown->record.bypasses[removal->first_bypass + i];
        const fsm_term terms[] = {path->in, removal->loop, path->out, path->before,
                                  path->edge.label};
        *sheet_cell(&table, i + 1, 0) = shown->names[path->edge.from.id];
        *sheet_cell(&table, i + 1, 1) = shown->names[path->edge.to.id];
        for (size_t j = 0; j < COUNT_OF(terms); j++) {
            TRY(write_term(shown, terms[j], sheet_cell(&table, i + 1, j + 2)));
        }
    }
    const char *title = format_string(cx, "Removing %s", name);
    const char *remark =
        removal->bypass_count == 0
            ? format_string(cx, "No path from \"%s\" reaches a final state.", name)
            : format_string(cx,
                            "Each path through \"%s\" becomes part of an edge that goes around it.",
                            name);
    return title == NULL ? out_of_memory(cx) : document_append(cx, steps, title, remark, table);
}

outcome show_elimination(context *cx, const fsm_machine *machine, document *steps) {
    if (machine->state_count > MOST_STATES_SHOWN) {
        return refuse_size(cx);
    }
    lecture shown = {.cx = cx};
    const fsm_status status =
        fsm_regex_eliminations(&cx->work, machine, &shown.regex, &shown.record);
    if (status == FSM_TOO_MANY_STATES) {
        return refuse_size(cx);
    }
    TRY_CORE(cx, status);
    TRY(name_states(&shown));
    TRY(show_edges(&shown, machine, steps));
    for (uint32_t i = 0; i < shown.record.removal_count; i++) {
        TRY(show_removal(&shown, &shown.record.removals[i], steps));
    }
    return OUTCOME_OK;
}
