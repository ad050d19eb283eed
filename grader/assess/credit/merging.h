/* Credit in the task `minimize`, by the merging that was done. States' names play no part. */
#ifndef GRADER_ASSESS_CREDIT_MERGING_H
#define GRADER_ASSESS_CREDIT_MERGING_H

#include "grader/assess/credit/offer.h"

/* Whether the answer can be scored by its merges: it and the given machine are deterministic. */
bool is_merged_from_given(const problem *question, const reading *answer);

/*
 * For an answer with too many states: what its form earns. Makes no offer where the rubric's
 * `wrong_form` holds instead. `status` is that of its language, and `faults` has the notes on its
 * form.
 */
outcome offer_for_merging(context *cx, const problem *question, const reading *answer,
                          result_status status, const note_list *faults, credit_offer *made);

/* Scores a wrong answer that merges the blocks of a round before the last, or one pair too many. */
outcome credit_wrong_merges(context *cx, const problem *question, const reading *answer,
                            result *verdict);

#endif
