#include "core/grammar/pda_run.h"

#include <string.h>

#include "core/internal/id_list.h"
#include "core/internal/keys.h"

enum { STEPS_A_VISIT = 8, EMPTY_STACK = 0 };

/*
 * A move is taken in stages: it reads, pops one symbol at a time, and pushes one at a time. A point
 * is a state, or a move with the number of symbols that it has popped and pushed. One more move,
 * after the machine's own, pushes the initial stack.
 */
typedef struct {
    /* FSM_NONE in a state, which is then `stage`. */
    uint32_t move;
    uint32_t stage;
} point;

/* The machine can be at a point and a position, with the symbol of `frame` on top. */
typedef struct {
    uint32_t frame;
    point at;
    uint32_t position;
    /* The visit before this one in its frame, or FSM_NONE at the frame's opening. */
    uint32_t previous;
    /* If `previous` pushed a symbol, the visit that popped it again. */
    uint32_t popper;
    /* Among the visits that push this frame's or another's symbol, or that pop it. */
    uint32_t next_in_list;
} visit;

/* One symbol, pushed at one point and position, whatever lies below it. */
typedef struct {
    fsm_stack_symbol symbol;
    uint32_t opener;
    uint32_t first_pusher;
    uint32_t first_popper;
} frame;

typedef struct {
    fsm_workspace *work;
    const fsm_pda *pda;
    fsm_word word;
    fsm_pda_move opening;
    uint64_t spent;
    /* For each move, the number of its first point; the states come before them all. */
    uint32_t *first_point;
    /* The moves from each state, as linked lists. */
    uint32_t *first_move;
    uint32_t *next_move;
    /* `spots` numbers the pairs of a point and a position, which key visits and frames. */
    fsm_keys spots;
    fsm_keys visit_ids;
    fsm_keys frame_ids;
    visit *visits;
    frame *frames;
    size_t visit_capacity;
    size_t frame_capacity;
} search;

static const fsm_pda_move *move_at(const search *state, uint32_t move) {
    return move == state->pda->move_count ? &state->opening : &state->pda->moves[move];
}

static fsm_status spot_of(search *state, point at, uint32_t position, uint32_t *spot) {
    const uint32_t number = at.stage + (at.move == FSM_NONE ? 0 : state->first_point[at.move]);
    return fsm_keys_intern(&state->spots, fsm_key_pair(number, position), spot);
}

static fsm_status add_visit(search *state, visit added) {
    const uint32_t known = state->visit_ids.count;
    uint32_t spot;
    uint32_t id;
    FSM_TRY(spot_of(state, added.at, added.position, &spot));
    FSM_TRY(fsm_keys_intern(&state->visit_ids, fsm_key_pair(added.frame, spot), &id));
    if (id == known) {
        state->visits = fsm_arena_grow(&state->work->arena, state->visits, &state->visit_capacity,
                                       (size_t)id + 1, sizeof(visit));
        if (state->visits == NULL) {
            return FSM_NO_MEMORY;
        }
        state->visits[id] = added;
    }
    return fsm_spend(state->work, &state->spent, id == known ? STEPS_A_VISIT : 1);
}

static fsm_status find_frame(search *state, uint32_t spot, frame fresh, uint32_t *id) {
    const uint32_t known = state->frame_ids.count;
    FSM_TRY(fsm_keys_intern(&state->frame_ids, spot, id));
    if (*id == known) {
        state->frames = fsm_arena_grow(&state->work->arena, state->frames, &state->frame_capacity,
                                       (size_t)*id + 1, sizeof(frame));
        if (state->frames == NULL) {
            return FSM_NO_MEMORY;
        }
        state->frames[*id] = fresh;
    }
    return FSM_OK;
}

static point next_stage(point at) {
    return (point){at.move, at.stage + 1};
}

static fsm_status resume(search *state, uint32_t pusher, uint32_t popper) {
    const visit *popping = &state->visits[popper];
    return add_visit(state, (visit){state->visits[pusher].frame, next_stage(popping->at),
                                    popping->position, pusher, popper, FSM_NONE});
}

