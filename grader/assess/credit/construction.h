/*
 * Credit for a table whose rows stand for sets of given states: the subset and the product
 * construction. One wrong cell leads to other rows than the right table has, so a repair may need
 * many edits where the student made one mistake. This counts the mistakes instead.
 */
#ifndef GRADER_ASSESS_CREDIT_CONSTRUCTION_H
#define GRADER_ASSESS_CREDIT_CONSTRUCTION_H

#include "grader/assess/credit/offer.h"
#include "grader/assess/credit/table_fit.h"

#define NO_SUBSETS_NOTE "no-subsets"

/*
 * Raises a wrong answer's score to what its own mistakes leave, or to the share of its rows that
 * are done, and names a systematic mistake. A table that only copies the given one earns nothing.
 * `rules` may be NULL.
 */
outcome credit_construction(context *cx, const problem *question, const construction *rules,
                            const reading *answer, result *verdict);

#endif
