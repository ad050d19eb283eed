#include "core/grammar/convert.h"

#include "core/internal/renaming.h"
#include "core/internal/work.h"

/* A move takes far more memory than a table cell does. */
enum { STEPS_A_MOVE = 32 };

typedef struct {
    fsm_workspace *work;
    fsm_pda_builder builder;
    uint64_t spent;
    uint32_t added_states;
} simplifier;

static fsm_state inner_state(simplifier *out) {
    return fsm_pda_fresh_state(&out->builder, fsm_number_name('t', ++out->added_states).text);
}

static fsm_status emit(simplifier *out, fsm_pda_move move) {
    fsm_pda_add_move(&out->builder, move);
    return fsm_spend(out->work, &out->spent, STEPS_A_MOVE + (uint64_t)move.read.length);
}

/* A move that ignores the stack pops whatever is on top, and puts it back. It pushes 0 or 1. */
static fsm_status emit_for_every_top(simplifier *out, fsm_pda_move move) {
    for (fsm_stack_symbol top = {0}; top.id < out->builder.stack_symbols.count; top.id++) {
        const fsm_stack_symbol pushed[] = {move.push.length > 0 ? move.push.symbols[0] : top, top};
        FSM_TRY(emit(out, (fsm_pda_move){move.from, move.read, (fsm_stack_word){1, &top}, move.to,
                                         (fsm_stack_word){move.push.length + 1, pushed}}));
    }
    return FSM_OK;
}

/* Cuts the first simple piece off a move, and leaves the rest of the move in its place. */
static fsm_status emit_first_piece(simplifier *out, fsm_pda_move *move) {
    fsm_pda_move piece = {.from = move->from, .read = move->read, .to = inner_state(out)};
    move->from = piece.to;
    move->read.length = 0;
    if (move->pop.length > 1) {
        piece.pop = (fsm_stack_word){1, move->pop.symbols++};
        move->pop.length--;
        return emit(out, piece);
    }
    /* The deepest symbols go first; the rest of the move replaces the one then on top. */
    const uint32_t pushed = move->pop.length + 1;
    piece.pop = move->pop;
    piece.push = (fsm_stack_word){pushed, move->push.symbols + move->push.length - pushed};
    move->pop = (fsm_stack_word){1, piece.push.symbols};
    move->push.length -= pushed - 1;
    return piece.pop.length == 0 ? emit_for_every_top(out, piece) : emit(out, piece);
}

static fsm_status emit_in_pieces(simplifier *out, fsm_pda_move move) {
    while (move.pop.length > 1 || move.push.length > move.pop.length + 1) {
        FSM_TRY(emit_first_piece(out, &move));
    }
    return move.pop.length == 0 ? emit_for_every_top(out, move) : emit(out, move);
}

/* Without one, an empty stack would stop a move that pops nothing, and accept inside a long pop. */
static bool needs_floor(const fsm_pda *pda) {
    for (uint32_t m = 0; m < pda->move_count; m++) {
        if (pda->moves[m].pop.length != 1) {
            return true;
        }
    }
    return pda->acceptance == FSM_BY_FINAL_STATE || pda->initial_stack.length != 1;
}

/* A new first move lays the machine's own stack on the floor, which only the last move pops. */
static fsm_status emit_opening(simplifier *out, const fsm_pda *pda, fsm_stack_word floor,
                               fsm_state opening) {
    const uint32_t height = pda->initial_stack.length;
    fsm_stack_symbol *stack = FSM_NEW(&out->work->arena, fsm_stack_symbol, (size_t)height + 1);
    if (stack == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t i = 0; i < height; i++) {
        stack[i] = pda->initial_stack.symbols[i];
    }
    stack[height] = floor.symbols[0];
    return emit_in_pieces(
        out, (fsm_pda_move){
                 .from = opening, .pop = floor, .to = pda->start, .push = {height + 1, stack}});
}

static fsm_status emit_closing(simplifier *out, const fsm_pda *pda, fsm_stack_symbol floor) {
    const bool *ends = fsm_pda_end_states(&out->work->arena, pda);
    if (ends == NULL) {
        return FSM_NO_MEMORY;
    }
    const fsm_state end = fsm_pda_fresh_state(&out->builder, "end");
    const uint32_t first_dropped = pda->acceptance == FSM_BY_FINAL_STATE ? 0 : floor.id;
    for (fsm_stack_symbol top = {first_dropped}; top.id <= floor.id; top.id++) {
        for (fsm_state state = {0}; state.id < pda->states.count; state.id++) {
            if (ends[state.id]) {
                FSM_TRY(emit(out, (fsm_pda_move){.from = state, .pop = {1, &top}, .to = end}));
            }
        }
        FSM_TRY(emit(out, (fsm_pda_move){.from = end, .pop = {1, &top}, .to = end}));
    }
    return fsm_spend(out->work, &out->spent, pda->states.count);
}

fsm_status fsm_simplify_pda(fsm_workspace *work, const fsm_pda *pda, fsm_pda *simple) {
    simplifier out = {.work = work};
    fsm_pda_builder_init(&out.builder, &work->arena);
    for (uint32_t i = 0; i < pda->states.count; i++) {
        fsm_pda_state(&out.builder, pda->states.items[i]);
    }
    for (uint32_t i = 0; i < pda->symbols.count; i++) {
        fsm_pda_symbol(&out.builder, pda->symbols.items[i]);
    }
    for (uint32_t i = 0; i < pda->stack_symbols.count; i++) {
        fsm_pda_stack_symbol(&out.builder, pda->stack_symbols.items[i]);
    }
    fsm_state start = pda->start;
    fsm_stack_word stack = pda->initial_stack;
    fsm_stack_symbol floor = {0};
    if (needs_floor(pda)) {
        floor = fsm_pda_fresh_stack_symbol(&out.builder, "⊥");
        start = fsm_pda_fresh_state(&out.builder, "begin");
        stack = (fsm_stack_word){1, &floor};
        if (out.builder.failed) {
            return FSM_NO_MEMORY;
        }
        FSM_TRY(emit_opening(&out, pda, stack, start));
        FSM_TRY(emit_closing(&out, pda, floor));
    }
    for (uint32_t m = 0; m < pda->move_count; m++) {
        FSM_TRY(emit_in_pieces(&out, pda->moves[m]));
    }
    FSM_TRY(fsm_pda_finish(&out.builder, start, stack, simple));
    simple->acceptance = FSM_BY_EMPTY_STACK;
    return FSM_OK;
}
