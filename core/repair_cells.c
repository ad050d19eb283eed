/*
 * The search for deterministic machines.
 *
 * The reference is minimal, so in a right machine each reachable state plays the role of exactly
 * one of its states. The search walks both machines breadth-first and hands out roles. A clash (a
 * wrong mark or output, or a state wanted in two roles) shows a counterexample, so an edit is spent
 * there or on a cell of the path to it. A redirected cell only records the role that it wants;
 * states are tried for it last, and only if none has taken that role by then. Trying a copy of a
 * state turns the redirection into a split.
 *
 * Every level of recursion is paid for by an edit, so there are at most 2 * FSM_MAX_EDITS.
 */
#include <string.h>

#include "core/internal/cell_search.h"

/* How far the walk has come: the next cell to look at, and the edits spent before it. */
typedef struct {
    uint32_t member;
    uint32_t symbol;
    uint32_t spent;
} position;

static void walk(fsm_cell_search *search, position at);

static inline bool spend(fsm_cell_search *search, position *at, fsm_edit edit, uint32_t wanted) {
    if (at->spent == search->round->depth || !fsm_may_edit(search, edit.state.id)) {
        return false;
    }
    search->edits[at->spent] = edit;
    search->wanted[at->spent++] = wanted;
    return true;
}

static inline bool fit_mark(fsm_cell_search *search, position *at, uint32_t state, uint32_t role) {
    fsm_edit change;
    return fsm_mark_fits(search, state, role) ||
           (fsm_mark_edit(search, state, role, &change) && spend(search, at, change, FSM_NONE));
}

/* Changes no role if it fails. */
static inline bool give_role(fsm_cell_search *search, position *at, uint32_t state, uint32_t role) {
    const uint32_t open = search->open_roles - (search->required[role] && !search->players[role]);
    const uint32_t states_left = search->most_players - search->cast_count - 1;
    if (open > states_left || !fit_mark(search, at, state, role)) {
        return false;
    }
    search->open_roles = open;
    search->role_of[state] = role;
    search->players[role]++;
    search->cast[search->cast_count++] = state;
    return true;
}

static inline void take_roles_back(fsm_cell_search *search, uint32_t kept) {
    while (search->cast_count > kept) {
        const uint32_t state = search->cast[--search->cast_count];
        const uint32_t role = search->role_of[state];
        search->role_of[state] = FSM_NONE;
        search->open_roles += --search->players[role] == 0 && search->required[role];
    }
}

static void try_role(fsm_cell_search *search, position at, uint32_t state, uint32_t role) {
    const uint32_t kept = search->cast_count;
    search->round->steps++;
    if (give_role(search, &at, state, role)) {
        walk(search, at);
        take_roles_back(search, kept);
    }
}

static void try_copy(fsm_cell_search *search, position at, uint32_t original, uint32_t role) {
    const fsm_repair_round *round = search->round;
    /* A round with a budget must take the same steps whatever it has found. */
    const bool needless = round->found && round->allowance == FSM_UNLIMITED_STEPS;
    if (round->may_split && !needless && fsm_may_edit(search, original)) {
        try_role(search, at, fsm_add_copy(search, original), role);
        search->state_count--;
    }
}

static fsm_state player_of(const fsm_cell_search *search, uint32_t role) {
    for (uint32_t i = 0; i < search->cast_count; i++) {
        if (search->role_of[search->cast[i]] == role) {
            return (fsm_state){search->cast[i]};
        }
    }
    return FSM_NO_STATE;
}

void fsm_cell_search_record(const fsm_cell_search *search, uint32_t count, fsm_edit *edits) {
    bool is_split[FSM_MAX_EDITS] = {false};
    for (uint32_t copy = search->machine->state_count; copy < search->state_count; copy++) {
        uint32_t i = 0;
        while (search->wanted[i] != search->role_of[copy]) {
            i++;
        }
        is_split[i] = true;
        *edits = search->edits[i];
        edits->state = edits->kind == FSM_EDIT_MOVE_START ? FSM_NO_STATE : edits->state;
        edits->kind = FSM_EDIT_SPLIT;
        edits++->target.id = search->original[copy];
    }
    for (uint32_t i = 0; i < count; i++) {
        fsm_edit edit = search->edits[i];
        if (edit.kind == FSM_EDIT_REDIRECT || edit.kind == FSM_EDIT_MOVE_START) {
            edit.target = player_of(search, edit.target.id);
        }
        if (!is_split[i]) {
            *edits++ = edit;
        }
    }
}

