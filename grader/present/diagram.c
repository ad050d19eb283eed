#include "grader/present/diagram.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/run.h"
#include "grader/present/graphviz.h"
#include "grader/support/escape.h"
#include "grader/support/slice.h"
#include "grader/support/words.h"

/* Beyond these a picture is unreadable, and Graphviz can take minutes over it. */
enum { MOST_STATES_DRAWN = 64, MOST_EDGES_DRAWN = 200, LONGEST_LABEL = 120, LONGEST_COLUMN = 600 };
/* So many consecutive digits or letters on an edge are written as a range. */
enum { SHORTEST_RANGE = 4 };
/* A circle around a longer name would dwarf the rest. */
enum { WIDEST_IN_CIRCLE = 6 };
/* In hundredths of an inch, for 12-point Helvetica. */
enum { CHARACTER_WIDTH = 10, STATE_MARGIN = 20, SMALLEST_STATE = 50 };

#define ON_PATH ", color=\"#c2410c\", fontcolor=\"#9a3412\", penwidth=2.6"

typedef struct {
    const fsm_machine *machine;
    bool *state_on_path;
    bool *move_on_path;
    text label;
    /* The states in the order drawn, and each state's position in that order. */
    fsm_state *order;
    uint32_t *position;
    /* For an outline; NULL where the names go into the graph. */
    const char **captions;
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

static bool ends_its_line(const text *label) {
    return label->length > 0 && label->data[label->length - 1] == '\n';
}

/* The moves of a PDA stand one under another, so more of them fit. */
static void shorten(text *label) {
    const size_t longest = ends_its_line(label) ? LONGEST_COLUMN : LONGEST_LABEL;
    if (label->length > longest) {
        label->length = longest;
        while (label->length > 0 && ((unsigned char)label->data[label->length] & 0xc0) == 0x80) {
            label->length--;
        }
        text_add(label, "…");
    }
}

/* DOT for the user keeps its labels whole, so that it reads back. */
static void add_label(text *out, drawing *d) {
    text *label = &d->label;
    if (d->captions != NULL) {
        shorten(label);
    }
    text_add(out, " [label=\"");
    escape_dot(out, label->length == 0 ? "" : label->data);
    text_add_char(out, '"');
    label->length = 0;
}

static outcome add_room_for_caption(text *out, text *label, bool wide, const char **caption) {
    shorten(label);
    TRY(text_take(label, caption));
    const size_t needed = terminal_width(*caption) * CHARACTER_WIDTH + STATE_MARGIN;
    const size_t width = needed > SMALLEST_STATE ? needed : SMALLEST_STATE;
    const size_t height = wide ? SMALLEST_STATE : width;
    text_addf(out, " [label=\"?\", fixedsize=true, width=%zu.%02zu, height=%zu.%02zu", width / 100,
              width % 100, height / 100, height % 100);
    return OUTCOME_OK;
}

static outcome add_state(text *out, drawing *d, fsm_state state) {
    const fsm_machine *machine = d->machine;
    state_name_add(&d->label, machine, state);
    if (machine->kind == FSM_MOORE) {
        text_addf(&d->label, " / %s",
                  output_name(machine->outputs, machine->state_output[state.id]));
    }
    const bool wide = d->label.length > WIDEST_IN_CIRCLE;
    const uint32_t position = d->position[state.id];
    text_addf(out, "  n%" PRIu32, position);
    if (d->captions != NULL) {
        TRY(add_room_for_caption(out, &d->label, wide, &d->captions[position]));
    } else {
        add_label(out, d);
    }
    text_addf(out, "%s%s%s];\n", wide ? ", shape=ellipse" : "",
              machine->final[state.id] ? ", peripheries=2" : "",
              d->state_on_path[state.id] ? ON_PATH ", fillcolor=\"#ffedd5\"" : "");
    return OUTCOME_OK;
}

typedef struct {
    /* As the drawing numbers the states. */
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
    text_add(&d->label, d->label.length > 0 && !ends_its_line(&d->label) ? ", " : "");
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
        arrows[i] = (arrow){{d->position[machine->moves[first + i].target.id]}, first + i};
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
            text_addf(out, "  n%" PRIu32 " -> n%" PRIu32, d->position[state.id],
                      arrows[i].target.id);
            add_label(out, d);
            text_add(out, on_path ? ON_PATH "];\n" : "];\n");
            on_path = false;
            edges++;
        }
    }
    return edges;
}

static void enqueue(const drawing *d, fsm_state state, uint32_t *count) {
    if (d->position[state.id] == FSM_NONE) {
        d->position[state.id] = *count;
        d->order[(*count)++] = state;
    }
}

