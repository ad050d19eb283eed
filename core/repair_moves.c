/*
 * The search for nondeterministic acceptors, with each set of states in one machine word.
 *
 * It finds the shortest counterexample and branches on the edits that touch it. A wrongly accepted
 * word must lose a start, move or mark of an accepting execution. A wrongly rejected word must gain
 * an execution, whose first new part leaves a state that the word already reaches.
 *
 * A split changes no word, so no counterexample points to it: every split is tried beforehand.
 *
 * Every level of recursion is paid for by an edit, so there are at most FSM_MAX_EDITS.
 */
#include <string.h>

#include "core/internal/move_search.h"

/* A set of the machine's states and the reference's state that one word leads to. */
typedef struct {
    state_bits states;
    uint32_t role;
    uint32_t parent;
    uint32_t symbol;
    uint32_t next_with_role;
} visit;

/* What the counterexample touches, in one column of the table. */
typedef struct {
    state_bits sources;
    state_bits targets;
} column_use;

/* One for each level of the search. */
typedef struct {
    bool wrongly_accepted;
    /* The states that the whole word leads to, and those from which it is accepted. */
    state_bits last;
    state_bits accepting_from;
    column_use *columns;
} evidence;

struct fsm_move_search {
    fsm_arena *arena;
    const fsm_dfa *reference;
    state_bits editable;
    bool may_add_epsilon;
    fsm_bit_nfa written;
    /* The machine as edited so far. */
    fsm_bit_nfa nfa;

    visit *visits;
    size_t visit_capacity;
    uint32_t visit_count;
    uint32_t *first_with_role;

    column_use *columns;
    fsm_edit edits[FSM_MAX_EDITS];
    fsm_repair_round *round;
};

static inline state_bits image(const fsm_move_search *search, state_bits set, uint32_t column) {
    state_bits reached = 0;
    for (; set != 0; set &= set - 1) {
        reached |= *cell_of(&search->nfa, lowest(set), column);
    }
    return reached;
}

static state_bits preimage(const fsm_move_search *search, state_bits set, uint32_t column) {
    state_bits sources = 0;
    for (uint32_t state = 0; state < search->nfa.state_count; state++) {
        sources |= (*cell_of(&search->nfa, state, column) & set) != 0 ? bit(state) : 0;
    }
    return sources;
}

static inline state_bits closure(const fsm_move_search *search, state_bits set) {
    for (state_bits fresh = set; (fresh & search->nfa.epsilon_sources) != 0; set |= fresh) {
        fresh = image(search, fresh & search->nfa.epsilon_sources, search->nfa.epsilon) & ~set;
    }
    return set;
}

static state_bits backward_closure(const fsm_move_search *search, state_bits set) {
    for (state_bits fresh = set; fresh != 0 && search->nfa.epsilon_sources != 0; set |= fresh) {
        fresh = preimage(search, fresh, search->nfa.epsilon) & ~set;
    }
    return set;
}

/* Adds a visit unless it was made before. If it shows a difference, `wrong` becomes its index. */
static inline fsm_status add_visit(fsm_move_search *search, visit added, uint32_t *wrong) {
    added.next_with_role = search->first_with_role[added.role];
    search->round->steps++;
    for (uint32_t i = added.next_with_role; i != FSM_NONE; i = search->visits[i].next_with_role) {
        search->round->steps++;
        if (search->visits[i].states == added.states) {
            return FSM_OK;
        }
    }
    if (search->visit_count == search->visit_capacity) {
        visit *grown = fsm_arena_grow(search->arena, search->visits, &search->visit_capacity,
                                      (size_t)search->visit_count + 64, sizeof *grown);
        if (grown == NULL) {
            return FSM_NO_MEMORY;
        }
        search->visits = grown;
    }
    if (((added.states & search->nfa.finals) != 0) != search->reference->final[added.role]) {
        *wrong = search->visit_count;
    }
    search->first_with_role[added.role] = search->visit_count;
    search->visits[search->visit_count++] = added;
    return FSM_OK;
}

/* The visit that ends the shortest counterexample, or FSM_NONE. */
static fsm_status find_counterexample(fsm_move_search *search, uint32_t *wrong) {
    const fsm_dfa *reference = search->reference;
    while (search->visit_count > 0) {
        search->first_with_role[search->visits[--search->visit_count].role] = FSM_NONE;
    }
    *wrong = FSM_NONE;
    const visit first = {closure(search, search->nfa.starts), reference->start.id, FSM_NONE, 0, 0};
    FSM_TRY(add_visit(search, first, wrong));
    for (uint32_t i = 0; i < search->visit_count && *wrong == FSM_NONE; i++) {
        if (fsm_round_is_over(search->round)) {
            return FSM_TOO_MANY_STEPS;
        }
        const visit from = search->visits[i];
        for (uint32_t symbol = 0; symbol < search->nfa.epsilon && *wrong == FSM_NONE; symbol++) {
            const state_bits states = closure(search, image(search, from.states, symbol));
            const fsm_state role =
                fsm_dfa_next(reference, (fsm_state){from.role}, (fsm_symbol){symbol});
            FSM_TRY(add_visit(search, (visit){states, role.id, i, symbol, 0}, wrong));
        }
    }
    return FSM_OK;
}

