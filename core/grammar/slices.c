#include "core/grammar/slices.h"

#include "core/internal/slicer.h"
#include "core/internal/work.h"

fsm_status fsm_list_slices(fsm_workspace *work, const fsm_grammar *grammar, uint32_t longest,
                           fsm_slices *slices) {
    fsm_slicer slicer;
    FSM_TRY(fsm_slicer_start(work, grammar, &slicer));
    for (bool extended = true; extended && slicer.round_count <= longest;) {
        FSM_TRY(fsm_slicer_extend(&slicer, &extended));
    }
    fsm_word_sets_freeze(&slicer.sets);
    *slices = fsm_slicer_view(&slicer);
    return FSM_OK;
}

const double *fsm_count_words(fsm_arena *arena, const fsm_slices *slices) {
    double *counts = FSM_NEW_ZEROED(arena, double, slices->set_count);
    if (counts == NULL) {
        return NULL;
    }
    counts[FSM_EMPTY_WORD.id] = 1;
    for (uint32_t set = 0; set < slices->set_count; set++) {
        for (uint32_t i = slices->first_edge[set]; i < slices->first_edge[set + 1]; i++) {
            counts[set] += counts[slices->edges[i].rest.id];
        }
    }
    return counts;
}

static uint64_t hash_of_name(const char *name) {
    uint64_t hash = 1;
    for (; *name != '\0'; name++) {
        hash = fsm_mix(hash + (unsigned char)*name);
    }
    return hash;
}

const uint64_t *fsm_hash_slices(fsm_arena *arena, const fsm_slices *slices) {
    uint64_t *of_length = FSM_NEW(arena, uint64_t, (size_t)slices->longest + 1);
    uint64_t *of_symbol = FSM_NEW(arena, uint64_t, slices->symbols.count);
    uint64_t *of_set = FSM_NEW_ZEROED(arena, uint64_t, slices->set_count);
    if (of_length == NULL || of_symbol == NULL || of_set == NULL) {
        return NULL;
    }
    for (uint32_t i = 0; i < slices->symbols.count; i++) {
        of_symbol[i] = hash_of_name(slices->symbols.items[i]);
    }
    of_set[FSM_EMPTY_WORD.id] = 1;
    for (uint32_t set = 0; set < slices->set_count; set++) {
        for (uint32_t i = slices->first_edge[set]; i < slices->first_edge[set + 1]; i++) {
            const fsm_word_edge edge = slices->edges[i];
            of_set[set] =
                fsm_mix(fsm_mix(of_set[set] + of_symbol[edge.symbol.id]) + of_set[edge.rest.id]);
        }
    }
    for (uint32_t length = 0; length <= slices->longest; length++) {
        of_length[length] = of_set[slices->by_length[length].id];
    }
    fsm_arena_discard(arena, of_set);
    return of_length;
}

static fsm_word_set after(const fsm_slices *slices, fsm_word_set set, fsm_symbol symbol) {
    for (uint32_t i = slices->first_edge[set.id]; i < slices->first_edge[set.id + 1]; i++) {
        if (slices->edges[i].symbol.id == symbol.id) {
            return slices->edges[i].rest;
        }
    }
    return FSM_NO_WORDS;
}

bool fsm_slices_hold(const fsm_slices *slices, fsm_word word) {
    fsm_word_set set = slices->by_length[word.length];
    for (uint32_t i = 0; i < word.length; i++) {
        set = after(slices, set, word.symbols[i]);
    }
    return set.id == FSM_EMPTY_WORD.id;
}

typedef struct {
    fsm_arena *arena;
    const fsm_slices *slices;
    uint32_t wanted;
    uint32_t found;
    fsm_word *words;
    fsm_symbol prefix[FSM_LONGEST_SLICE];
} word_walk;

static fsm_status walk_words(word_walk *walk, fsm_word_set set, uint32_t length) {
    if (set.id == FSM_EMPTY_WORD.id && walk->found < walk->wanted) {
        const fsm_symbol *symbols =
            fsm_arena_copy(walk->arena, walk->prefix, length, sizeof *symbols);
        walk->words[walk->found++] = (fsm_word){length, symbols};
        return symbols == NULL ? FSM_NO_MEMORY : FSM_OK;
    }
    const uint32_t *first = &walk->slices->first_edge[set.id];
    for (uint32_t i = first[0]; i < first[1] && walk->found < walk->wanted; i++) {
        walk->prefix[length] = walk->slices->edges[i].symbol;
        FSM_TRY(walk_words(walk, walk->slices->edges[i].rest, length + 1));
    }
    return FSM_OK;
}

fsm_status fsm_first_words(fsm_arena *arena, const fsm_slices *slices, fsm_word_set set,
                           uint32_t wanted, fsm_word *words, uint32_t *found) {
    word_walk walk = {.arena = arena, .slices = slices, .wanted = wanted, .words = words};
    FSM_TRY(walk_words(&walk, set, 0));
    *found = walk.found;
    return FSM_OK;
}
