/* Reads the result of table filling as a list: of the marked pairs, the equivalent ones, or all. */
#ifndef GRADER_READ_STEPS_PAIR_LIST_H
#define GRADER_READ_STEPS_PAIR_LIST_H

#include "grader/read/steps/pairs.h"

typedef enum {
    LIST_ABSENT,
    /* There are pairs, but nothing says what they are a list of. It may yet be a small table. */
    LIST_UNEXPLAINED,
    LIST_READ,
} list_finding;

/* Fills `pairs` only for LIST_READ. */
outcome read_pair_list(context *cx, const given_states *states, grid cells, note_list *notes,
                       written_pairs *pairs, list_finding *finding);

#endif