static void note_use(evidence *seen, uint32_t column, state_bits sources, state_bits targets) {
    seen->columns[column].sources |= sources;
    seen->columns[column].targets |= targets;
}

/* Walks the counterexample backwards, beside the states from which its rest is accepted. */
static void gather_evidence(fsm_move_search *search, uint32_t wrong, evidence *seen) {
    const visit *here = &search->visits[wrong];
    memset(seen->columns, 0, ((size_t)search->nfa.epsilon + 1) * sizeof *seen->columns);
    seen->last = here->states;
    seen->wrongly_accepted = (here->states & search->nfa.finals) != 0;
    /* For a rejected word, no state is both reached and accepting, so all of each are of use. */
    const state_bits any = seen->wrongly_accepted ? 0 : all_states(&search->nfa);
    state_bits accepting = backward_closure(search, search->nfa.finals);
    for (;;) {
        search->round->steps++;
        const state_bits targets = accepting & (here->states | any);
        note_use(seen, search->nfa.epsilon, here->states & (accepting | any), targets);
        if (here->parent == FSM_NONE) {
            break;
        }
        const uint32_t symbol = here->symbol;
        const state_bits sources = preimage(search, accepting, symbol);
        here = &search->visits[here->parent];
        note_use(seen, symbol, here->states & (sources | any), targets);
        accepting = backward_closure(search, sources);
    }
    seen->accepting_from = accepting;
}

static fsm_status explore(fsm_move_search *search, uint32_t spent);

static fsm_status try_moves(fsm_move_search *search, uint32_t spent, const evidence *seen,
                            uint32_t column) {
    const bool is_epsilon = column == search->nfa.epsilon;
    const column_use use = seen->columns[column];
    /* The last edit must also complete the execution, so it leads to where the word is accepted. */
    const state_bits reach =
        spent + 1 == search->round->depth ? use.targets : all_states(&search->nfa);
    for (state_bits sources = use.sources & search->editable; sources; sources &= sources - 1) {
        const uint32_t state = lowest(sources);
        const state_bits present = *cell_of(&search->nfa, state, column);
        state_bits targets = seen->wrongly_accepted ? use.targets & present : reach & ~present;
        for (targets &= is_epsilon ? ~bit(state) : all_states(&search->nfa); targets;
             targets &= targets - 1) {
            const uint32_t target = lowest(targets);
            search->edits[spent] = (fsm_edit){
                .kind = seen->wrongly_accepted ? FSM_EDIT_REMOVE_MOVE : FSM_EDIT_ADD_MOVE,
                .state = {state},
                .symbol = is_epsilon ? FSM_EPSILON : (fsm_symbol){column},
                .target = {target}};
            toggle_move(&search->nfa, state, column, target);
            FSM_TRY(explore(search, spent + 1));
            toggle_move(&search->nfa, state, column, target);
        }
    }
    return FSM_OK;
}

static fsm_status try_marks(fsm_move_search *search, uint32_t spent, const evidence *seen) {
    state_bits states =
        seen->last & (seen->wrongly_accepted ? search->nfa.finals : all_states(&search->nfa));
    for (states &= search->editable; states != 0; states &= states - 1) {
        const uint32_t state = lowest(states);
        search->edits[spent] = (fsm_edit){.kind = FSM_EDIT_FLIP_FINAL, .state = {state}};
        search->nfa.finals ^= bit(state);
        FSM_TRY(explore(search, spent + 1));
        search->nfa.finals ^= bit(state);
    }
    return FSM_OK;
}

static fsm_status try_starts(fsm_move_search *search, uint32_t spent, const evidence *seen) {
    const state_bits starts = search->nfa.starts;
    state_bits places = all_states(&search->nfa);
    if (spent + 1 == search->round->depth) {
        places &= seen->wrongly_accepted ? ~seen->accepting_from : seen->accepting_from;
    }
    state_bits moved = seen->wrongly_accepted ? starts & seen->accepting_from : starts;
    for (; moved != 0; moved &= moved - 1) {
        const uint32_t from = lowest(moved);
        for (state_bits targets = places & ~bit(from); targets != 0; targets &= targets - 1) {
            const uint32_t to = lowest(targets);
            search->edits[spent] =
                (fsm_edit){.kind = FSM_EDIT_MOVE_START, .state = {from}, .target = {to}};
            search->nfa.starts = (starts & ~bit(from)) | bit(to);
            FSM_TRY(explore(search, spent + 1));
        }
    }
    search->nfa.starts = starts;
    return FSM_OK;
}

