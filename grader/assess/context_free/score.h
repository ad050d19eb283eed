/* Partial credit for a grammar or a PDA, by the rules of fairness in grader/assess/credit/offer.h.
 */
#ifndef GRADER_ASSESS_CONTEXT_FREE_SCORE_H
#define GRADER_ASSESS_CONTEXT_FREE_SCORE_H

#include "grader/assess/context_free/standard.h"

/* `found` is a survey that found a difference. Adds the notes on a known mistake and a repair. */
outcome score_wrong_words(context *cx, const problem *question, const listed_comparison *found,
                          result *verdict);

/* One change, whether or not the PDA says how it accepts. */
outcome award_other_acceptance(context *cx, const problem *question, result *verdict);

#endif