/* Every cell of the cast is settled. It is a repair once each redirected cell has a target. */
static void fill_wanted_role(fsm_cell_search *search, position at) {
    for (uint32_t i = 0; i < at.spent; i++) {
        const uint32_t role = search->wanted[i];
        if (role == FSM_NONE || search->players[role] != 0) {
            continue;
        }
        for (uint32_t state = 0; state < search->machine->state_count; state++) {
            if (search->role_of[state] == FSM_NONE && !fsm_round_is_over(search->round)) {
                try_role(search, at, state, role);
            }
            try_copy(search, at, state, role);
        }
        return;
    }
    const bool has_split = search->state_count > search->machine->state_count;
    if (!search->round->found || (search->round->has_split && !has_split)) {
        search->round->found = true;
        search->round->has_split = has_split;
        fsm_cell_search_record(search, at.spent, search->round->edits);
    }
}

/* Settles one cell, exploring its redirection on the way. `at` is already past the cell. */
static inline bool settle_cell(fsm_cell_search *search, position *at, uint32_t state,
                               uint32_t symbol) {
    const fsm_cell_need need = fsm_need_of(search, state, symbol);
    if (need.wrong_output && !spend(search, at, fsm_output_edit(need), FSM_NONE)) {
        return false;
    }
    if (need.fit != FSM_CELL_OPEN) {
        return need.fit == FSM_CELL_FITS || spend(search, at, need.redirect, need.wanted);
    }
    position redirected = *at;
    if (spend(search, &redirected, need.redirect, need.wanted)) {
        walk(search, redirected);
    }
    return give_role(search, at, need.target, need.redirect.target.id);
}

static void walk(fsm_cell_search *search, position at) {
    const uint32_t kept = search->cast_count;
    while (!fsm_round_is_over(search->round)) {
        if (at.member == search->cast_count) {
            fill_wanted_role(search, at);
            break;
        }
        if (at.symbol == search->roles.symbols.count) {
            at.member++;
            at.symbol = 0;
            continue;
        }
        search->round->steps++;
        const uint32_t symbol = at.symbol++;
        if (!settle_cell(search, &at, search->cast[at.member], symbol)) {
            break;
        }
    }
    take_roles_back(search, kept);
}

void fsm_cell_search_run(fsm_cell_search *search, fsm_repair_round *round) {
    const fsm_state start = search->machine->starts.states[0];
    search->round = round;
    search->most_players = search->machine->state_count + (round->may_split ? round->depth : 0);
    for (uint32_t i = 0; i < search->start_roles; i++) {
        const uint32_t role = search->roles.start.id + i;
        try_role(search, (position){0}, start.id, role);
        search->edits[0] = fsm_start_edit(search, role);
        search->wanted[0] = role;
        for (uint32_t state = 0; round->depth > 0 && state < search->machine->state_count;
             state++) {
            if (state != start.id) {
                try_role(search, (position){.spent = 1}, state, role);
            }
            try_copy(search, (position){.spent = 1}, state, role);
        }
    }
}

static fsm_status tabulate(fsm_workspace *work, fsm_cell_search *search) {
    const fsm_machine *machine = search->machine;
    const size_t width = machine->symbols.count;
    if ((uint64_t)machine->state_count * width > work->limits.max_steps) {
        return FSM_TOO_MANY_STEPS;
    }
    const size_t cells = machine->state_count * width;
    const bool is_mealy = machine->kind == FSM_MEALY;
    search->next = FSM_NEW(&work->arena, uint32_t, cells);
    search->cell_output = is_mealy ? FSM_NEW(&work->arena, fsm_output, cells) : NULL;
    if (search->next == NULL || (is_mealy && search->cell_output == NULL)) {
        return FSM_NO_MEMORY;
    }
    memset(search->next, 0xff, cells * sizeof *search->next);
    for (uint32_t state = 0; state < machine->state_count; state++) {
        for (uint32_t i = machine->first_move[state]; i < machine->first_move[state + 1]; i++) {
            const size_t cell = state * width + machine->moves[i].symbol.id;
            search->next[cell] = machine->moves[i].target.id;
            if (is_mealy) {
                search->cell_output[cell] = machine->move_output[i];
            }
        }
    }
    return FSM_OK;
}

