/* The lists of a drawing to a machine. */
#include "grader/read/drawing/drawing.h"
#include "grader/read/drawing/label.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

typedef struct {
    context *cx;
    const read_hints *hints;
    const drawn_machine *drawn;
    fsm_builder builder;
    label_reader labels;
    /* For a machine with output: each state and symbol that has a move, and that move. */
    fsm_interner cells;
    struct taken_move {
        fsm_state to;
        fsm_output output;
    } * taken;
    size_t taken_capacity;
} machine_maker;

static bool means_no_output(const char *name) {
    return name[0] == '\0' || strcmp(name, "-") == 0 || spells(slice_of(name), MEANS_EPSILON);
}

/* An empty output is none, unless the question has an output that says so. */
static fsm_output output_id(machine_maker *maker, const char *name) {
    const fsm_names known = maker->hints->outputs;
    if (!means_no_output(name) || fsm_alphabet_find(known, name) != FSM_NONE) {
        return fsm_builder_output(&maker->builder, name);
    }
    for (uint32_t i = 0; i < known.count; i++) {
        if (means_no_output(known.items[i])) {
            return fsm_builder_output(&maker->builder, known.items[i]);
        }
    }
    return FSM_NO_OUTPUT;
}

static outcome read_output(machine_maker *maker, const char *name, place at, fsm_output *output) {
    const fsm_names known = maker->hints->outputs;
    note_list *notes = maker->labels.notes;
    *output = output_id(maker, name);
    if (known.count == 0 || means_no_output(name) || fsm_alphabet_find(known, name) != FSM_NONE) {
        return OUTCOME_OK;
    }
    return note_assume_first(
        maker->cx, notes, "output-assumed", at,
        "\"%.60s\" is read as an output, though the problem has no such output", name);
}

static outcome add_states(machine_maker *maker, place *places) {
    const drawn_machine *drawn = maker->drawn;
    uint32_t starts = 0;
    bool has_final = false;
    for (uint32_t i = 0; i < drawn->ids.count; i++) {
        const drawn_state *written = &drawn->states[i];
        const fsm_state state = fsm_builder_state(&maker->builder, written->name);
        places[i] = written->at;
        if (written->start && starts++ > 0 && drawn->kind != FSM_ACCEPTOR) {
            return REFUSE(maker->cx, "not-deterministic", places[i],
                          "\"%.60s\" is a second initial state, and a machine with output has one",
                          written->name);
        }
        if (written->start) {
            fsm_builder_mark_start(&maker->builder, state);
        }
        if (written->final && drawn->kind == FSM_ACCEPTOR) {
            fsm_builder_mark_final(&maker->builder, state);
            has_final = true;
        }
        if (drawn->kind == FSM_MOORE) {
            fsm_output output;
            TRY(read_output(maker, written->output, places[i], &output));
            fsm_builder_state_output(&maker->builder, state, output);
        }
    }
    if (drawn->ids.count == 0) {
        return REFUSE(maker->cx, "no-states", NOWHERE, "%s has no states; %s",
                      drawn->format->subject, drawn->format->how_to_draw_state);
    }
    if (starts == 0) {
        return REFUSE(maker->cx, "no-start", NOWHERE, "no state is the start; %s",
                      drawn->format->how_to_mark_start);
    }
    if (has_final || drawn->kind != FSM_ACCEPTOR) {
        return OUTCOME_OK;
    }
    return note_assume(maker->cx, maker->labels.notes, "no-final", NOWHERE,
                       "no state is final, so the machine accepts no word; %s",
                       drawn->format->how_to_mark_final);
}

static outcome find_state(machine_maker *maker, const drawn_edge *edge, const char *id,
                          fsm_state *state) {
    state->id = fsm_interner_find(&maker->drawn->ids, id, strlen(id));
    if (state->id == FSM_NONE) {
        return REFUSE(maker->cx, "unknown-state", edge->at,
                      "an edge uses the state id \"%.40s\", which no state has; delete the edge "
                      "and draw it again",
                      id);
    }
    return OUTCOME_OK;
}

/* A word of several symbols passes through states of its own. */
static outcome add_paths(machine_maker *maker, fsm_state from, fsm_state to) {
    const fsm_symbol *symbols = maker->labels.symbols;
    fsm_state at = from;
    for (size_t i = 0; i < maker->labels.count; i++) {
        if (symbols[i].id == FSM_NONE || symbols[i + 1].id == FSM_NONE) {
            fsm_builder_move(&maker->builder, at, symbols[i], to);
            i += symbols[i].id != FSM_NONE;
            at = from;
            continue;
        }
        if (maker->builder.state_count >= maker->cx->limits.states) {
            return from_core(maker->cx, FSM_TOO_MANY_STATES);
        }
        const char *name = format_string(maker->cx, "%.40s·%u", maker->drawn->states[from.id].name,
                                         maker->builder.state_count - maker->drawn->ids.count + 1);
        if (name == NULL) {
            return out_of_memory(maker->cx);
        }
        const fsm_state next = fsm_builder_state(&maker->builder, name);
        fsm_builder_move(&maker->builder, at, symbols[i], next);
        at = next;
    }
    return OUTCOME_OK;
}