static fsm_status push(search *state, uint32_t id, fsm_stack_symbol symbol) {
    const visit from = state->visits[id];
    uint32_t spot;
    uint32_t above;
    FSM_TRY(spot_of(state, from.at, from.position, &spot));
    FSM_TRY(find_frame(state, spot, (frame){symbol, id, FSM_NONE, FSM_NONE}, &above));
    state->visits[id].next_in_list = state->frames[above].first_pusher;
    state->frames[above].first_pusher = id;
    for (uint32_t popper = state->frames[above].first_popper; popper != FSM_NONE;
         popper = state->visits[popper].next_in_list) {
        FSM_TRY(resume(state, id, popper));
    }
    return add_visit(
        state, (visit){above, next_stage(from.at), from.position, FSM_NONE, FSM_NONE, FSM_NONE});
}

static fsm_status pop(search *state, uint32_t id, fsm_stack_symbol symbol) {
    frame *top = &state->frames[state->visits[id].frame];
    if (top->symbol.id != symbol.id) {
        return FSM_OK;
    }
    state->visits[id].next_in_list = top->first_popper;
    top->first_popper = id;
    for (uint32_t pusher = top->first_pusher; pusher != FSM_NONE;
         pusher = state->visits[pusher].next_in_list) {
        FSM_TRY(resume(state, pusher, id));
    }
    return FSM_OK;
}

static bool can_read(fsm_word word, uint32_t position, fsm_word read) {
    return read.length <= word.length - position &&
           (read.length == 0 ||
            memcmp(word.symbols + position, read.symbols, read.length * sizeof(fsm_symbol)) == 0);
}

static fsm_status leave_state(search *state, uint32_t id) {
    const visit from = state->visits[id];
    for (uint32_t m = state->first_move[from.at.stage]; m != FSM_NONE; m = state->next_move[m]) {
        const fsm_word read = state->pda->moves[m].read;
        FSM_TRY(fsm_spend(state->work, &state->spent, 1));
        if (can_read(state->word, from.position, read)) {
            FSM_TRY(add_visit(state, (visit){from.frame, (point){m, 0}, from.position + read.length,
                                             id, FSM_NONE, FSM_NONE}));
        }
    }
    return FSM_OK;
}

static fsm_status continue_move(search *state, uint32_t id) {
    const visit from = state->visits[id];
    const fsm_pda_move *move = move_at(state, from.at.move);
    if (from.at.stage < move->pop.length) {
        return pop(state, id, move->pop.symbols[from.at.stage]);
    }
    const uint32_t unpushed = move->pop.length + move->push.length - from.at.stage;
    if (unpushed > 0) {
        return push(state, id, move->push.symbols[unpushed - 1]);
    }
    return add_visit(state, (visit){from.frame, (point){FSM_NONE, move->to.id}, from.position, id,
                                    FSM_NONE, FSM_NONE});
}

/* Walks back from a visit. The opening of a frame that was popped again is where its pusher, still
 * on the list, takes over; that of any other leads to the visit that first pushed it. */
static fsm_status read_run(search *state, uint32_t last, fsm_pda_run *run) {
    fsm_arena *arena = &state->work->arena;
    fsm_id_list moves = {0};
    fsm_id_list pushers = {0};
    for (uint32_t id = last; id != FSM_NONE;) {
        const visit *at = &state->visits[id];
        FSM_TRY(fsm_spend(state->work, &state->spent, 1));
        if (at->at.move < state->pda->move_count && at->at.stage == 0) {
            FSM_TRY(fsm_push_id(arena, &moves, at->at.move));
        }
        if (at->popper != FSM_NONE) {
            FSM_TRY(fsm_push_id(arena, &pushers, at->previous));
            id = at->popper;
        } else if (at->previous != FSM_NONE) {
            id = at->previous;
        } else {
            id = pushers.count > 0 ? pushers.ids[--pushers.count] : state->frames[at->frame].opener;
        }
    }
    for (uint32_t i = 0; i < moves.count / 2; i++) {
        const uint32_t early = moves.ids[i];
        moves.ids[i] = moves.ids[moves.count - 1 - i];
        moves.ids[moves.count - 1 - i] = early;
    }
    run->move_count = moves.count;
    run->moves = moves.ids;
    return FSM_OK;
}

