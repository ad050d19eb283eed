#include "core/combine.h"

#include "core/internal/keys.h"

enum { EXPECTED_PAIRS = 32 };

/* The pairs met so far, and the rows of those that have been followed. */
typedef struct {
    fsm_keys ids;
    fsm_pair *pairs;
    size_t pair_capacity;
    fsm_state *next;
    size_t next_capacity;
} product_search;

static fsm_status reach(fsm_workspace *work, product_search *search, fsm_pair pair,
                        fsm_state *state) {
    const uint32_t known = search->ids.count;
    FSM_TRY(fsm_keys_intern(&search->ids, fsm_key_pair(pair.left.id, pair.right.id), &state->id));
    if (state->id < known) {
        return FSM_OK;
    }
    if (known == work->limits.max_states) {
        return FSM_TOO_MANY_STATES;
    }
    search->pairs = fsm_arena_grow(&work->arena, search->pairs, &search->pair_capacity,
                                   (size_t)known + 1, sizeof pair);
    if (search->pairs == NULL) {
        return FSM_NO_MEMORY;
    }
    search->pairs[known] = pair;
    return FSM_OK;
}

static fsm_status follow_pairs(fsm_workspace *work, const fsm_dfa *left, const fsm_dfa *right,
                               product_search *search) {
    const size_t width = left->symbols.count;
    uint64_t spent = 0;
    for (uint32_t i = 0; i < search->ids.count; i++) {
        FSM_TRY(fsm_spend(work, &spent, width));
        search->next = fsm_arena_grow(&work->arena, search->next, &search->next_capacity,
                                      (i + 1) * width + 1, sizeof(fsm_state));
        if (search->next == NULL) {
            return FSM_NO_MEMORY;
        }
        for (fsm_symbol symbol = {0}; symbol.id < width; symbol.id++) {
            const fsm_pair reached = {fsm_dfa_next(left, search->pairs[i].left, symbol),
                                      fsm_dfa_next(right, search->pairs[i].right, symbol), i,
                                      symbol};
            FSM_TRY(reach(work, search, reached, &search->next[i * width + symbol.id]));
        }
    }
    return FSM_OK;
}

fsm_status fsm_combine_dfas(fsm_workspace *work, const fsm_dfa *left, const fsm_dfa *right,
                            fsm_operation operation, fsm_dfa *product) {
    if (left->kind != FSM_ACCEPTOR || right->kind != FSM_ACCEPTOR) {
        return FSM_WRONG_KIND;
    }
    if (!fsm_names_equal(left->symbols, right->symbols)) {
        return FSM_MALFORMED;
    }
    product_search search = {0};
    FSM_TRY(fsm_keys_init(&search.ids, &work->arena, EXPECTED_PAIRS));
    const fsm_pair first = {left->start, right->start, FSM_NONE, FSM_EPSILON};
    fsm_state start;
    FSM_TRY(reach(work, &search, first, &start));
    FSM_TRY(follow_pairs(work, left, right, &search));
    const uint32_t count = search.ids.count;
    bool *final = FSM_NEW(&work->arena, bool, count);
    if (final == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        final[i] = fsm_operation_holds(operation, left->final[search.pairs[i].left.id],
                                       right->final[search.pairs[i].right.id]);
    }
    fsm_keys_discard(&search.ids);
    fsm_arena_discard(&work->arena, search.pairs);
    *product = (fsm_dfa){.kind = FSM_ACCEPTOR,
                         .state_count = count,
                         .symbols = left->symbols,
                         .start = start,
                         .next = search.next,
                         .final = final};
    return FSM_OK;
}
