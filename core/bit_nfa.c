#include <string.h>

#include "core/internal/move_search.h"

fsm_status fsm_bit_nfa_load(fsm_arena *arena, const fsm_machine *machine, const uint32_t *order,
                            fsm_bit_nfa *nfa) {
    const uint32_t count = machine->state_count;
    if (count > FSM_MAX_NFA_REPAIR_STATES) {
        return FSM_TOO_MANY_STATES;
    }
    const size_t cells = ((size_t)machine->symbols.count + 1) * (count + FSM_MAX_EDITS);
    *nfa = (fsm_bit_nfa){.state_count = count,
                         .moves = FSM_NEW_ZEROED(arena, state_bits, cells),
                         .epsilon = machine->symbols.count};
    if (nfa->moves == NULL) {
        return FSM_NO_MEMORY;
    }
    uint32_t rank[FSM_MAX_NFA_REPAIR_STATES] = {0};
    for (uint32_t i = 0; i < count; i++) {
        rank[order == NULL ? i : order[i]] = i;
    }
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        nfa->starts |= bit(rank[machine->starts.states[i].id]);
    }
    for (uint32_t state = 0; state < count; state++) {
        nfa->finals |= machine->final[state] ? bit(rank[state]) : 0;
        for (uint32_t i = machine->first_move[state]; i < machine->first_move[state + 1]; i++) {
            const fsm_move move = machine->moves[i];
            toggle_move(nfa, rank[state], column_of(nfa, move.symbol), rank[move.target.id]);
        }
    }
    return FSM_OK;
}

void fsm_bit_nfa_assign(fsm_bit_nfa *nfa, const fsm_bit_nfa *source) {
    state_bits *moves = nfa->moves;
    memcpy(moves, source->moves,
           (size_t)source->state_count * (source->epsilon + 1) * sizeof *moves);
    *nfa = *source;
    nfa->moves = moves;
}

/* Doing this twice undoes it. */
static void switch_to_copy(fsm_bit_nfa *nfa, const fsm_bit_nfa *written, fsm_edit split,
                           uint32_t copy) {
    const uint32_t original = split.target.id;
    nfa->finals ^= written->finals & bit(original) ? bit(copy) : 0;
    nfa->epsilon_sources ^= written->epsilon_sources & bit(original) ? bit(copy) : 0;
    if (split.state.id == FSM_NONE) {
        nfa->starts ^= bit(original) | bit(copy);
    } else {
        *cell_of(nfa, split.state.id, column_of(nfa, split.symbol)) ^= bit(original) | bit(copy);
    }
}

void fsm_bit_nfa_split(fsm_bit_nfa *nfa, const fsm_bit_nfa *written, fsm_edit split) {
    const uint32_t copy = nfa->state_count++;
    memcpy(cell_of(nfa, copy, 0), cell_of(written, split.target.id, 0),
           ((size_t)nfa->epsilon + 1) * sizeof *nfa->moves);
    switch_to_copy(nfa, written, split, copy);
}

void fsm_bit_nfa_unsplit(fsm_bit_nfa *nfa, const fsm_bit_nfa *written, fsm_edit split) {
    switch_to_copy(nfa, written, split, --nfa->state_count);
}
