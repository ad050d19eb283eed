/* A small NFA with each set of states in one word: what the exact search and the alignment edit. */
#ifndef FSM_INTERNAL_MOVE_SEARCH_H
#define FSM_INTERNAL_MOVE_SEARCH_H

#include "core/repair_round.h"

typedef uint64_t state_bits;

typedef struct {
    uint32_t state_count;
    state_bits starts;
    state_bits finals;
    /* A column for each symbol, then the column `epsilon`. There is room for the splits. */
    state_bits *moves;
    uint32_t epsilon;
    /* The states that have an ε-move. */
    state_bits epsilon_sources;
} fsm_bit_nfa;

static inline state_bits bit(uint32_t state) {
    return (state_bits)1 << state;
}

static inline uint32_t lowest(state_bits set) {
    return (uint32_t)__builtin_ctzll(set);
}

static inline state_bits all_states(const fsm_bit_nfa *nfa) {
    return UINT64_MAX >> (FSM_MAX_NFA_REPAIR_STATES - nfa->state_count);
}

static inline state_bits *cell_of(const fsm_bit_nfa *nfa, uint32_t state, uint32_t column) {
    return &nfa->moves[(size_t)state * (nfa->epsilon + 1) + column];
}

static inline void toggle_move(fsm_bit_nfa *nfa, uint32_t state, uint32_t column, uint32_t target) {
    state_bits *cell = cell_of(nfa, state, column);
    *cell ^= bit(target);
    if (column == nfa->epsilon) {
        nfa->epsilon_sources &= ~bit(state);
        nfa->epsilon_sources |= *cell != 0 ? bit(state) : 0;
    }
}

static inline uint32_t column_of(const fsm_bit_nfa *nfa, fsm_symbol symbol) {
    return symbol.id == FSM_NONE ? nfa->epsilon : symbol.id;
}

static inline fsm_symbol symbol_of(const fsm_bit_nfa *nfa, uint32_t column) {
    return column == nfa->epsilon ? FSM_EPSILON : (fsm_symbol){column};
}

static inline fsm_edit split_edit(const fsm_bit_nfa *nfa, uint32_t state, uint32_t column,
                                  uint32_t target) {
    return (fsm_edit){FSM_EDIT_SPLIT, {state}, symbol_of(nfa, column), {target}, {0}};
}

/* Unless `order` is NULL, state i of the result is the machine's state order[i]. */
fsm_status fsm_bit_nfa_load(fsm_arena *arena, const fsm_machine *machine, const uint32_t *order,
                            fsm_bit_nfa *nfa);
/* Both were loaded from one machine. */
void fsm_bit_nfa_assign(fsm_bit_nfa *nfa, const fsm_bit_nfa *source);
void fsm_bit_nfa_split(fsm_bit_nfa *nfa, const fsm_bit_nfa *written, fsm_edit split);
/* Takes back the latest split. */
void fsm_bit_nfa_unsplit(fsm_bit_nfa *nfa, const fsm_bit_nfa *written, fsm_edit split);

/* Whether an edited form of the search's machine is right. The steps count against the round. */
fsm_status fsm_move_search_check(fsm_move_search *search, const fsm_bit_nfa *nfa,
                                 fsm_repair_round *round, bool *right);

/* `order` is from fsm_order_states(). */
fsm_status fsm_align_moves(fsm_arena *arena, fsm_move_search *search, const fsm_machine *machine,
                           const uint32_t *order, const fsm_machine *drawn,
                           const fsm_repair_options *options, fsm_bounded_repair *repair);

#endif
