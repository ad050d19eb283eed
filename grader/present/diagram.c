#include "grader/present/diagram.h"

#include <inttypes.h>
#include <stdlib.h>

#include "core/run.h"
#include "grader/present/graphviz.h"
#include "grader/support/escape.h"
#include "grader/support/slice.h"
#include "grader/support/words.h"

/* Beyond these a picture is unreadable, and Graphviz can take minutes over it. */
enum { MOST_STATES_DRAWN = 64, MOST_EDGES_DRAWN = 200, LONGEST_LABEL = 120 };
/* So many consecutive digits or letters on an edge are written as a range. */
enum { SHORTEST_RANGE = 4 };

#define ON_PATH ", color=\"#c2410c\", fontcolor=\"#9a3412\", penwidth=2.6"

typedef struct {
    const fsm_machine *machine;
    bool *state_on_path;
    bool *move_on_path;
    text label;
} drawing;

static void mark_moves(const drawing *d, fsm_state state, fsm_symbol symbol) {
    const fsm_move_range range = fsm_moves_on(d->machine, state, symbol);
    for (uint32_t move = range.begin; move < range.end; move++) {
        d->move_on_path[move] = true;
    }
}

/* The path ends early at a symbol that the machine does not know. */
static outcome mark_path(context *cx, const drawing *d, fsm_names spelling) {
    fsm_symbol *symbols = NEW(cx, fsm_symbol, spelling.count);
    if (symbols == NULL) {
        return out_of_memory(cx);
    }
    fsm_word word = {0, symbols};
    for (; word.length < spelling.count; word.length++) {
        symbols[word.length].id =
            fsm_alphabet_find(d->machine->symbols, spelling.items[word.length]);
        if (symbols[word.length].id == FSM_NONE) {
            break;
        }
    }
    fsm_trace trace;
    TRY_CORE(cx, fsm_run(&cx->work, d->machine, word, &trace));
    for (uint32_t read = 0; read <= word.length; read++) {
        const fsm_state_set now = trace.configurations[read];
        for (uint32_t i = 0; i < now.count; i++) {
            d->state_on_path[now.states[i].id] = true;
            mark_moves(d, now.states[i], FSM_EPSILON);
            if (read < word.length) {
                mark_moves(d, now.states[i], symbols[read]);
            }
        }
    }
    return OUTCOME_OK;
}

static void add_label(text *out, text *label) {
    if (label->length > LONGEST_LABEL) {
        label->length = LONGEST_LABEL;
        while (label->length > 0 && ((unsigned char)label->data[label->length] & 0xc0) == 0x80) {
            label->length--;
        }
        text_add(label, "…");
    }
    text_add(out, " [label=\"");
    escape_dot(out, label->length == 0 ? "" : label->data);
    text_add_char(out, '"');
    label->length = 0;
}

static void add_state(text *out, drawing *d, fsm_state state) {
    const fsm_machine *machine = d->machine;
    state_name_add(&d->label, machine, state);
    if (machine->kind == FSM_MOORE) {
        text_addf(&d->label, " / %s",
                  output_name(machine->outputs, machine->state_output[state.id]));
    }
    /* A circle around a long name would dwarf the rest. */
    const bool wide = d->label.length > 6;
    text_addf(out, "  n%" PRIu32, state.id);
    add_label(out, &d->label);
    text_addf(out, "%s%s%s];\n", wide ? ", shape=ellipse" : "",
              machine->final[state.id] ? ", peripheries=2" : "",
              d->state_on_path[state.id] ? ON_PATH ", fillcolor=\"#ffedd5\"" : "");
}

typedef struct {
    fsm_state target;
    uint32_t move;
} arrow;

static int compare_arrows(const void *left, const void *right) {
    const arrow *a = left;
    const arrow *b = right;
    if (a->target.id != b->target.id) {
        return a->target.id < b->target.id ? -1 : 1;
    }
    return (a->move > b->move) - (a->move < b->move);
}

/* Whether the arrow after `one` goes the same way on the next digit or letter. */
static bool is_continued(const fsm_machine *machine, const arrow *one) {
    const char *name = symbol_name(machine->symbols, machine->moves[one[0].move].symbol);
    const char *next = symbol_name(machine->symbols, machine->moves[one[1].move].symbol);
    return one[0].target.id == one[1].target.id && is_alphanumeric(name[0]) && name[1] == '\0' &&
           is_alphanumeric(next[0]) && next[0] == name[0] + 1 && next[1] == '\0' &&
           (machine->kind != FSM_MEALY ||
            machine->move_output[one[0].move].id == machine->move_output[one[1].move].id);
}

