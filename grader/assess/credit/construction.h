/*
 * Credit for a table whose rows stand for sets of given states: the subset and the product
 * construction. One wrong cell leads to other rows than the right table has, so a repair may need
 * many edits where the student made one mistake. This counts the mistakes instead. It works out
 * what each row stands for from the moves alone, so that the states' names never change a score.
 */
#ifndef GRADER_ASSESS_CREDIT_CONSTRUCTION_H
#define GRADER_ASSESS_CREDIT_CONSTRUCTION_H

#include "grader/assess/credit/offer.h"

typedef struct construction construction;

/*
 * For one machine over the problem's alphabet, or two that `operation` combines. Sets NULL if
 * together they have more than 64 states.
 */
outcome construction_make(context *cx, const fsm_machine *first, const fsm_machine *second,
                          fsm_operation operation, const construction **made);

/* Raises a wrong answer's score to what its own mistakes leave. `rules` may be NULL. */
outcome credit_construction(context *cx, const problem *question, const construction *rules,
                            const reading *answer, result *verdict);

#endif
