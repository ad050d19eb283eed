/*
 * Matches states with roles by their whole neighbourhood, so that no single cell is trusted.
 *
 * Each state spreads its belief over all the roles. In a round, a pair gains by its mark, and by
 * the belief in the pairs that its moves lead to and come from; then each role's total and each
 * state's is scaled back to one. This is relaxation labelling. The sums are of integers, so the
 * order of the states cannot change them.
 *
 * A round is O(states × roles × symbols).
 */
#include <string.h>

#include "core/internal/cell_search.h"

enum { CERTAIN = 1 << 20, ROUNDS = 48, SUPPORT_SCALE = CERTAIN / 256 };

typedef struct {
    const fsm_cell_search *search;
    size_t states;
    size_t roles;
    /* For each state, a row with an entry for each role. */
    uint64_t *belief;
    uint64_t *support;
    uint64_t *role_totals;
} matching;

static void gather_support(const matching *match) {
    const fsm_cell_search *search = match->search;
    const size_t width = search->roles.symbols.count;
    memset(match->support, 0, match->states * match->roles * sizeof *match->support);
    match->support[search->machine->starts.states[0].id * match->roles + search->roles.start.id] =
        CERTAIN;
    for (uint32_t state = 0; state < match->states; state++) {
        for (uint32_t role = 0; role < match->roles; role++) {
            const size_t pair = state * match->roles + role;
            match->support[pair] += fsm_mark_fits(search, state, role) ? CERTAIN : 0;
            for (size_t symbol = 0; symbol < width; symbol++) {
                const size_t cell = state * width + symbol;
                const uint32_t next_role = search->roles.next[role * width + symbol].id;
                if (search->next[cell] == FSM_NONE) {
                    match->support[pair] += next_role == search->dead_role ? CERTAIN : 0;
                    continue;
                }
                const size_t next_pair = search->next[cell] * match->roles + next_role;
                match->support[pair] += match->belief[next_pair];
                match->support[next_pair] += match->belief[pair];
                if (search->cell_output != NULL &&
                    search->cell_output[cell].id ==
                        search->roles.move_output[role * width + symbol].id) {
                    match->support[pair] += CERTAIN;
                }
            }
        }
    }
}

/* No belief falls to nothing, from where it could not rise again. */
static void scale_state(uint64_t *row, size_t roles) {
    uint64_t total = 1;
    for (size_t role = 0; role < roles; role++) {
        total += row[role];
    }
    for (size_t role = 0; role < roles; role++) {
        row[role] = 1 + row[role] * CERTAIN / total;
    }
}

static void weigh_beliefs(const matching *match) {
    memset(match->role_totals, 0, match->roles * sizeof *match->role_totals);
    for (size_t state = 0; state < match->states; state++) {
        uint64_t *row = &match->belief[state * match->roles];
        for (size_t role = 0; role < match->roles; role++) {
            row[role] *= 1 + match->support[state * match->roles + role] / SUPPORT_SCALE;
        }
        scale_state(row, match->roles);
        for (size_t role = 0; role < match->roles; role++) {
            match->role_totals[role] += row[role];
        }
    }
    for (size_t state = 0; state < match->states; state++) {
        uint64_t *row = &match->belief[state * match->roles];
        for (size_t role = 0; role < match->roles; role++) {
            row[role] = row[role] * CERTAIN / match->role_totals[role];
        }
        scale_state(row, match->roles);
    }
}

fsm_status fsm_match_roles(fsm_arena *arena, const fsm_cell_search *search, uint64_t steps,
                           const uint32_t **likely_role) {
    const size_t states = search->machine->state_count;
    const size_t roles = search->roles.state_count;
    *likely_role = NULL;
    if ((uint64_t)states * roles > steps / ROUNDS / (search->roles.symbols.count + 1)) {
        return FSM_OK;
    }
    const matching match = {search,
                            states,
                            roles,
                            FSM_NEW(arena, uint64_t, states * roles),
                            FSM_NEW(arena, uint64_t, states * roles),
                            FSM_NEW(arena, uint64_t, roles)};
    uint32_t *best = FSM_NEW_ZEROED(arena, uint32_t, states);
    if (!match.belief || !match.support || !match.role_totals || !best) {
        return FSM_NO_MEMORY;
    }
    for (size_t pair = 0; pair < states * roles; pair++) {
        match.belief[pair] = CERTAIN / roles;
    }
    for (uint32_t round = 0; round < ROUNDS; round++) {
        gather_support(&match);
        weigh_beliefs(&match);
    }
    for (size_t state = 0; state < states; state++) {
        const uint64_t *row = &match.belief[state * roles];
        for (uint32_t role = 1; role < roles; role++) {
            best[state] = row[role] > row[best[state]] ? role : best[state];
        }
    }
    *likely_role = best;
    return FSM_OK;
}
