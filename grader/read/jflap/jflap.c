#include "grader/read/jflap/jflap.h"

#include "grader/read/jflap/document.h"
#include "grader/read/jflap/label.h"
#include "grader/read/regex/regex.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

typedef struct {
    context *cx;
    const read_hints *hints;
    const jflap_document *document;
    fsm_builder builder;
    label_reader labels;
    /* For a machine with output: each state and symbol that has a move, and that move. */
    fsm_interner cells;
    struct taken_move {
        fsm_state to;
        fsm_output output;
    } * taken;
    size_t taken_capacity;
} drawing;

static bool means_no_output(const char *name) {
    return name[0] == '\0' || strcmp(name, "-") == 0 || spells(slice_of(name), MEANS_EPSILON);
}

/* An empty output is none, unless the question has an output that says so. */
static fsm_output output_id(drawing *drawn, const char *name) {
    const fsm_names known = drawn->hints->outputs;
    if (!means_no_output(name) || fsm_alphabet_find(known, name) != FSM_NONE) {
        return fsm_builder_output(&drawn->builder, name);
    }
    for (uint32_t i = 0; i < known.count; i++) {
        if (means_no_output(known.items[i])) {
            return fsm_builder_output(&drawn->builder, known.items[i]);
        }
    }
    return FSM_NO_OUTPUT;
}

static outcome read_output(drawing *drawn, const char *name, place at, fsm_output *output) {
    const fsm_names known = drawn->hints->outputs;
    note_list *notes = drawn->labels.notes;
    *output = output_id(drawn, name);
    if (known.count == 0 || means_no_output(name) || fsm_alphabet_find(known, name) != FSM_NONE ||
        note_find(notes, "output-assumed") != NULL) {
        return OUTCOME_OK;
    }
    return note_assume(drawn->cx, notes, "output-assumed", at,
                       "\"%.60s\" is read as an output, though the problem has no such output",
                       name);
}

static outcome add_states(drawing *drawn, place *places) {
    const jflap_document *document = drawn->document;
    uint32_t starts = 0;
    for (uint32_t i = 0; i < document->ids.count; i++) {
        const jflap_state *written = &document->states[i];
        const fsm_state state = fsm_builder_state(&drawn->builder, written->name);
        places[i] = (place){written->line, 0};
        if (written->initial && starts++ > 0 && document->kind != FSM_ACCEPTOR) {
            return REFUSE(drawn->cx, "not-deterministic", places[i],
                          "\"%.60s\" is a second initial state, and a machine with output has one",
                          written->name);
        }
        if (written->initial) {
            fsm_builder_mark_start(&drawn->builder, state);
        }
        if (written->final && document->kind == FSM_ACCEPTOR) {
            fsm_builder_mark_final(&drawn->builder, state);
        }
        if (document->kind == FSM_MOORE) {
            fsm_output output;
            TRY(read_output(drawn, written->output, places[i], &output));
            fsm_builder_state_output(&drawn->builder, state, output);
        }
    }
    if (document->ids.count == 0) {
        return REFUSE(drawn->cx, "no-states", NOWHERE,
                      "this JFLAP file has no states; draw the machine and save it again");
    }
    if (starts == 0) {
        return REFUSE(drawn->cx, "no-start", NOWHERE,
                      "no state is the start; in JFLAP, right-click a state and choose Initial");
    }
    return OUTCOME_OK;
}

static outcome find_state(drawing *drawn, const jflap_edge *edge, const char *id,
                          fsm_state *state) {
    state->id = fsm_interner_find(&drawn->document->ids, id, strlen(id));
    if (state->id == FSM_NONE) {
        return REFUSE(drawn->cx, "unknown-state", ((place){edge->line, 0}),
                      "an edge uses the state id \"%.40s\", which no state has; delete the edge in "
                      "JFLAP and draw it again",
                      id);
    }
    return OUTCOME_OK;
}

/* A word of several symbols passes through states of its own. */
static outcome add_paths(drawing *drawn, fsm_state from, fsm_state to) {
    const fsm_symbol *symbols = drawn->labels.symbols;
    fsm_state at = from;
    for (size_t i = 0; i < drawn->labels.count; i++) {
        if (symbols[i].id == FSM_NONE || symbols[i + 1].id == FSM_NONE) {
            fsm_builder_move(&drawn->builder, at, symbols[i], to);
            i += symbols[i].id != FSM_NONE;
            at = from;
            continue;
        }
        if (drawn->builder.state_count >= drawn->cx->limits.states) {
            return from_core(drawn->cx, FSM_TOO_MANY_STATES);
        }
        const char *name =
            format_string(drawn->cx, "%.40s·%u", drawn->document->states[from.id].name,
                          drawn->builder.state_count - drawn->document->ids.count + 1);
        if (name == NULL) {
            return out_of_memory(drawn->cx);
        }
        const fsm_state next = fsm_builder_state(&drawn->builder, name);
        fsm_builder_move(&drawn->builder, at, symbols[i], next);
        at = next;
    }
    return OUTCOME_OK;
}

