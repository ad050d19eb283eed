/*
 * The questions one or two changes away from a problem's own. They are compiled once, when the
 * problem is prepared, and an answer is looked up among them by the hash of its canonical form.
 */
#ifndef GRADER_ASSESS_FEEDBACK_MISREADINGS_H
#define GRADER_ASSESS_FEEDBACK_MISREADINGS_H

#include "grader/assess/feedback/changes.h"
#include "grader/assess/problem.h"
#include "grader/support/digest.h"

typedef struct {
    digest language;
    /* `second` may be NULL, and both are where there is no description. */
    const description_change *first;
    const description_change *second;
    /* Of the points. 0 where most of the question is dropped. */
    double share;
    /* Of those with one language, the one found first is kept. */
    uint32_t rank;
} misreading;

/* A condition directly under the description's top `and` or `or`. */
typedef struct {
    clause_id condition;
    fsm_dfa minimal;
} compiled_part;

typedef struct misreadings {
    /* For an expression as the key, this is `is EXPRESSION`. */
    description stated;
    /* In the order of their hashes. */
    size_t count;
    misreading *items;
    uint32_t part_count;
    compiled_part *parts;
} misreadings;

/* Sets the problem's `misreadings` if its key is a description or an expression. */
outcome find_misreadings(context *cx, problem *question);

/* In a product, a misreading's rank is its operation, or this. */
enum { DIFFERENCE_BACKWARDS = FSM_DIFFERENCE + 1 };

/* Makes each of these minimal DFAs one misreading, whose `rank` is its index. */
outcome set_misreadings(context *cx, problem *question, const fsm_dfa *languages, uint32_t count);

/* NULL if no misreading that earns something has this language. */
const misreading *misreading_with(const problem *question, digest language);

#endif
