/* Makes a grammar's slices (core/grammar/slices.h), one more length at a time. */
#ifndef FSM_INTERNAL_SLICER_H
#define FSM_INTERNAL_SLICER_H

#include "core/grammar/analysis.h"
#include "core/internal/word_sets.h"

typedef struct {
    fsm_word_sets sets;
    /* The grammar with right sides of at most two terms. Its added variables have no names. */
    fsm_grammar grammar;
    fsm_rule_index rules;
    fsm_variable_lengths lengths;
    /* The useful variables, those with the most symbols around them first. */
    uint32_t useful_count;
    uint32_t *order;
    /* For each variable, the longest word found so far. */
    uint32_t *longest_found;
    fsm_word_set *symbol_sets;
    /*
     * Round n finds the start's words of length n, and of each other variable the longest that can
     * be part of those: n less the symbols around it. It has a set for each variable.
     */
    uint32_t round_count;
    fsm_word_set *rounds[FSM_LONGEST_SLICE + 1];
    fsm_word_set *by_length;
} fsm_slicer;

/* Makes the slice of length 0. */
fsm_status fsm_slicer_start(fsm_workspace *work, const fsm_grammar *grammar, fsm_slicer *slicer);
/* Makes the next slice, if the steps allow it. */
fsm_status fsm_slicer_extend(fsm_slicer *slicer, bool *extended);
/* Whether so few steps are used that the slicer would begin any length. */
bool fsm_slicer_is_cheap(const fsm_slicer *slicer);
/* Valid until the next set is made. */
fsm_slices fsm_slicer_view(const fsm_slicer *slicer);

#endif
