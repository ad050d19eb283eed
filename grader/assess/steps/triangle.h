/* Reads a table of pairs of states: a lower or upper triangle or a square, labelled on any side. */
#ifndef GRADER_ASSESS_STEPS_TRIANGLE_H
#define GRADER_ASSESS_STEPS_TRIANGLE_H

#include "grader/assess/tasks/refinement.h"

/* A pair is absent if the table has no row and column that meet in it. */
typedef enum { PAIR_ABSENT, PAIR_BLANK, PAIR_MARKED } pair_mark;

typedef struct {
    /* The states, and one more for the dead state. */
    uint32_t size;
    /* Whether each state heads a row or a column. */
    bool *listed;
    /* By pair_index(). */
    pair_mark *marks;
    place *places;
} triangle;

/* For two different states, in either order. */
static inline size_t pair_index(fsm_state one, fsm_state other) {
    const size_t high = one.id > other.id ? one.id : other.id;
    const size_t low = one.id > other.id ? other.id : one.id;
    return high * (high - 1) / 2 + low;
}

/* Also reads a list of pairs. */
outcome read_triangle(context *cx, const refinement *key, bytes content, note_list *notes,
                      triangle *table);

#endif
