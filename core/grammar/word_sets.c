#include "core/internal/word_sets.h"

#include <string.h>

#include "core/internal/keys.h"

/* A new node takes a place in two hash tables, which costs more than following an edge. */
enum { STEPS_A_NODE = 4, FIRST_SLOTS = 64 };

/* No operation on the empty set is looked up, so a zero in `left` marks a free entry. */
typedef struct fsm_memo_entry {
    uint32_t left;
    uint32_t right;
    fsm_word_set result;
} memo_entry;

typedef struct fsm_node_slot {
    uint32_t hash;
    fsm_word_set node;
} node_slot;

static fsm_word_set give_up(fsm_word_sets *sets, fsm_status why) {
    if (sets->status == FSM_OK) {
        sets->status = why;
    }
    return FSM_NO_WORDS;
}

bool fsm_word_sets_spend(fsm_word_sets *sets, uint64_t steps) {
    sets->spent += steps;
    if (sets->spent > sets->budget) {
        give_up(sets, FSM_TOO_MANY_STEPS);
    }
    return sets->status == FSM_OK;
}

fsm_status fsm_word_sets_init(fsm_word_sets *sets, fsm_arena *arena, uint64_t budget) {
    *sets = (fsm_word_sets){.arena = arena,
                            .budget = budget < FSM_NONE / 2 ? budget : FSM_NONE / 2,
                            .node_count = 2,
                            .slots = FSM_NEW_ZEROED(arena, node_slot, FIRST_SLOTS),
                            .slot_mask = FIRST_SLOTS - 1};
    sets->first_edge =
        fsm_arena_grow(arena, NULL, &sets->node_capacity, FIRST_SLOTS, sizeof(uint32_t));
    sets->edges =
        fsm_arena_grow(arena, NULL, &sets->edge_capacity, FIRST_SLOTS, sizeof *sets->edges);
    if (sets->slots == NULL || sets->first_edge == NULL || sets->edges == NULL) {
        return FSM_NO_MEMORY;
    }
    memset(sets->first_edge, 0, 3 * sizeof *sets->first_edge);
    for (int i = 0; i < FSM_SET_OPERATIONS; i++) {
        sets->memos[i] =
            (fsm_memo){FSM_NEW_ZEROED(arena, memo_entry, FIRST_SLOTS), FIRST_SLOTS - 1, 0};
        if (sets->memos[i].entries == NULL) {
            return FSM_NO_MEMORY;
        }
    }
    return FSM_OK;
}

void fsm_word_sets_freeze(fsm_word_sets *sets) {
    fsm_arena_discard(sets->arena, sets->slots);
    sets->slots = NULL;
    for (int i = 0; i < FSM_SET_OPERATIONS; i++) {
        fsm_arena_discard(sets->arena, sets->memos[i].entries);
        sets->memos[i].entries = NULL;
    }
    give_up(sets, FSM_TOO_MANY_STEPS);
}

/* The pair's entry, or the free one where it belongs. */
static memo_entry *entry_for(const fsm_memo *memo, uint32_t left, uint32_t right) {
    for (size_t at = fsm_mix(fsm_key_pair(left, right));; at++) {
        memo_entry *entry = &memo->entries[at & memo->mask];
        if (entry->left == 0 || (entry->left == left && entry->right == right)) {
            return entry;
        }
    }
}

static void remember(fsm_word_sets *sets, fsm_memo *memo, memo_entry added) {
    *entry_for(memo, added.left, added.right) = added;
    if (++memo->count <= memo->mask / 2) {
        return;
    }
    const size_t size = 2 * (memo->mask + 1);
    const fsm_memo wider = {FSM_NEW_ZEROED(sets->arena, memo_entry, size), size - 1, memo->count};
    if (wider.entries == NULL) {
        give_up(sets, FSM_NO_MEMORY);
        return;
    }
    for (size_t i = 0; i <= memo->mask; i++) {
        const memo_entry entry = memo->entries[i];
        if (entry.left != 0) {
            *entry_for(&wider, entry.left, entry.right) = entry;
        }
    }
    fsm_arena_discard(sets->arena, memo->entries);
    *memo = wider;
}

static void widen_slots(fsm_word_sets *sets) {
    const size_t mask = 2 * sets->slot_mask + 1;
    node_slot *slots = FSM_NEW_ZEROED(sets->arena, node_slot, mask + 1);
    if (slots == NULL) {
        give_up(sets, FSM_NO_MEMORY);
        return;
    }
    for (size_t i = 0; i <= sets->slot_mask; i++) {
        if (sets->slots[i].node.id != 0) {
            size_t at = sets->slots[i].hash & mask;
            while (slots[at].node.id != 0) {
                at = (at + 1) & mask;
            }
            slots[at] = sets->slots[i];
        }
    }
    fsm_arena_discard(sets->arena, sets->slots);
    sets->slots = slots;
    sets->slot_mask = mask;
}

