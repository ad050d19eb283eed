/*
 * What the mistakes in an answer of several steps cost. A task judges each step from the student's
 * own earlier steps, so a step that only carries a mistake along is not counted here.
 */
#ifndef GRADER_ASSESS_CREDIT_STEP_CREDIT_H
#define GRADER_ASSESS_CREDIT_STEP_CREDIT_H

#include "grader/assess/credit/offer.h"

typedef struct {
    /* The steps that take work. What is free is left out, so it earns nothing. */
    uint32_t steps;
    /* How many of those guessing would get. They earn nothing either. */
    uint32_t lucky;
    /* Steps that were tried and came out wrong. A free step can be one. */
    uint32_t slips;
    /* Steps that are missing, or that show no work. */
    uint32_t undone;
    /* A slip spoils only part of its step, as one member does of a set. */
    bool slips_are_small;
    /* Enough is right that a single mistake is a slip and not a guess. */
    bool shows_work;
    /* One mistake made throughout, as in "leaving out the ε-moves"; or NULL. It costs once. */
    const char *habit;
} step_marks;

double share_for_steps(const step_marks *marks);
/* The sentence that explains that share, or NULL if memory ran out. `unit` is as in "steps". */
const char *reason_for_steps(context *cx, const step_marks *marks, const char *unit);

#define CARRIED_STEP_NOTE "carried-step"
#define HABIT_NOTE "systematic-mistake"

/* Says that `count` later steps, if there are any, are wrong only because an earlier one is. */
outcome note_carried_steps(context *cx, uint32_t count, const char *one, const char *several,
                           note_list *notes);
outcome note_habit(context *cx, const char *message, note_list *notes);

#endif