static outcome take_move(machine_maker *maker, fsm_state from, fsm_symbol symbol,
                         struct taken_move move) {
    context *cx = maker->cx;
    char key[24];
    const int length = snprintf(key, sizeof key, "%x %x", from.id, symbol.id);
    const uint32_t known = maker->cells.count;
    const uint32_t slot = fsm_intern(&maker->cells, key, (size_t)length);
    struct taken_move *taken = fsm_arena_grow(arena_of(cx), maker->taken, &maker->taken_capacity,
                                              (size_t)known + 1, sizeof *taken);
    if (slot == FSM_NONE || taken == NULL || maker->builder.failed) {
        return out_of_memory(cx);
    }
    maker->taken = taken;
    if (slot == known) {
        taken[slot] = move;
    } else if (taken[slot].to.id != move.to.id || taken[slot].output.id != move.output.id) {
        return REFUSE(cx, "not-deterministic", maker->labels.at,
                      "\"%.60s\" has two different edges on \"%.40s\"; a machine with output has "
                      "one, so delete the other",
                      maker->drawn->states[from.id].name, maker->builder.symbols.items[symbol.id]);
    }
    return OUTCOME_OK;
}

static outcome add_output_moves(machine_maker *maker, const drawn_edge *edge, fsm_state from,
                                fsm_state to) {
    const label_reader *labels = &maker->labels;
    const bool mealy = maker->drawn->kind == FSM_MEALY;
    fsm_output output = FSM_NO_OUTPUT;
    if (mealy) {
        TRY(read_output(maker, edge->output, labels->at, &output));
    }
    const bool listed_outputs = mealy && labels->count > 2 && strchr(edge->output, ',') != NULL &&
                                fsm_alphabet_find(maker->hints->outputs, edge->output) == FSM_NONE;
    for (size_t i = 0; i < labels->count; i += 2) {
        const fsm_symbol symbol = labels->symbols[i];
        if (symbol.id == FSM_NONE || labels->symbols[i + 1].id != FSM_NONE || listed_outputs) {
            return REFUSE(maker->cx, label_refusal_code(labels), labels->at,
                          "the edge \"%.60s\" from \"%.60s\" must read one symbol and give one "
                          "output; draw one edge for each symbol",
                          edge->label, maker->drawn->states[from.id].name);
        }
        TRY(take_move(maker, from, symbol, (struct taken_move){to, output}));
        if (mealy) {
            fsm_builder_mealy_move(&maker->builder, from, symbol, to, output);
        } else {
            fsm_builder_move(&maker->builder, from, symbol, to);
        }
    }
    return OUTCOME_OK;
}

/* Students type a Mealy edge as the lecture writes it, 0/1, all in the field for the input. */
static outcome split_off_output(machine_maker *maker, drawn_edge *edge) {
    const bytes label = slice_of(edge->label);
    const size_t slash = slice_find(label, "/");
    if (!maker->labels.from_jflap || maker->drawn->kind != FSM_MEALY || edge->output[0] != '\0' ||
        slash == 0 || slash + 1 >= label.length || slice_holds(slice_from(label, slash + 1), "/")) {
        return OUTCOME_OK;
    }
    TRY(note_assume_first(
        maker->cx, maker->labels.notes, "jflap-typed-output", edge->at,
        "the label \"%.60s\" is read as input/output; JFLAP itself takes it all as "
        "input",
        edge->label));
    TRY(slice_copy(maker->cx, slice_trim(slice_from(label, slash + 1)), &edge->output));
    return slice_copy(maker->cx, slice_trim(slice_between(label, 0, slash)), &edge->label);
}

static outcome add_edge(machine_maker *maker, drawn_edge edge) {
    fsm_state from;
    fsm_state to;
    TRY(find_state(maker, &edge, edge.from, &from));
    TRY(find_state(maker, &edge, edge.to, &to));
    TRY(split_off_output(maker, &edge));
    TRY(read_edge_label(&maker->labels, edge.label, edge.at));
    return maker->drawn->kind == FSM_ACCEPTOR ? add_paths(maker, from, to)
                                              : add_output_moves(maker, &edge, from, to);
}

/* NULL unless every state has one. */
static outcome keep_positions(context *cx, const drawn_machine *drawn, const screen_point **kept) {
    screen_point *positions = NEW(cx, screen_point, drawn->ids.count);
    if (positions == NULL) {
        return out_of_memory(cx);
    }
    *kept = positions;
    for (uint32_t i = 0; i < drawn->ids.count; i++) {
        positions[i] = drawn->states[i].position;
        if (!drawn->states[i].has_position) {
            *kept = NULL;
        }
    }
    return OUTCOME_OK;
}

outcome drawing_read(context *cx, const drawn_machine *drawn, const read_hints *hints,
                     reading *result) {
    place *places = NEW(cx, place, drawn->ids.count);
    if (places == NULL) {
        return out_of_memory(cx);
    }
    *result = (reading){.notation = drawn->format->notation,
                        .written_states = drawn->ids.count,
                        .state_places = places,
                        .notes = result->notes};
    machine_maker maker = {
        .cx = cx, .hints = hints, .drawn = drawn, .cells = {.arena = arena_of(cx)}};
    fsm_builder_init(&maker.builder, arena_of(cx), drawn->kind);
    maker.labels = (label_reader){.cx = cx,
                                  .hints = hints,
                                  .notes = &result->notes,
                                  .builder = &maker.builder,
                                  .from_jflap = result->notation == NOTATION_JFLAP};
    TRY(add_states(&maker, places));
    TRY(keep_positions(cx, drawn, &result->state_positions));
    for (size_t i = 0; i < drawn->edge_count; i++) {
        TRY(add_edge(&maker, drawn->edges[i]));
    }
    TRY(account_for_remarks(cx, drawn, &result->notes));
    /* A drawing has no alphabet, so a machine that reads nothing is over the question's. */
    const uint32_t lent = maker.builder.symbols.count == 0 ? hints->alphabet.count : 0;
    for (uint32_t i = 0; i < lent; i++) {
        fsm_builder_symbol(&maker.builder, hints->alphabet.items[i]);
    }
    return from_core(cx, fsm_builder_finish(&maker.builder, &result->machine));
}
