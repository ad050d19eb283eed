/*
 * A condition is compiled to two DFAs: the words that surely meet it, and those that may. They
 * differ only where a count that both rises and falls was followed no further than a horizon. All
 * the operators keep such bounds, and the rest of the description may close the gap again, as in
 * `every prefix: count(a) - count(b) in -1..1`. Where the two meet, the result is exact.
 */
#ifndef GRADER_READ_DESCRIPTION_COMPILE_H
#define GRADER_READ_DESCRIPTION_COMPILE_H

#include "grader/read/description/description.h"

/* Both are minimal. `possible` is not set while `exact` is. */
typedef struct {
    bool exact;
    fsm_dfa sure;
    fsm_dfa possible;
} language_bounds;

typedef struct {
    fsm_workspace *work;
    const description *stated;
    /* Words of up to this length are always decided. */
    uint32_t horizon;
    /* The first condition that met the horizon, or NULL. */
    const clause *unbounded;
    /* The cells of all tables so far, which share one limit on steps. */
    uint64_t steps;
} compilation;

static inline fsm_status compilation_spend(compilation *job, uint64_t steps) {
    job->steps += steps;
    return job->steps > job->work->limits.max_steps ? FSM_TOO_MANY_STEPS : FSM_OK;
}

/* For a comparison, a range or a parity. */
fsm_status compile_number_test(compilation *job, const clause *test, language_bounds *bounds);

/* Widens the horizon until the bounds meet. If they do not, `exact` is false. */
fsm_status compile_exactly(compilation *job, clause_id condition, language_bounds *bounds);

#endif