static fsm_status open_search(search *state) {
    fsm_arena *arena = &state->work->arena;
    const fsm_pda *pda = state->pda;
    state->opening = (fsm_pda_move){.to = pda->start, .push = pda->initial_stack};
    state->first_point = FSM_NEW(arena, uint32_t, (size_t)pda->move_count + 1);
    state->first_move = FSM_NEW(arena, uint32_t, pda->states.count);
    state->next_move = FSM_NEW(arena, uint32_t, pda->move_count);
    if (state->first_point == NULL || state->first_move == NULL || state->next_move == NULL) {
        return FSM_NO_MEMORY;
    }
    memset(state->first_move, 0xff, pda->states.count * sizeof *state->first_move);
    for (uint32_t m = pda->move_count; m-- > 0;) {
        state->next_move[m] = state->first_move[pda->moves[m].from.id];
        state->first_move[pda->moves[m].from.id] = m;
    }
    state->spent = pda->states.count;
    for (uint32_t m = 0; m <= pda->move_count; m++) {
        const fsm_pda_move *move = move_at(state, m);
        state->first_point[m] = (uint32_t)state->spent;
        FSM_TRY(fsm_spend(state->work, &state->spent,
                          1 + (uint64_t)move->pop.length + move->push.length));
    }
    FSM_TRY(fsm_keys_init(&state->spots, arena, 0));
    FSM_TRY(fsm_keys_init(&state->visit_ids, arena, 0));
    FSM_TRY(fsm_keys_init(&state->frame_ids, arena, 0));
    uint32_t bottom;
    FSM_TRY(
        find_frame(state, FSM_NONE, (frame){{FSM_NONE}, FSM_NONE, FSM_NONE, FSM_NONE}, &bottom));
    return add_visit(state,
                     (visit){bottom, (point){pda->move_count, 0}, 0, FSM_NONE, FSM_NONE, FSM_NONE});
}

fsm_status fsm_run_pda(fsm_workspace *work, const fsm_pda *pda, fsm_word word, fsm_pda_run *run) {
    search state = {.work = work, .pda = pda, .word = word};
    const bool *ends = fsm_pda_end_states(&work->arena, pda);
    if (ends == NULL) {
        return FSM_NO_MEMORY;
    }
    FSM_TRY(open_search(&state));
    *run = (fsm_pda_run){0};
    uint32_t furthest = FSM_NONE;
    for (uint32_t id = 0; id < state.visit_ids.count; id++) {
        const visit next = state.visits[id];
        if (next.at.move != FSM_NONE) {
            FSM_TRY(continue_move(&state, id));
            continue;
        }
        if (next.position == word.length && ends[next.at.stage] &&
            (pda->acceptance == FSM_BY_FINAL_STATE || next.frame == EMPTY_STACK)) {
            run->accepted = true;
            return read_run(&state, id, run);
        }
        if (furthest == FSM_NONE || next.position > state.visits[furthest].position) {
            furthest = id;
        }
        FSM_TRY(leave_state(&state, id));
    }
    return read_run(&state, furthest, run);
}

static bool can_pop(fsm_stack_word stack, fsm_stack_word popped) {
    return popped.length <= stack.length &&
           (popped.length == 0 ||
            memcmp(stack.symbols, popped.symbols, popped.length * sizeof(fsm_stack_symbol)) == 0);
}

fsm_status fsm_replay_pda(fsm_workspace *work, const fsm_pda *pda, fsm_word word, fsm_pda_run run,
                          const fsm_configuration **configurations) {
    fsm_configuration *all = FSM_NEW(&work->arena, fsm_configuration, (size_t)run.move_count + 1);
    if (all == NULL) {
        return FSM_NO_MEMORY;
    }
    all[0] = (fsm_configuration){pda->start, 0, pda->initial_stack};
    uint64_t spent = 0;
    for (uint32_t step = 0; step < run.move_count; step++) {
        const fsm_configuration now = all[step];
        const fsm_pda_move *move = &pda->moves[run.moves[step]];
        if (move->from.id != now.state.id || !can_read(word, now.position, move->read) ||
            !can_pop(now.stack, move->pop)) {
            return FSM_INCONSISTENT;
        }
        FSM_TRY(fsm_spend(work, &spent, (uint64_t)now.stack.length + move->push.length));
        const uint32_t pushed = move->push.length;
        const uint32_t height = now.stack.length - move->pop.length + pushed;
        fsm_stack_symbol *stack = FSM_NEW(&work->arena, fsm_stack_symbol, height);
        if (stack == NULL) {
            return FSM_NO_MEMORY;
        }
        for (uint32_t i = 0; i < height; i++) {
            stack[i] = i < pushed ? move->push.symbols[i]
                                  : now.stack.symbols[i - pushed + move->pop.length];
        }
        all[step + 1] =
            (fsm_configuration){move->to, now.position + move->read.length, {height, stack}};
    }
    *configurations = all;
    return FSM_OK;
}