/* Breadth-first for an outline. All other states keep the order in which they were written. */
static void order_states(const drawing *d) {
    const fsm_machine *machine = d->machine;
    uint32_t count = 0;
    for (uint32_t i = 0; i < machine->state_count; i++) {
        d->position[i] = FSM_NONE;
    }
    for (uint32_t i = 0; i < machine->starts.count && d->captions != NULL; i++) {
        enqueue(d, machine->starts.states[i], &count);
    }
    for (uint32_t next = 0; next < count; next++) {
        const uint32_t from = d->order[next].id;
        for (uint32_t i = machine->first_move[from]; i < machine->first_move[from + 1]; i++) {
            enqueue(d, machine->moves[i].target, &count);
        }
    }
    for (fsm_state state = {0}; state.id < machine->state_count; state.id++) {
        enqueue(d, state, &count);
    }
}

static outcome draw(text *out, const fsm_machine *machine, const fsm_names *word,
                    const char **captions, size_t *edges) {
    context *cx = out->cx;
    const uint32_t move_count = machine->first_move[machine->state_count];
    drawing d = {.machine = machine,
                 .state_on_path = NEW_ZEROED(cx, bool, machine->state_count),
                 .move_on_path = NEW_ZEROED(cx, bool, move_count),
                 .label = text_start(cx),
                 .order = NEW(cx, fsm_state, machine->state_count),
                 .position = NEW(cx, uint32_t, machine->state_count),
                 .captions = captions};
    arrow *arrows = NEW(cx, arrow, move_count);
    if (d.state_on_path == NULL || d.move_on_path == NULL || d.order == NULL ||
        d.position == NULL || arrows == NULL) {
        return out_of_memory(cx);
    }
    order_states(&d);
    if (word != NULL) {
        TRY(mark_path(cx, &d, *word));
    }
    text_add(out, "digraph machine {\n"
                  "  rankdir=LR;\n"
                  "  node [shape=circle, style=filled, fillcolor=white, fontname=Helvetica, "
                  "fontsize=12];\n"
                  "  edge [fontname=Helvetica, fontsize=12, arrowsize=0.8];\n");
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        const uint32_t start = d.position[machine->starts.states[i].id];
        text_addf(out,
                  "  start%" PRIu32 " [shape=point, style=invis];\n  start%" PRIu32 " -> n%" PRIu32
                  ";\n",
                  start, start, start);
    }
    *edges = 0;
    for (uint32_t i = 0; i < machine->state_count; i++) {
        TRY(add_state(out, &d, d.order[i]));
        *edges += add_edges(out, &d, d.order[i], arrows);
    }
    text_add(out, "}\n");
    return out->failed || d.label.failed ? out_of_memory(cx) : OUTCOME_OK;
}

outcome diagram_dot(text *out, const fsm_machine *machine, const fsm_names *word) {
    size_t edges = 0;
    return draw(out, machine, word, NULL, &edges);
}

outcome diagram_outline_of(context *cx, const fsm_machine *machine, const fsm_names *word,
                           diagram_outline *outline) {
    text dot = text_start(cx);
    size_t edges = SIZE_MAX;
    const char **captions = NULL;
    if (machine->state_count <= MOST_STATES_DRAWN) {
        captions = NEW(cx, const char *, machine->state_count);
        TRY(captions != NULL ? draw(&dot, machine, word, captions, &edges) : out_of_memory(cx));
    }
    if (edges > MOST_EDGES_DRAWN) {
        return REFUSE(cx, "diagram-too-large", NOWHERE,
                      "a machine with more than %d states or %d edges is not drawn; write it as "
                      "DOT and lay it out with Graphviz yourself",
                      MOST_STATES_DRAWN, MOST_EDGES_DRAWN);
    }
    *outline = (diagram_outline){{dot.data, dot.length}, {machine->state_count, captions}};
    return OUTCOME_OK;
}

/* Graphviz escapes every < in a label, so only the graph's own node can have such a title. */
void diagram_add_captioned(text *out, const char *picture, fsm_names captions) {
    static const char title[] = "<title>n";
    for (const char *at = picture; (at = strstr(at, title)) != NULL;) {
        char *after = NULL;
        const unsigned long state = strtoul(at + strlen(title), &after, 10);
        const char *blank = *after == '<' ? strstr(after, "?</text>") : NULL;
        at = after;
        if (blank != NULL && state < captions.count) {
            text_add_bytes(out, picture, (size_t)(blank - picture));
            escape_markup(out, captions.items[state]);
            picture = blank + 1;
            at = picture;
        }
    }
    text_add(out, picture);
    text_add_char(out, '\n');
}

outcome diagram_svg(text *out, const fsm_machine *machine, const fsm_names *word) {
    diagram_outline outline;
    const char *picture = NULL;
    TRY(diagram_outline_of(out->cx, machine, word, &outline));
    TRY(graphviz_draw(out->cx, &outline.graph, 1, &picture));
    if (picture == NULL) {
        return REFUSE(out->cx, "no-graphviz", NOWHERE,
                      "a picture needs Graphviz's `dot`, which is missing or did not run; install "
                      "the package graphviz");
    }
    diagram_add_captioned(out, picture, outline.captions);
    return out->failed ? out_of_memory(out->cx) : OUTCOME_OK;
}
