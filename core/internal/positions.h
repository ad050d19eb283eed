/*
 * Glushkov's position automaton of a short expression, with each set of positions in one word. It
 * is made in one pass with no allocation, so that thousands of edited expressions can be tried.
 */
#ifndef FSM_INTERNAL_POSITIONS_H
#define FSM_INTERNAL_POSITIONS_H

#include "core/repair_regex.h"

/* Position 0 is the start. */
typedef struct {
    uint32_t count;
    uint64_t finals;
    uint64_t follow[FSM_MAX_REPAIR_POSITIONS + 1];
    uint64_t symbols_at[FSM_MAX_REPAIR_POSITIONS + 1];
    /* For each symbol. */
    uint64_t reading[FSM_MAX_REPAIR_SYMBOLS];
} fsm_positions;

typedef enum {
    FSM_POSITIONS_MADE,
    FSM_POSITIONS_BAD_SYNTAX,
    FSM_POSITIONS_TOO_MANY
} fsm_positions_outcome;

/* The atoms' brackets are balanced. */
fsm_positions_outcome fsm_positions_make(const fsm_regex_atom *atoms, uint32_t symbol_count,
                                         fsm_positions *made);

static inline uint64_t fsm_positions_after(const fsm_positions *machine, uint64_t set) {
    uint64_t after = 0;
    for (; set != 0; set &= set - 1) {
        after |= machine->follow[__builtin_ctzll(set)];
    }
    return after;
}

/* The expression over the reference's alphabet, in at most FSM_MAX_REPAIR_PIECES; or 0 atoms. */
uint32_t fsm_atoms_of(const fsm_written_regex *written, fsm_names alphabet, fsm_regex_atom *atoms);

#endif
