/* Credit in the task `minimize`, by the merging that was done. States' names play no part. */
#ifndef GRADER_ASSESS_CREDIT_MERGING_H
#define GRADER_ASSESS_CREDIT_MERGING_H

#include "grader/assess/credit/offer.h"

/*
 * For an answer with too many states: what its form earns. Makes no offer where the rubric's
 * `wrong_form` holds instead. `faults` has the notes on its form.
 */
outcome offer_for_merging(context *cx, const problem *question, const reading *answer,
                          const note_list *faults, credit_offer *made);

/* Raises the score of a wrong answer that merges the blocks of a round before the last. */
outcome credit_early_stop(context *cx, const problem *question, const reading *answer,
                          result *verdict);

#endif
