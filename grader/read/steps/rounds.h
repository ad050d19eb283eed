/* Reads the rounds of a partition refinement: a row for each round, and a set for each block. */
#ifndef GRADER_READ_STEPS_ROUNDS_H
#define GRADER_READ_STEPS_ROUNDS_H

#include "grader/read/steps/given_states.h"
#include "grader/read/steps/step_answer.h"

typedef struct {
    place at;
    /* The number in its label, as in P2 or "Round 2"; else FSM_NONE. */
    uint32_t number;
    uint32_t block_count;
    /* None is empty, and no state is in two. */
    fsm_state_set *blocks;
    size_t capacity;
    /* It has words other than a numbered label, or shares its row, so it may be side working. */
    bool is_annotated;
    /* The reader's own: the rows that it was read from. */
    uint32_t first_row;
    uint32_t last_row;
    /* It holds every required state. */
    bool is_whole;
} written_round;

typedef struct {
    uint32_t count;
    written_round *items;
    size_t capacity;
} written_rounds;

/*
 * There is at least one round, or the answer is refused. `required` says of each state of the given
 * machine whether a round must hold it.
 */
outcome read_rounds(context *cx, const given_states *states, const bool *required,
                    step_answer answer, written_rounds *rounds);

#endif