/* Makes room in one of the store's lists of edges. */
static bool reserve(fsm_word_sets *sets, fsm_word_edge **list, size_t *capacity, size_t needed) {
    if (needed > *capacity) {
        fsm_word_edge *grown = fsm_arena_grow(sets->arena, *list, capacity, needed, sizeof *grown);
        if (grown == NULL) {
            give_up(sets, FSM_NO_MEMORY);
            return false;
        }
        *list = grown;
    }
    return true;
}

static void add_edge(fsm_word_sets *sets, fsm_symbol symbol, fsm_word_set rest) {
    if (rest.id != FSM_NO_WORDS.id &&
        reserve(sets, &sets->pending, &sets->pending_capacity, sets->pending_count + 1)) {
        sets->pending[sets->pending_count++] = (fsm_word_edge){symbol, rest};
    }
}

static fsm_word_set store_node(fsm_word_sets *sets, const fsm_word_edge *edges, size_t count) {
    const uint32_t begin = sets->first_edge[sets->node_count];
    uint32_t *first = fsm_arena_grow(sets->arena, sets->first_edge, &sets->node_capacity,
                                     (size_t)sets->node_count + 2, sizeof *first);
    if (first == NULL) {
        return give_up(sets, FSM_NO_MEMORY);
    }
    sets->first_edge = first;
    if (!reserve(sets, &sets->edges, &sets->edge_capacity, begin + count)) {
        return FSM_NO_WORDS;
    }
    memcpy(sets->edges + begin, edges, count * sizeof *edges);
    first[sets->node_count + 1] = begin + (uint32_t)count;
    return (fsm_word_set){sets->node_count++};
}

/* The node whose edges are the pending ones from `base` on, which it takes off the list. */
static fsm_word_set finish_node(fsm_word_sets *sets, size_t base) {
    const size_t count = sets->pending_count - base;
    sets->pending_count = base;
    if (count == 0 || sets->status != FSM_OK) {
        return FSM_NO_WORDS;
    }
    const fsm_word_edge *edges = sets->pending + base;
    uint64_t mixed = 0;
    for (size_t i = 0; i < count; i++) {
        mixed = fsm_mix(mixed + fsm_key_pair(edges[i].symbol.id, edges[i].rest.id));
    }
    const uint32_t hash = (uint32_t)mixed;
    size_t at = hash & sets->slot_mask;
    for (; sets->slots[at].node.id != 0; at = (at + 1) & sets->slot_mask) {
        const uint32_t *first = &sets->first_edge[sets->slots[at].node.id];
        if (sets->slots[at].hash == hash && first[1] - first[0] == count &&
            memcmp(sets->edges + first[0], edges, count * sizeof *edges) == 0) {
            return sets->slots[at].node;
        }
    }
    const fsm_word_set node = store_node(sets, edges, count);
    sets->slots[at] = (node_slot){hash, node};
    if (sets->node_count > sets->slot_mask / 2) {
        widen_slots(sets);
    }
    return node;
}

fsm_word_set fsm_one_symbol(fsm_word_sets *sets, fsm_symbol symbol) {
    const size_t base = sets->pending_count;
    add_edge(sets, symbol, FSM_EMPTY_WORD);
    return finish_node(sets, base);
}

/* Edges are found by index throughout, since making a node may move them. */
static void append_to_edges(fsm_word_sets *sets, fsm_word_set left, fsm_word_set right) {
    const uint32_t end = sets->first_edge[left.id + 1];
    for (uint32_t i = sets->first_edge[left.id]; i < end; i++) {
        const fsm_word_edge edge = sets->edges[i];
        sets->spent++;
        add_edge(sets, edge.symbol, fsm_combine(sets, FSM_CONCATENATION, edge.rest, right));
    }
}

static void merge_edges(fsm_word_sets *sets, fsm_set_operation operation, fsm_word_set left,
                        fsm_word_set right) {
    const fsm_word_edge none = {{FSM_NONE}, FSM_NO_WORDS};
    uint32_t i = sets->first_edge[left.id];
    uint32_t j = sets->first_edge[right.id];
    const uint32_t left_end = sets->first_edge[left.id + 1];
    const uint32_t right_end = sets->first_edge[right.id + 1];
    while (i < left_end || j < right_end) {
        const fsm_word_edge one = i < left_end ? sets->edges[i] : none;
        const fsm_word_edge other = j < right_end ? sets->edges[j] : none;
        const bool in_left = one.symbol.id <= other.symbol.id;
        const bool in_right = other.symbol.id <= one.symbol.id;
        i += in_left;
        j += in_right;
        sets->spent++;
        add_edge(sets, in_left ? one.symbol : other.symbol,
                 fsm_combine(sets, operation, in_left ? one.rest : FSM_NO_WORDS,
                             in_right ? other.rest : FSM_NO_WORDS));
    }
}

