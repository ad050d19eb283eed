/*
 * Tells what 0 and 1, or no and yes, mean where every pair of a table holds one of them. The pairs
 * that differ at once, such as a final and another state, show which value is the mark.
 */
#ifndef GRADER_ASSESS_TASKS_TWO_VALUES_H
#define GRADER_ASSESS_TASKS_TWO_VALUES_H

#include "grader/assess/steps/inks.h"
#include "grader/assess/tasks/refinement.h"

/* Starts zeroed. Each array counts the pairs with 0 or no, then those with 1 or yes. */
typedef struct {
    uint32_t differing_at_once[2];
    uint32_t others[2];
    /* Some value is no one-symbol word that tells its pair apart. */
    bool rules_out_words;
    /* Some value is yes or no, and so no round. */
    bool rules_out_rounds;
    /* Where a state meets itself, or in a heading, 1 stands for "equivalent". */
    bool high_is_equal;
    place first;
} two_values;

typedef enum { HIGH_MARKS, LOW_MARKS, BOTH_MARK } value_meaning;

static inline bool is_high(ink sort) {
    return sort == INK_ONE || sort == INK_YES;
}

static inline bool is_low(ink sort) {
    return sort == INK_ZERO || sort == INK_NO;
}

static inline bool value_marks(value_meaning meaning, ink sort) {
    return meaning == BOTH_MARK || is_high(sort) == (meaning == HIGH_MARKS);
}

void two_values_count(two_values *seen, const refinement *key, fsm_state one, fsm_state other,
                      ink sort, place at);
/* Notes the reading as an assumption, or refuses the table if two readings fit. */
outcome two_values_settle(context *cx, const two_values *seen, const refinement *key,
                          note_list *notes, value_meaning *meaning);

#endif
