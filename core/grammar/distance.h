/* How many steps of a derivation lie between two sentential forms, at the fewest. */
#ifndef FSM_GRAMMAR_DISTANCE_H
#define FSM_GRAMMAR_DISTANCE_H

#include "core/grammar/grammar.h"

/* For each variable and each part of `target`, the fewest steps from the one to the other. */
typedef struct {
    fsm_phrase target;
    uint32_t *fewest;
} fsm_step_counts;

/* O(size of the grammar × |target|³), times the longest chain of unit rules and ε-rules. */
fsm_status fsm_count_steps(fsm_workspace *work, const fsm_grammar *grammar, fsm_phrase target,
                           fsm_step_counts *counts);

/* FSM_NONE if `form` does not derive the target. O(|form| × |target|²). */
fsm_status fsm_fewest_steps(fsm_workspace *work, const fsm_step_counts *counts, fsm_phrase form,
                            uint32_t *steps);

#endif