/* Roles for a Moore machine from a Mealy reference: each state with each output, or with none. */
static fsm_status split_by_output(fsm_workspace *work, const fsm_dfa *mealy,
                                  fsm_cell_search *search) {
    const uint32_t none = mealy->outputs.count;
    const uint32_t ways = none + 1;
    const size_t width = mealy->symbols.count;
    const uint64_t count = (uint64_t)mealy->state_count * ways;
    if (count > work->limits.max_states || count * width > work->limits.max_steps) {
        return FSM_TOO_MANY_STATES;
    }
    fsm_state *next = FSM_NEW(&work->arena, fsm_state, count * width);
    fsm_output *outputs = FSM_NEW(&work->arena, fsm_output, count);
    if (next == NULL || outputs == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t role = 0; role < count; role++) {
        outputs[role] = role % ways == none ? FSM_NO_OUTPUT : (fsm_output){role % ways};
        for (size_t symbol = 0; symbol < width; symbol++) {
            const size_t cell = role / ways * width + symbol;
            const uint32_t output = mealy->move_output[cell].id;
            next[role * width + symbol].id =
                mealy->next[cell].id * ways + (output == FSM_NONE ? none : output);
        }
    }
    search->roles = (fsm_dfa){.kind = FSM_MOORE,
                              .state_count = (uint32_t)count,
                              .symbols = mealy->symbols,
                              .start = {mealy->start.id * ways},
                              .next = next,
                              .state_output = outputs};
    search->start_roles = ways;
    if (search->dead_role != FSM_NONE) {
        search->dead_role = search->dead_role * ways + none;
    }
    return FSM_OK;
}

fsm_status fsm_cell_search_make(fsm_workspace *work, const fsm_machine *machine,
                                const fsm_dfa *reference, const bool *editable,
                                fsm_cell_search **made) {
    fsm_arena *arena = &work->arena;
    fsm_cell_search *search = FSM_NEW(arena, fsm_cell_search, 1);
    if (search == NULL) {
        return FSM_NO_MEMORY;
    }
    *search = (fsm_cell_search){.machine = machine,
                                .editable = editable,
                                .state_count = machine->state_count,
                                .roles = *reference,
                                .start_roles = 1,
                                .dead_role = fsm_dfa_dead_state(reference).id};
    if (machine->kind != reference->kind) {
        FSM_TRY(split_by_output(work, reference, search));
    }
    FSM_TRY(tabulate(work, search));
    search->required = FSM_NEW_ZEROED(arena, bool, search->roles.state_count);
    search->players = FSM_NEW_ZEROED(arena, uint32_t, search->roles.state_count);
    const size_t room = (size_t)machine->state_count + FSM_MAX_EDITS;
    search->role_of = FSM_NEW(arena, uint32_t, room);
    search->cast = FSM_NEW(arena, uint32_t, room);
    search->original = FSM_NEW(arena, uint32_t, room);
    if (!search->required || !search->players || !search->role_of || !search->cast ||
        !search->original) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t state = 0; state < room; state++) {
        search->role_of[state] = FSM_NONE;
        search->original[state] = state;
    }
    const size_t cells = (size_t)search->roles.state_count * search->roles.symbols.count;
    for (size_t cell = 0; cell < cells; cell++) {
        const uint32_t role = search->roles.next[cell].id;
        if (role != search->dead_role && !search->required[role]) {
            search->required[role] = true;
            search->open_roles++;
        }
    }
    *made = search;
    return FSM_OK;
}
