/*
 * All the words of a grammar, length by length. The words of one length, a slice, are one node of
 * a shared acyclic DFA, so a slice of 10²⁰ words may take a few hundred nodes. Sets of words are
 * kept, not parse trees, so ambiguity, left recursion and cycles make no difference.
 *
 * How far a listing goes depends on steps alone. Up to FSM_USUAL_LENGTH it may use the whole of
 * limits.max_steps. It begins a length up to FSM_GOOD_LENGTH while it has used under a 40th of
 * them, and one up to FSM_LONGEST_SLICE while under a 200th.
 */
#ifndef FSM_GRAMMAR_SLICES_H
#define FSM_GRAMMAR_SLICES_H

#include "core/grammar/grammar.h"

enum { FSM_USUAL_LENGTH = 18, FSM_GOOD_LENGTH = 40, FSM_LONGEST_SLICE = 128 };

typedef struct {
    uint32_t id;
} fsm_word_set;

#define FSM_NO_WORDS ((fsm_word_set){0})
#define FSM_EMPTY_WORD ((fsm_word_set){1})

/* The words of a set that begin with `symbol`, without it. */
typedef struct {
    fsm_symbol symbol;
    fsm_word_set rest;
} fsm_word_edge;

typedef struct {
    fsm_names symbols;
    /* Every length from 0 to this one has its slice. */
    uint32_t longest;
    const fsm_word_set *by_length;
    /* Set s owns edges[first_edge[s]] up to edges[first_edge[s + 1]], by symbol. They lead to
     * sets with smaller ids, and never to FSM_NO_WORDS. */
    uint32_t set_count;
    const uint32_t *first_edge;
    const fsm_word_edge *edges;
} fsm_slices;

/* Up to `longest`, or as far as the steps go. FSM_TOO_MANY_STEPS only if that is not even ε. */
fsm_status fsm_list_slices(fsm_workspace *work, const fsm_grammar *grammar, uint32_t longest,
                           fsm_slices *slices);

/* For each set, the number of its words; exact up to 2⁵³. NULL if memory ran out. */
const double *fsm_count_words(fsm_arena *arena, const fsm_slices *slices);

/*
 * For each length, a hash that depends on the words alone: not on the grammar, nor on unused
 * symbols. Stored hashes rest on it, so it never changes. NULL if memory ran out.
 */
const uint64_t *fsm_hash_slices(fsm_arena *arena, const fsm_slices *slices);

/* Whether the word is in its slice. It is no longer than `longest`. */
bool fsm_slices_hold(const fsm_slices *slices, fsm_word word);

/* Writes the first words of one length, in symbol order, and their number: at most `wanted`. */
fsm_status fsm_first_words(fsm_arena *arena, const fsm_slices *slices, fsm_word_set set,
                           uint32_t wanted, fsm_word *words, uint32_t *found);

#endif