static fsm_status explore(fsm_move_search *search, uint32_t spent) {
    fsm_repair_round *round = search->round;
    if (fsm_round_is_over(round)) {
        return round->steps > round->allowance ? FSM_TOO_MANY_STEPS : FSM_OK;
    }
    uint32_t wrong = FSM_NONE;
    FSM_TRY(find_counterexample(search, &wrong));
    if (wrong == FSM_NONE && !round->found) {
        round->found = true;
        memcpy(round->edits, search->edits, sizeof round->edits);
    }
    if (wrong == FSM_NONE || spent == round->depth) {
        return FSM_OK;
    }
    evidence seen = {.columns = &search->columns[spent * ((size_t)search->nfa.epsilon + 1)]};
    gather_evidence(search, wrong, &seen);
    FSM_TRY(try_marks(search, spent, &seen));
    for (uint32_t symbol = 0; symbol < search->nfa.epsilon; symbol++) {
        FSM_TRY(try_moves(search, spent, &seen, symbol));
    }
    if (seen.wrongly_accepted || search->may_add_epsilon) {
        FSM_TRY(try_moves(search, spent, &seen, search->nfa.epsilon));
    }
    return try_starts(search, spent, &seen);
}

static fsm_status explore_splits(fsm_move_search *search, uint32_t spent);

static fsm_status try_split(fsm_move_search *search, uint32_t spent, fsm_edit split) {
    if (search->nfa.state_count == FSM_MAX_NFA_REPAIR_STATES) {
        return FSM_TOO_MANY_STATES;
    }
    search->edits[spent] = split;
    search->editable |= bit(search->nfa.state_count);
    fsm_bit_nfa_split(&search->nfa, &search->written, split);
    FSM_TRY(explore_splits(search, spent + 1));
    fsm_bit_nfa_unsplit(&search->nfa, &search->written, split);
    return FSM_OK;
}

static fsm_status explore_splits(fsm_move_search *search, uint32_t spent) {
    FSM_TRY(explore(search, spent));
    if (!search->round->may_split || spent + 1 >= search->round->depth) {
        return FSM_OK;
    }
    const fsm_bit_nfa *nfa = &search->nfa;
    const state_bits originals = all_states(&search->written) & search->editable;
    for (state_bits left = nfa->starts & originals; left != 0; left &= left - 1) {
        FSM_TRY(try_split(search, spent, split_edit(nfa, FSM_NONE, 0, lowest(left))));
    }
    for (state_bits from = all_states(nfa) & search->editable; from != 0; from &= from - 1) {
        for (uint32_t column = 0; column <= nfa->epsilon; column++) {
            state_bits left = *cell_of(nfa, lowest(from), column) & originals;
            for (; left != 0; left &= left - 1) {
                FSM_TRY(
                    try_split(search, spent, split_edit(nfa, lowest(from), column, lowest(left))));
            }
        }
    }
    return FSM_OK;
}

fsm_status fsm_move_search_run(fsm_move_search *search, fsm_repair_round *round) {
    search->round = round;
    fsm_bit_nfa_assign(&search->nfa, &search->written);
    return explore_splits(search, 0);
}

fsm_status fsm_move_search_check(fsm_move_search *search, const fsm_bit_nfa *nfa,
                                 fsm_repair_round *round, bool *right) {
    uint32_t wrong = FSM_NONE;
    search->round = round;
    fsm_bit_nfa_assign(&search->nfa, nfa);
    FSM_TRY(find_counterexample(search, &wrong));
    *right = wrong == FSM_NONE;
    return FSM_OK;
}

fsm_status fsm_move_search_make(fsm_workspace *work, const fsm_machine *machine,
                                const fsm_dfa *reference, const fsm_repair_options *options,
                                fsm_move_search **made) {
    fsm_arena *arena = &work->arena;
    const size_t columns = (size_t)machine->symbols.count + 1;
    fsm_move_search *search = FSM_NEW(arena, fsm_move_search, 1);
    if (search == NULL) {
        return FSM_NO_MEMORY;
    }
    *search =
        (fsm_move_search){.arena = arena,
                          .reference = reference,
                          .may_add_epsilon = options->model == FSM_REPAIR_MOVES_AND_EPSILON,
                          .first_with_role = FSM_NEW(arena, uint32_t, reference->state_count),
                          .columns = FSM_NEW(arena, column_use, columns * options->max_edits)};
    if (search->first_with_role == NULL || search->columns == NULL) {
        return FSM_NO_MEMORY;
    }
    memset(search->first_with_role, 0xff, reference->state_count * sizeof(uint32_t));
    FSM_TRY(fsm_bit_nfa_load(arena, machine, NULL, &search->written));
    FSM_TRY(fsm_bit_nfa_load(arena, machine, NULL, &search->nfa));
    for (uint32_t state = 0; state < machine->state_count; state++) {
        search->editable |= options->editable == NULL || options->editable[state] ? bit(state) : 0;
    }
    *made = search;
    return FSM_OK;
}