static outcome claim_cell(drawing *drawn, fsm_state from, fsm_symbol symbol,
                          struct taken_move move) {
    context *cx = drawn->cx;
    char key[24];
    const int length = snprintf(key, sizeof key, "%x %x", from.id, symbol.id);
    const uint32_t known = drawn->cells.count;
    const uint32_t cell = fsm_intern(&drawn->cells, key, (size_t)length);
    struct taken_move *taken = fsm_arena_grow(arena_of(cx), drawn->taken, &drawn->taken_capacity,
                                              (size_t)known + 1, sizeof *taken);
    if (cell == FSM_NONE || taken == NULL || drawn->builder.failed) {
        return out_of_memory(cx);
    }
    drawn->taken = taken;
    if (cell == known) {
        taken[cell] = move;
    } else if (taken[cell].to.id != move.to.id || taken[cell].output.id != move.output.id) {
        return REFUSE(cx, "not-deterministic", drawn->labels.at,
                      "\"%.60s\" has two different edges on \"%.40s\"; a machine with output has "
                      "one, so delete the other",
                      drawn->document->states[from.id].name,
                      drawn->builder.symbols.items[symbol.id]);
    }
    return OUTCOME_OK;
}

static outcome add_output_moves(drawing *drawn, const jflap_edge *edge, fsm_state from,
                                fsm_state to) {
    const label_reader *labels = &drawn->labels;
    const bool mealy = drawn->document->kind == FSM_MEALY;
    fsm_output output = FSM_NO_OUTPUT;
    if (mealy) {
        TRY(read_output(drawn, edge->output, labels->at, &output));
    }
    const bool listed_outputs = mealy && labels->count > 2 && strchr(edge->output, ',') != NULL &&
                                fsm_alphabet_find(drawn->hints->outputs, edge->output) == FSM_NONE;
    for (size_t i = 0; i < labels->count; i += 2) {
        const fsm_symbol symbol = labels->symbols[i];
        if (symbol.id == FSM_NONE || labels->symbols[i + 1].id != FSM_NONE || listed_outputs) {
            return REFUSE(drawn->cx, "jflap-label", labels->at,
                          "the edge \"%.60s\" from \"%.60s\" must read one symbol and give one "
                          "output; draw one edge for each symbol",
                          edge->label, drawn->document->states[from.id].name);
        }
        TRY(claim_cell(drawn, from, symbol, (struct taken_move){to, output}));
        if (mealy) {
            fsm_builder_mealy_move(&drawn->builder, from, symbol, to, output);
        } else {
            fsm_builder_move(&drawn->builder, from, symbol, to);
        }
    }
    return OUTCOME_OK;
}

/* Students type a Mealy edge as the lecture writes it, 0/1, all in the field for the input. */
static outcome split_off_output(drawing *drawn, jflap_edge *edge) {
    const bytes label = slice_of(edge->label);
    const size_t slash = slice_find(label, "/");
    if (drawn->document->kind != FSM_MEALY || edge->output[0] != '\0' || slash == 0 ||
        slash + 1 >= label.length || slice_holds(slice_from(label, slash + 1), "/")) {
        return OUTCOME_OK;
    }
    if (note_find(drawn->labels.notes, "jflap-typed-output") == NULL) {
        TRY(note_assume(drawn->cx, drawn->labels.notes, "jflap-typed-output",
                        (place){edge->line, 0},
                        "the label \"%.60s\" is read as input/output; JFLAP itself takes it all as "
                        "input",
                        edge->label));
    }
    TRY(slice_copy(drawn->cx, slice_trim(slice_from(label, slash + 1)), &edge->output));
    return slice_copy(drawn->cx, slice_trim(slice_between(label, 0, slash)), &edge->label);
}

static outcome add_edge(drawing *drawn, jflap_edge edge) {
    fsm_state from;
    fsm_state to;
    TRY(find_state(drawn, &edge, edge.from, &from));
    TRY(find_state(drawn, &edge, edge.to, &to));
    TRY(split_off_output(drawn, &edge));
    TRY(jflap_read_label(&drawn->labels, edge.label, (place){edge.line, 0}));
    return drawn->document->kind == FSM_ACCEPTOR ? add_paths(drawn, from, to)
                                                 : add_output_moves(drawn, &edge, from, to);
}

outcome read_jflap(context *cx, bytes decoded_text, const read_hints *hints, reading *result) {
    jflap_document document;
    TRY(jflap_parse(cx, decoded_text, &document));
    if (document.expression != NULL) {
        return read_jflap_regex(cx, document.expression, (place){document.expression_line, 0},
                                hints, result);
    }
    place *places = NEW(cx, place, document.ids.count);
    if (places == NULL) {
        return out_of_memory(cx);
    }
    *result = (reading){.notation = NOTATION_JFLAP,
                        .written_states = document.ids.count,
                        .state_places = places,
                        .notes = result->notes};
    drawing drawn = {
        .cx = cx, .hints = hints, .document = &document, .cells = {.arena = arena_of(cx)}};
    fsm_builder_init(&drawn.builder, arena_of(cx), document.kind);
    drawn.labels = (label_reader){
        .cx = cx, .hints = hints, .notes = &result->notes, .builder = &drawn.builder};
    TRY(add_states(&drawn, places));
    for (size_t i = 0; i < document.edge_count; i++) {
        TRY(add_edge(&drawn, document.edges[i]));
    }
    /* JFLAP stores no alphabet, so a machine that reads nothing is over the question's. */
    const uint32_t lent = drawn.builder.symbols.count == 0 ? hints->alphabet.count : 0;
    for (uint32_t i = 0; i < lent; i++) {
        fsm_builder_symbol(&drawn.builder, hints->alphabet.items[i]);
    }
    return from_core(cx, fsm_builder_finish(&drawn.builder, &result->machine));
}
