#include "tests/support/edits.h"

#include <stdlib.h>

#include "core/builder.h"

static uint32_t bit(uint32_t state) {
    return 1U << state;
}

static uint32_t column_of(const draft *source, fsm_symbol symbol) {
    return symbol.id == FSM_NONE ? source->symbols.count : symbol.id;
}

bool draft_from_machine(const fsm_machine *machine, draft *made) {
    if (machine->state_count > DRAFT_STATES || machine->symbols.count > DRAFT_SYMBOLS) {
        return false;
    }
    *made = (draft){.kind = machine->kind,
                    .state_count = machine->state_count,
                    .symbols = machine->symbols,
                    .outputs = machine->outputs};
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        made->starts |= bit(machine->starts.states[i].id);
    }
    for (uint32_t state = 0; state < machine->state_count; state++) {
        made->finals |= machine->final[state] ? bit(state) : 0;
        if (machine->kind == FSM_MOORE) {
            made->state_output[state] = machine->state_output[state].id;
        }
        for (uint32_t i = machine->first_move[state]; i < machine->first_move[state + 1]; i++) {
            const uint32_t column = column_of(made, machine->moves[i].symbol);
            made->moves[state][column] |= bit(machine->moves[i].target.id);
            if (machine->kind == FSM_MEALY) {
                made->move_output[state][column] = machine->move_output[i].id;
            }
        }
    }
    return true;
}

static void build_moves(fsm_builder *builder, const draft *source, fsm_state from) {
    for (uint32_t column = 0; column <= source->symbols.count; column++) {
        const fsm_symbol symbol =
            column == source->symbols.count ? FSM_EPSILON : (fsm_symbol){column};
        for (fsm_state to = {0}; to.id < source->state_count; to.id++) {
            if ((source->moves[from.id][column] & bit(to.id)) == 0) {
                continue;
            }
            if (source->kind == FSM_MEALY) {
                fsm_builder_mealy_move(builder, from, symbol, to,
                                       (fsm_output){source->move_output[from.id][column]});
            } else {
                fsm_builder_move(builder, from, symbol, to);
            }
        }
    }
}

fsm_machine draft_to_machine(fsm_arena *arena, const draft *source) {
    const fsm_machine model = {
        .kind = source->kind, .symbols = source->symbols, .outputs = source->outputs};
    fsm_builder builder;
    fsm_builder_init_like(&builder, arena, &model);
    for (uint32_t i = 0; i < source->state_count; i++) {
        fsm_builder_state(&builder, NULL);
    }
    for (fsm_state state = {0}; state.id < source->state_count; state.id++) {
        if (source->starts & bit(state.id)) {
            fsm_builder_mark_start(&builder, state);
        }
        if (source->finals & bit(state.id)) {
            fsm_builder_mark_final(&builder, state);
        }
        if (source->kind == FSM_MOORE) {
            fsm_builder_state_output(&builder, state, (fsm_output){source->state_output[state.id]});
        }
        build_moves(&builder, source, state);
    }
    fsm_machine machine;
    if (fsm_builder_finish(&builder, &machine) != FSM_OK) {
        abort();
    }
    return machine;
}

void draft_apply(draft *edited, fsm_edit edit) {
    const uint32_t state = edit.state.id;
    const uint32_t column = column_of(edited, edit.symbol);
    const uint32_t target = edit.target.id == FSM_NONE ? 0 : bit(edit.target.id);
    switch (edit.kind) {
    case FSM_EDIT_REDIRECT:
        if (edited->moves[state][column] == 0) {
            edited->move_output[state][column] = edit.output.id;
        }
        edited->moves[state][column] = target;
        break;
    case FSM_EDIT_ADD_MOVE:
        edited->moves[state][column] |= target;
        break;
    case FSM_EDIT_REMOVE_MOVE:
        edited->moves[state][column] &= ~target;
        break;
    case FSM_EDIT_FLIP_FINAL:
        edited->finals ^= bit(state);
        break;
    case FSM_EDIT_MOVE_START:
        edited->starts = (edited->starts & ~bit(state)) | target;
        break;
    case FSM_EDIT_SPLIT:
        abort();
    case FSM_EDIT_STATE_OUTPUT:
        edited->state_output[state] = edit.output.id;
        break;
    case FSM_EDIT_MOVE_OUTPUT:
        edited->move_output[state][column] = edit.output.id;
        break;
    }
}

static void list(edit_list *edits, fsm_edit_kind kind, uint32_t state, uint32_t symbol,
                 uint32_t target, uint32_t output) {
    edits->items[edits->count++] = (fsm_edit){kind, {state}, {symbol}, {target}, {output}};
}

