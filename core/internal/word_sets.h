/*
 * Sets of words of one length, as the nodes of one acyclic DFA. Nodes are hash-consed, so equal
 * sets are equal ids, and operations are memoised, so each costs only the nodes that are new.
 *
 * A failure is remembered in `status`. From then on every operation gives FSM_NO_WORDS at once.
 */
#ifndef FSM_INTERNAL_WORD_SETS_H
#define FSM_INTERNAL_WORD_SETS_H

#include "core/grammar/slices.h"

typedef struct {
    struct fsm_memo_entry *entries;
    size_t mask;
    size_t count;
} fsm_memo;

typedef enum { FSM_UNION, FSM_DIFFERENCE, FSM_CONCATENATION, FSM_SET_OPERATIONS } fsm_set_operation;

typedef struct {
    fsm_arena *arena;
    fsm_status status;
    uint64_t spent;
    uint64_t budget;
    uint32_t node_count;
    uint32_t *first_edge;
    size_t node_capacity;
    fsm_word_edge *edges;
    size_t edge_capacity;
    struct fsm_node_slot *slots;
    size_t slot_mask;
    fsm_memo memos[FSM_SET_OPERATIONS];
    /* The edges of the nodes that are being made, innermost last. */
    fsm_word_edge *pending;
    size_t pending_count;
    size_t pending_capacity;
} fsm_word_sets;

fsm_status fsm_word_sets_init(fsm_word_sets *sets, fsm_arena *arena, uint64_t budget);
/* Gives back the tables that only making nodes needs. */
void fsm_word_sets_freeze(fsm_word_sets *sets);
/* False once anything has failed. */
bool fsm_word_sets_spend(fsm_word_sets *sets, uint64_t steps);

fsm_word_set fsm_one_symbol(fsm_word_sets *sets, fsm_symbol symbol);
/* For union and difference, the words of both sets have one length. */
fsm_word_set fsm_combine(fsm_word_sets *sets, fsm_set_operation operation, fsm_word_set left,
                         fsm_word_set right);

/* Another store's nodes, with the ids of its symbols here, and its nodes' copies so far. */
typedef struct {
    const fsm_slices *source;
    const uint32_t *symbol_ids;
    /* Starts zeroed. */
    fsm_word_set *twins;
} fsm_foreign_sets;

fsm_word_set fsm_import(fsm_word_sets *sets, fsm_foreign_sets *foreign, fsm_word_set theirs);
/* Whether the import would give `ours`. It makes no node and spends no step. */
bool fsm_same_words(const fsm_word_sets *sets, fsm_foreign_sets *foreign, fsm_word_set theirs,
                    fsm_word_set ours);

#endif
