/* Reads the cells, and builds the machine. */

#include "grader/read/table/expected.h"
#include "grader/read/table/stages.h"

typedef struct {
    table_draft *table;
    const state_list *states;
    fsm_builder builder;
    symbol_list *symbols;
    expected_names outputs;
    /* For a machine with output: the moves made so far, and their targets and outputs. */
    fsm_interner taken;
    struct move_result {
        fsm_state target;
        fsm_output output;
    } * results;
    size_t result_capacity;
    uint64_t steps;
} table_builder;

typedef struct move_result move_result;

/* A cell as read. */
typedef struct {
    fsm_state_set targets;
    fsm_output output;
} cell_moves;

static bytes name_of(const table_builder *maker, fsm_state state) {
    return slice_of(maker->states->names.items[state.id]);
}

static outcome output_id(table_builder *maker, cell written, fsm_output *output) {
    const char *name = NULL;
    TRY(read_output(maker->table, &maker->outputs, written, &name));
    *output = name != NULL ? fsm_builder_output(&maker->builder, name) : FSM_NO_OUTPUT;
    return OUTCOME_OK;
}

static outcome read_move(table_builder *maker, const draft_move *move, cell_moves *read) {
    context *cx = maker->table->cx;
    read->output = FSM_NO_OUTPUT;
    TRY(states_in_cell(cx, maker->states->index, &move->target, &read->targets));
    if (maker->table->kind != FSM_MEALY || read->targets.count == 0) {
        return OUTCOME_OK;
    }
    if (move->output.text == NULL) {
        return REFUSE(cx, "no-output", move->target.at,
                      "this move has no output, though others do; write it as state/output, as in "
                      "q1/0");
    }
    return output_id(maker, move->output, &read->output);
}

/* A Moore or Mealy machine has one move at most for a state and a symbol. */
static outcome check_single(table_builder *maker, fsm_state from, fsm_symbol symbol,
                            cell_moves read, place at) {
    context *cx = maker->table->cx;
    bool single = symbol.id != FSM_NONE && read.targets.count == 1;
    if (single && maker->table->layout == EDGE_LIST) {
        char key[24];
        const int length = snprintf(key, sizeof key, "%x %x", from.id, symbol.id);
        const uint32_t known = maker->taken.count;
        const uint32_t id = fsm_intern(&maker->taken, key, (size_t)length);
        move_result *results = fsm_arena_grow(arena_of(cx), maker->results, &maker->result_capacity,
                                              (size_t)known + 1, sizeof *results);
        if (id == FSM_NONE || results == NULL) {
            return out_of_memory(cx);
        }
        maker->results = results;
        results[known] = (move_result){read.targets.states[0], read.output};
        single = memcmp(&results[id], &results[known], sizeof *results) == 0;
    }
    return single ? OUTCOME_OK
                  : REFUSE(cx, "not-deterministic", at,
                           "a machine with outputs has no ε-moves, and one next state for each "
                           "symbol; keep one move from \"%.*s\" here",
                           SLICE_ARGUMENTS(name_of(maker, from)));
}

static outcome add_moves(table_builder *maker, fsm_state from, const draft_move *move) {
    cell_moves read;
    TRY(read_move(maker, move, &read));
    const symbol_list symbols = maker->symbols[move->heading];
    maker->steps += (uint64_t)symbols.count * read.targets.count;
    if (maker->steps > maker->table->cx->limits.steps) {
        return OVER_LIMIT(maker->table->cx, move->target.at,
                          "the table has too many moves; --max-steps raises the limit");
    }
    for (uint32_t s = 0; s < symbols.count && read.targets.count > 0; s++) {
        if (maker->table->kind != FSM_ACCEPTOR) {
            TRY(check_single(maker, from, symbols.symbols[s], read, move->target.at));
        }
        for (uint32_t t = 0; t < read.targets.count; t++) {
            fsm_builder_mealy_move(&maker->builder, from, symbols.symbols[s],
                                   read.targets.states[t], read.output);
        }
    }
    return OUTCOME_OK;
}

/* Reads the row's next cell that has a move. At the row's end, `read` has no targets. */
static outcome next_moves(table_builder *maker, size_t row, size_t *at, uint32_t *heading,
                          cell_moves *read) {
    *read = (cell_moves){.output = FSM_NO_OUTPUT};
    *heading = FSM_NONE;
    for (; *at < draft_moves_end(maker->table, row) && read->targets.count == 0; ++*at) {
        const draft_move *move = &maker->table->moves[*at];
        maker->steps += 1 + strlen(move->target.text);
        TRY(read_move(maker, move, read));
        *heading = read->targets.count > 0 ? move->heading : FSM_NONE;
    }
    return maker->steps > maker->table->cx->limits.steps
               ? from_core(maker->table->cx, FSM_TOO_MANY_STEPS)
               : OUTCOME_OK;
}

static outcome refuse_second_row(table_builder *maker, size_t row) {
    const fsm_state state = maker->states->of_row[row];
    return REFUSE(maker->table->cx, "duplicate-state", maker->table->rows[row].label.at,
                  "\"%.*s\" is also on line %u, with other cells; give each state one row, and "
                  "write several next states as a set, such as {q0,q1}",
                  SLICE_ARGUMENTS(name_of(maker, state)),
                  (unsigned)maker->states->places[state.id].line);
}