/* Labels the first of the arrows, or the range that it begins. Returns how many that covers. */
static uint32_t add_symbols(drawing *d, const arrow *arrows, uint32_t count) {
    const fsm_machine *machine = d->machine;
    uint32_t length = 1;
    while (length < count && is_continued(machine, &arrows[length - 1])) {
        length++;
    }
    length = length < SHORTEST_RANGE ? 1 : length;
    text_add(&d->label, d->label.length > 0 ? ", " : "");
    text_add(&d->label, symbol_name(machine->symbols, machine->moves[arrows[0].move].symbol));
    if (length > 1) {
        text_addf(&d->label, "–%s",
                  symbol_name(machine->symbols, machine->moves[arrows[length - 1].move].symbol));
    }
    if (machine->kind == FSM_MEALY) {
        text_addf(&d->label, "/%s",
                  output_name(machine->outputs, machine->move_output[arrows[0].move]));
    }
    return length;
}

/* All moves to one target share an edge. Returns the number of edges. */
static size_t add_edges(text *out, drawing *d, fsm_state state, arrow *arrows) {
    const fsm_machine *machine = d->machine;
    const uint32_t first = machine->first_move[state.id];
    const uint32_t count = machine->first_move[state.id + 1] - first;
    for (uint32_t i = 0; i < count; i++) {
        arrows[i] = (arrow){machine->moves[first + i].target, first + i};
    }
    qsort(arrows, count, sizeof *arrows, compare_arrows);
    size_t edges = 0;
    bool on_path = false;
    for (uint32_t i = 0, labelled = 0; i < count; i++) {
        const uint32_t move = arrows[i].move;
        if (i == labelled) {
            labelled += add_symbols(d, &arrows[i], count - i);
        }
        on_path = on_path || d->move_on_path[move];
        if (i + 1 == count || arrows[i + 1].target.id != arrows[i].target.id) {
            text_addf(out, "  n%" PRIu32 " -> n%" PRIu32, state.id, arrows[i].target.id);
            add_label(out, &d->label);
            text_add(out, on_path ? ON_PATH "];\n" : "];\n");
            on_path = false;
            edges++;
        }
    }
    return edges;
}

static outcome draw(text *out, const fsm_machine *machine, const fsm_names *word, size_t *edges) {
    context *cx = out->cx;
    const uint32_t move_count = machine->first_move[machine->state_count];
    drawing d = {machine, NEW_ZEROED(cx, bool, machine->state_count),
                 NEW_ZEROED(cx, bool, move_count), text_start(cx)};
    arrow *arrows = NEW(cx, arrow, move_count);
    if (d.state_on_path == NULL || d.move_on_path == NULL || arrows == NULL) {
        return out_of_memory(cx);
    }
    if (word != NULL) {
        TRY(mark_path(cx, &d, *word));
    }
    text_add(out, "digraph machine {\n"
                  "  rankdir=LR;\n"
                  "  node [shape=circle, style=filled, fillcolor=white, fontname=Helvetica, "
                  "fontsize=12];\n"
                  "  edge [fontname=Helvetica, fontsize=12, arrowsize=0.8];\n");
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        const uint32_t start = machine->starts.states[i].id;
        text_addf(out,
                  "  start%" PRIu32 " [shape=point, style=invis];\n  start%" PRIu32 " -> n%" PRIu32
                  ";\n",
                  start, start, start);
    }
    *edges = 0;
    for (fsm_state state = {0}; state.id < machine->state_count; state.id++) {
        add_state(out, &d, state);
        *edges += add_edges(out, &d, state, arrows);
    }
    text_add(out, "}\n");
    return out->failed || d.label.failed ? out_of_memory(cx) : OUTCOME_OK;
}

outcome diagram_dot(text *out, const fsm_machine *machine, const fsm_names *word) {
    size_t edges = 0;
    return draw(out, machine, word, &edges);
}

outcome diagram_svg(text *out, const fsm_machine *machine, const fsm_names *word) {
    text dot = text_start(out->cx);
    size_t edges = SIZE_MAX;
    if (machine->state_count <= MOST_STATES_DRAWN) {
        TRY(draw(&dot, machine, word, &edges));
    }
    if (edges > MOST_EDGES_DRAWN) {
        return REFUSE(out->cx, "diagram-too-large", NOWHERE,
                      "a machine with more than %d states or %d edges is not drawn; write it as "
                      "DOT and lay it out with Graphviz yourself",
                      MOST_STATES_DRAWN, MOST_EDGES_DRAWN);
    }
    return graphviz_add_svg(out, (bytes){dot.data, dot.length});
}
