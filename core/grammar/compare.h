/*
 * Compares a grammar with a reference on all words, length by length. Equivalence of grammars is
 * undecidable, so agreement always comes with the length up to which it was shown.
 */
#ifndef FSM_GRAMMAR_COMPARE_H
#define FSM_GRAMMAR_COMPARE_H

#include "core/closeness.h"
#include "core/grammar/slices.h"
#include "core/search.h"

/* Words up to this length are counted for closeness, and always searched for both mistakes. */
enum { FSM_COUNTED_LENGTH = 12 };

typedef enum {
    FSM_STOP_AT_A_DIFFERENCE,
    /* Goes on, for closeness and for a wrong word of the other direction. */
    FSM_SURVEY_DIFFERENCES,
} fsm_thoroughness;

typedef struct {
    /* Both alphabets together. The words below are over it. */
    fsm_names symbols;
    /* Every word up to this length was compared. */
    uint32_t checked_to;
    /* Each is the shortest of its kind, and of those the first in symbol order. */
    fsm_found_word counterexample;
    fsm_found_word wrongly_accepted;
    fsm_found_word wrongly_rejected;
    /* How many of the lengths compared have a wrong word. */
    uint32_t wrong_lengths;
    /* The answer's words, and the steps that all this took. */
    fsm_slices answer;
    uint64_t steps;
    /*
     * After a survey that found a difference: as in core/closeness.h, over the reference's
     * alphabet. `overlap` is the share of the words in either language that are in both, averaged
     * over the lengths that have any. It stays low where `closeness` flatters, in a sparse
     * language.
     */
    fsm_closeness closeness;
    double overlap;
    /* Of the lengths counted, the answer has every word, except perhaps ε. */
    bool has_every_word;
} fsm_bounded_comparison;

fsm_status fsm_compare_slices(fsm_workspace *work, const fsm_slices *reference,
                              const fsm_grammar *answer, fsm_thoroughness thoroughness,
                              fsm_bounded_comparison *comparison);

#endif