/* The result where it needs no look inside the sets; else the id is FSM_NONE. */
static fsm_word_set shortcut(fsm_set_operation operation, fsm_word_set left, fsm_word_set right) {
    const bool either_empty = left.id == FSM_NO_WORDS.id || right.id == FSM_NO_WORDS.id;
    if (operation == FSM_CONCATENATION) {
        if (either_empty) {
            return FSM_NO_WORDS;
        }
        if (left.id == FSM_EMPTY_WORD.id || right.id == FSM_EMPTY_WORD.id) {
            return left.id == FSM_EMPTY_WORD.id ? right : left;
        }
    } else if (left.id == right.id) {
        return operation == FSM_UNION ? left : FSM_NO_WORDS;
    } else if (either_empty) {
        return operation == FSM_UNION && left.id == FSM_NO_WORDS.id ? right : left;
    }
    return (fsm_word_set){FSM_NONE};
}

fsm_word_set fsm_combine(fsm_word_sets *sets, fsm_set_operation operation, fsm_word_set left,
                         fsm_word_set right) {
    fsm_word_set result = shortcut(operation, left, right);
    if (result.id != FSM_NONE) {
        return result;
    }
    if (sets->status != FSM_OK) {
        return FSM_NO_WORDS;
    }
    if (operation == FSM_UNION && left.id > right.id) {
        return fsm_combine(sets, operation, right, left);
    }
    fsm_memo *memo = &sets->memos[operation];
    const memo_entry *known = entry_for(memo, left.id, right.id);
    if (known->left != 0) {
        return known->result;
    }
    if (!fsm_word_sets_spend(sets, STEPS_A_NODE)) {
        return FSM_NO_WORDS;
    }
    const size_t base = sets->pending_count;
    if (operation == FSM_CONCATENATION) {
        append_to_edges(sets, left, right);
    } else {
        merge_edges(sets, operation, left, right);
    }
    result = finish_node(sets, base);
    if (sets->status == FSM_OK) {
        remember(sets, memo, (memo_entry){left.id, right.id, result});
    }
    return result;
}

fsm_word_set fsm_import(fsm_word_sets *sets, fsm_foreign_sets *foreign, fsm_word_set theirs) {
    if (theirs.id <= FSM_EMPTY_WORD.id) {
        return theirs;
    }
    if (foreign->twins[theirs.id].id == 0 && sets->status == FSM_OK) {
        const fsm_slices *source = foreign->source;
        const size_t base = sets->pending_count;
        for (uint32_t i = source->first_edge[theirs.id]; i < source->first_edge[theirs.id + 1];
             i++) {
            const fsm_word_edge edge = source->edges[i];
            add_edge(sets, (fsm_symbol){foreign->symbol_ids[edge.symbol.id]},
                     fsm_import(sets, foreign, edge.rest));
        }
        foreign->twins[theirs.id] = finish_node(sets, base);
    }
    return foreign->twins[theirs.id];
}

bool fsm_same_words(const fsm_word_sets *sets, fsm_foreign_sets *foreign, fsm_word_set theirs,
                    fsm_word_set ours) {
    if (theirs.id <= FSM_EMPTY_WORD.id || ours.id <= FSM_EMPTY_WORD.id) {
        return theirs.id == ours.id;
    }
    if (foreign->twins[theirs.id].id != 0) {
        return foreign->twins[theirs.id].id == ours.id;
    }
    const uint32_t *their_first = &foreign->source->first_edge[theirs.id];
    const uint32_t *our_first = &sets->first_edge[ours.id];
    const uint32_t count = our_first[1] - our_first[0];
    if (their_first[1] - their_first[0] != count) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        const fsm_word_edge their_edge = foreign->source->edges[their_first[0] + i];
        const fsm_word_edge our_edge = sets->edges[our_first[0] + i];
        if (foreign->symbol_ids[their_edge.symbol.id] != our_edge.symbol.id ||
            !fsm_same_words(sets, foreign, their_edge.rest, our_edge.rest)) {
            return false;
        }
    }
    foreign->twins[theirs.id] = ours;
    return true;
}