/* A row may be written twice, if it says the same both times, or the second only marks it. */
static outcome check_repeat(table_builder *maker, size_t row) {
    const draft_row *second = &maker->table->rows[row];
    if (is_marked(second->marks) && second->first_move == draft_moves_end(maker->table, row)) {
        return OUTCOME_OK;
    }
    const size_t rows[] = {maker->states->first_row[maker->states->of_row[row].id], row};
    size_t at[] = {maker->table->rows[rows[0]].first_move, maker->table->rows[row].first_move};
    for (uint32_t headings[] = {0, 0}; headings[0] != FSM_NONE;) {
        cell_moves read[2];
        TRY(next_moves(maker, rows[0], &at[0], &headings[0], &read[0]));
        TRY(next_moves(maker, rows[1], &at[1], &headings[1], &read[1]));
        if (headings[0] != headings[1] || read[0].output.id != read[1].output.id ||
            !state_sets_equal(read[0].targets, read[1].targets)) {
            return refuse_second_row(maker, row);
        }
    }
    return OUTCOME_OK;
}

static outcome add_state_outputs(table_builder *maker) {
    const table_draft *table = maker->table;
    const cell **written = NEW_ZEROED(table->cx, const cell *, maker->states->names.count);
    if (written == NULL) {
        return out_of_memory(table->cx);
    }
    for (size_t r = 0; r < table->row_count; r++) {
        const cell *output = &table->rows[r].output;
        const cell **known = &written[maker->states->of_row[r].id];
        if (output->text == NULL || is_blank(*output)) {
            continue;
        }
        if (*known != NULL && strcmp((*known)->text, output->text) != 0) {
            return refuse_second_row(maker, r);
        }
        *known = output;
    }
    for (fsm_state state = {0}; state.id < maker->states->names.count; state.id++) {
        const cell missing = {"", maker->states->places[state.id]};
        fsm_output output;
        TRY(output_id(maker, written[state.id] != NULL ? *written[state.id] : missing, &output));
        fsm_builder_state_output(&maker->builder, state, output);
    }
    return OUTCOME_OK;
}

static outcome add_states(table_builder *maker) {
    const state_list *states = maker->states;
    uint32_t starts = 0;
    for (uint32_t id = 0; id < states->names.count; id++) {
        const fsm_state state = fsm_builder_state(&maker->builder, states->names.items[id]);
        if (states->marks[id].final) {
            fsm_builder_mark_final(&maker->builder, state);
        }
        if (states->marks[id].start) {
            fsm_builder_mark_start(&maker->builder, state);
            if (++starts > 1 && maker->table->kind != FSM_ACCEPTOR) {
                return REFUSE(maker->table->cx, "not-deterministic", states->places[id],
                              "a machine with outputs has one start state; mark only one with ->");
            }
        }
    }
    return maker->table->kind == FSM_MOORE ? add_state_outputs(maker) : OUTCOME_OK;
}

/* `names` are the symbols by the builder's ids, which the finished machine does not share. */
static outcome place_symbols(const table_builder *maker, const char *const *names,
                             reading *result) {
    const table_draft *table = maker->table;
    place *places = NEW(table->cx, place, result->machine.symbols.count);
    if (places == NULL) {
        return out_of_memory(table->cx);
    }
    for (size_t h = 0; h < table->heading_count; h++) {
        for (uint32_t i = 0; i < maker->symbols[h].count; i++) {
            const uint32_t id = maker->symbols[h].symbols[i].id;
            if (id != FSM_NONE) {
                places[fsm_alphabet_find(result->machine.symbols, names[id])] =
                    table->headings[h].at;
            }
        }
    }
    result->symbol_places = places;
    return OUTCOME_OK;
}

outcome build_machine(table_draft *table, const state_list *states, reading *result) {
    context *cx = table->cx;
    table_builder maker = {table, states, .outputs.names = table->hints.outputs,
                           .taken.arena = arena_of(cx)};
    fsm_builder_init(&maker.builder, arena_of(cx), table->kind);
    TRY(read_headings(table, &maker.builder, &maker.symbols));
    TRY(add_states(&maker));
    for (size_t r = 0; r < table->row_count; r++) {
        const fsm_state from = states->of_row[r];
        if (table->layout != EDGE_LIST && states->first_row[from.id] != r) {
            TRY(check_repeat(&maker, r));
            continue;
        }
        for (size_t m = table->rows[r].first_move; m < draft_moves_end(table, r); m++) {
            TRY(add_moves(&maker, from, &table->moves[m]));
        }
    }
    const fsm_interner *symbols = &maker.builder.symbols;
    const char *const *names =
        fsm_arena_copy(arena_of(cx), symbols->items, symbols->count, sizeof *symbols->items);
    if (names == NULL) {
        return out_of_memory(cx);
    }
    *result = (reading){.notation = NOTATION_TABLE,
                        .written_states = states->names.count,
                        .state_places = states->places,
                        .notes = result->notes};
    TRY_CORE(cx, fsm_builder_finish(&maker.builder, &result->machine));
    return table->layout == STATES_DOWN ? place_symbols(&maker, names, result) : OUTCOME_OK;
}
