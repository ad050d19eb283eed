/* Judges each round of a partition refinement from the round that the student wrote before it. */
#ifndef GRADER_ASSESS_TASKS_ROUND_MARKS_H
#define GRADER_ASSESS_TASKS_ROUND_MARKS_H

#include "grader/assess/credit/step_credit.h"
#include "grader/assess/tasks/refinement.h"
#include "grader/read/steps/rounds.h"

typedef enum {
    ROUND_RIGHT,
    ROUND_JOINS,
    ROUND_SPLITS,
    ROUND_LEAVES_OUT,
    ROUND_TOO_EARLY,
    ROUND_MISSING,
} round_fault;

typedef struct {
    /* Its steps are the splits after the first round, which is only read off the machine. */
    step_marks marks;
    /* Rounds that are not the machine's, but follow from the student's own. */
    uint32_t carried;
    /* A round of single states lost several splits, though one slip could have led to it. */
    bool may_be_slip;
    /* The first mistake: its sort, its round and place, and what should stand there. */
    round_fault fault;
    uint32_t number;
    place at;
    const fsm_partition *expected;
} round_marks;

/* If `stepwise`, a round may make any of the splits that the one before it justifies. */
outcome mark_rounds(context *cx, const refinement *key, const written_rounds *rounds, bool stepwise,
                    round_marks *found);

#endif