static void list_cell_edits(edit_list *edits, const draft *source, uint32_t state,
                            uint32_t symbol) {
    const uint32_t cell = source->moves[state][symbol];
    const uint32_t outputs = source->kind == FSM_MEALY ? source->outputs.count : 0;
    for (uint32_t target = 0; target < source->state_count; target++) {
        const uint32_t choices = cell == 0 && outputs > 0 ? outputs : 1;
        for (uint32_t output = 0; output < choices && cell != bit(target); output++) {
            list(edits, FSM_EDIT_REDIRECT, state, symbol, target, output);
        }
    }
    if (cell != 0) {
        list(edits, FSM_EDIT_REDIRECT, state, symbol, FSM_NONE, 0);
    }
    for (uint32_t output = 0; output < outputs && cell != 0; output++) {
        if (output != source->move_output[state][symbol]) {
            list(edits, FSM_EDIT_MOVE_OUTPUT, state, symbol, 0, output);
        }
    }
}

static void list_move_edits(edit_list *edits, const draft *source, uint32_t state, uint32_t symbol,
                            bool may_add) {
    for (uint32_t target = 0; target < source->state_count; target++) {
        if (source->moves[state][column_of(source, (fsm_symbol){symbol})] & bit(target)) {
            list(edits, FSM_EDIT_REMOVE_MOVE, state, symbol, target, 0);
        } else if (may_add) {
            list(edits, FSM_EDIT_ADD_MOVE, state, symbol, target, 0);
        }
    }
}

static void list_mark_edits(edit_list *edits, const draft *source, uint32_t state) {
    if (source->kind == FSM_ACCEPTOR) {
        list(edits, FSM_EDIT_FLIP_FINAL, state, 0, 0, 0);
    }
    for (uint32_t output = 0; source->kind == FSM_MOORE && output < source->outputs.count;
         output++) {
        if (output != source->state_output[state]) {
            list(edits, FSM_EDIT_STATE_OUTPUT, state, 0, 0, output);
        }
    }
    for (uint32_t target = 0; (source->starts & bit(state)) && target < source->state_count;
         target++) {
        if (target != state) {
            list(edits, FSM_EDIT_MOVE_START, state, 0, target, 0);
        }
    }
}

edit_list draft_edits(fsm_arena *arena, const draft *source, fsm_repair_model model) {
    const size_t most = ((size_t)source->state_count + 1) * source->state_count *
                        (source->symbols.count + 2) * (source->outputs.count + 1);
    edit_list edits = {.items = FSM_NEW(arena, fsm_edit, most)};
    if (edits.items == NULL) {
        abort();
    }
    for (uint32_t state = 0; state < source->state_count; state++) {
        list_mark_edits(&edits, source, state);
        for (uint32_t symbol = 0; symbol < source->symbols.count; symbol++) {
            if (model == FSM_REPAIR_CELLS) {
                list_cell_edits(&edits, source, state, symbol);
            } else {
                list_move_edits(&edits, source, state, symbol, true);
            }
        }
        if (model != FSM_REPAIR_CELLS) {
            list_move_edits(&edits, source, state, FSM_NONE, model == FSM_REPAIR_MOVES_AND_EPSILON);
        }
    }
    return edits;
}

void draft_slip(fsm_arena *arena, rng *random, draft *edited, fsm_repair_model model) {
    const fsm_arena_mark mark = fsm_arena_here(arena);
    const edit_list edits = draft_edits(arena, edited, model);
    draft_apply(edited, edits.items[random_below(random, edits.count)]);
    fsm_arena_rewind(arena, mark);
}

draft draft_random_like(rng *random, const draft *source, fsm_repair_model model) {
    const uint32_t states = source->state_count;
    draft made = draft_trivial_like(source, 0);
    made.state_count = states;
    const uint32_t outputs = made.outputs.count > 0 ? made.outputs.count : 1;
    for (uint32_t state = 0; state < states; state++) {
        made.finals |= made.kind == FSM_ACCEPTOR && random_chance(random, 50) ? bit(state) : 0;
        made.state_output[state] = random_below(random, outputs);
        for (uint32_t symbol = 0; symbol < made.symbols.count; symbol++) {
            made.moves[state][symbol] = 0;
            for (uint32_t moves = model == FSM_REPAIR_CELLS ? 1 : random_below(random, 3);
                 moves > 0; moves--) {
                made.moves[state][symbol] |= bit(random_below(random, states));
            }
            made.move_output[state][symbol] = random_below(random, outputs);
        }
    }
    return made;
}

draft draft_trivial_like(const draft *source, uint32_t choice) {
    draft made = {.kind = source->kind,
                  .state_count = 1,
                  .symbols = source->symbols,
                  .outputs = source->outputs,
                  .starts = 1,
                  .finals = source->kind == FSM_ACCEPTOR ? choice : 0,
                  .state_output = {choice}};
    for (uint32_t symbol = 0; symbol < made.symbols.count; symbol++) {
        made.moves[0][symbol] = 1;
        made.move_output[0][symbol] = choice;
    }
    return made;
}
