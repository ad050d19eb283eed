/* Cuts a list of pairs into entries: some states, with what is said of them beside and above. */
#ifndef GRADER_READ_STEPS_PAIR_ENTRIES_H
#define GRADER_READ_STEPS_PAIR_ENTRIES_H

#include "grader/read/steps/pieces.h"
#include "grader/read/steps/signs.h"

typedef enum {
    SENSE_UNKNOWN,
    SENSE_APART,
    SENSE_ALIKE,
    /* "Round 1" or "word": the pairs are marked, and a value beside one is the reason. */
    SENSE_REASONED,
} pair_sense;

typedef struct {
    place at;
    /* A pair, a whole class, or no states for the word "none". */
    fsm_state_set states;
    pair_sense heading;
    /* The heading stands over a column of values, and not over the pairs themselves. */
    bool has_value_column;
    /* Words and signs such as ≡ count as SIGN_EQUAL or SIGN_CROSS. */
    sign value;
} pair_entry;

typedef struct {
    uint32_t count;
    pair_entry *items;
    /* The first line with words after its pairs that name more states; else line 0. */
    place remark;
} pair_entries;

/* Gives no entries if some line with states is no part of such a list. `cells` is left as it is. */
outcome read_pair_entries(context *cx, const given_states *states, grid cells,
                          pair_entries *entries);

#endif
