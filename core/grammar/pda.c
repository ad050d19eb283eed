#include "core/grammar/pda.h"

#include "core/internal/renaming.h"

bool fsm_pda_marks_bottom(const fsm_pda *pda) {
    bool pushes = false;
    for (uint32_t m = 0; m < pda->move_count; m++) {
        const fsm_pda_move *move = &pda->moves[m];
        if (move->to.id == pda->start.id) {
            return false;
        }
        if (move->from.id == pda->start.id) {
            if (move->read.length > 0 || move->pop.length > 0 || move->push.length == 0) {
                return false;
            }
            pushes = true;
        }
    }
    return pushes;
}

const bool *fsm_pda_end_states(fsm_arena *arena, const fsm_pda *pda) {
    if (pda->acceptance == FSM_BY_FINAL_STATE) {
        return pda->final;
    }
    bool *ends = FSM_NEW(arena, bool, pda->states.count);
    if (ends == NULL) {
        return NULL;
    }
    for (uint32_t s = 0; s < pda->states.count; s++) {
        ends[s] = true;
    }
    ends[pda->start.id] = !fsm_pda_marks_bottom(pda);
    return ends;
}

void fsm_pda_builder_init(fsm_pda_builder *builder, fsm_arena *arena) {
    *builder = (fsm_pda_builder){.arena = arena,
                                 .states = {.arena = arena},
                                 .stack_symbols = {.arena = arena},
                                 .symbols = {.arena = arena}};
}

fsm_state fsm_pda_state(fsm_pda_builder *builder, const char *name) {
    return (fsm_state){fsm_intern_or_fail(&builder->states, name, &builder->failed)};
}

fsm_symbol fsm_pda_symbol(fsm_pda_builder *builder, const char *name) {
    return (fsm_symbol){fsm_intern_or_fail(&builder->symbols, name, &builder->failed)};
}

fsm_stack_symbol fsm_pda_stack_symbol(fsm_pda_builder *builder, const char *name) {
    return (fsm_stack_symbol){fsm_intern_or_fail(&builder->stack_symbols, name, &builder->failed)};
}

fsm_state fsm_pda_fresh_state(fsm_pda_builder *builder, const char *name) {
    const uint32_t id = fsm_intern_fresh(&builder->states, NULL, name);
    builder->failed |= id == FSM_NONE;
    return (fsm_state){id};
}

fsm_stack_symbol fsm_pda_fresh_stack_symbol(fsm_pda_builder *builder, const char *name) {
    const uint32_t id = fsm_intern_fresh(&builder->stack_symbols, NULL, name);
    builder->failed |= id == FSM_NONE;
    return (fsm_stack_symbol){id};
}

void fsm_pda_mark_final(fsm_pda_builder *builder, fsm_state state) {
    fsm_state *finals = fsm_arena_grow(builder->arena, builder->finals, &builder->final_capacity,
                                       (size_t)builder->final_count + 1, sizeof *finals);
    if (finals == NULL) {
        builder->failed = true;
        return;
    }
    builder->finals = finals;
    finals[builder->final_count++] = state;
}

static fsm_stack_word copy_stack_word(fsm_pda_builder *builder, fsm_stack_word word) {
    word.symbols = fsm_arena_copy(builder->arena, word.symbols, word.length, sizeof *word.symbols);
    builder->failed |= word.symbols == NULL;
    return word;
}

void fsm_pda_add_move(fsm_pda_builder *builder, fsm_pda_move move) {
    fsm_pda_move *moves = fsm_arena_grow(builder->arena, builder->moves, &builder->move_capacity,
                                         (size_t)builder->move_count + 1, sizeof *moves);
    move.read.symbols =
        fsm_arena_copy(builder->arena, move.read.symbols, move.read.length, sizeof(fsm_symbol));
    move.pop = copy_stack_word(builder, move.pop);
    move.push = copy_stack_word(builder, move.push);
    builder->failed |= moves == NULL || move.read.symbols == NULL;
    if (moves == NULL) {
        return;
    }
    builder->moves = moves;
    moves[builder->move_count++] = move;
}

fsm_status fsm_pda_widen(fsm_arena *arena, const fsm_pda *pda, fsm_names symbols,
                         fsm_pda *widened) {
    fsm_names sorted;
    fsm_names both;
    FSM_TRY(fsm_alphabet_make(arena, pda->symbols, &sorted));
    FSM_TRY(fsm_alphabet_union(arena, sorted, symbols, &both));
    const uint32_t *ids = fsm_ids_in(arena, pda->symbols, both);
    fsm_pda_move *moves = FSM_NEW(arena, fsm_pda_move, pda->move_count);
    if (ids == NULL || moves == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t m = 0; m < pda->move_count; m++) {
        const fsm_word read = pda->moves[m].read;
        fsm_symbol *renamed = FSM_NEW(arena, fsm_symbol, read.length);
        if (renamed == NULL) {
            return FSM_NO_MEMORY;
        }
        for (uint32_t i = 0; i < read.length; i++) {
            renamed[i].id = ids[read.symbols[i].id];
        }
        moves[m] = pda->moves[m];
        moves[m].read.symbols = renamed;
    }
    *widened = *pda;
    widened->symbols = both;
    widened->moves = moves;
    return FSM_OK;
}

fsm_status fsm_pda_finish(fsm_pda_builder *builder, fsm_state start, fsm_stack_word initial_stack,
                          fsm_pda *pda) {
    initial_stack = copy_stack_word(builder, initial_stack);
    bool *final = FSM_NEW_ZEROED(builder->arena, bool, builder->states.count);
    if (builder->failed || final == NULL) {
        return FSM_NO_MEMORY;
    }
    if (start.id >= builder->states.count) {
        return FSM_MALFORMED;
    }
    for (uint32_t i = 0; i < builder->final_count; i++) {
        final[builder->finals[i].id] = true;
    }
    *pda = (fsm_pda){.states = fsm_interner_finish(&builder->states),
                     .stack_symbols = fsm_interner_finish(&builder->stack_symbols),
                     .symbols = fsm_interner_finish(&builder->symbols),
                     .start = start,
                     .initial_stack = initial_stack,
                     .final = final,
                     .move_count = builder->move_count,
                     .moves = builder->moves};
    return fsm_pda_widen(builder->arena, pda, (fsm_names){0}, pda);
}
