/* From a share of the points to a score. */
#ifndef GRADER_ASSESS_CREDIT_CREDIT_H
#define GRADER_ASSESS_CREDIT_CREDIT_H

#include "grader/assess/problem.h"
#include "grader/assess/result.h"

/* What one edit leaves at the least, unless the rubric sets the cost. Rounding keeps to it too. */
#define ONE_SLIP_SHARE 0.6

/* The code of the one note that explains a wrong answer's score. */
#define SCORE_NOTE "score"

/* All but the dead state. */
uint32_t live_states(const fsm_dfa *minimal);
/* The size that sets the cost of an edit, for a problem with a reference. */
uint32_t reference_size(const problem *question);

/* For an `incorrect` answer: capped and rounded, below full marks, and 0 if all-or-nothing. */
double credit_for_share(const problem *question, double share);
/* For a `wrong_form` answer: rounded, and 0 if all-or-nothing. */
double credit_for_wrong_form(const problem *question);

/* Sets the one note that explains the score. A NULL message is taken for a failed allocation. */
outcome explain_score(context *cx, feedback_level level, const char *message, result *verdict);

/*
 * Lowers a score that is above `most` points, and explains it anew. `reason` is a clause such as
 * "it is also not deterministic". A result without a score is left alone.
 */
outcome credit_limit(context *cx, const problem *question, result *verdict, double most,
                     const char *reason);

#define KNOWN_MISTAKE_NOTE "known-mistake"
#define ONLY_EMPTY_WORD_NOTE "only-empty-word"
#define REVERSAL_NOTE "reversal"

static inline bool is_known_mistake(const result *verdict) {
    return note_find(&verdict->notes, KNOWN_MISTAKE_NOTE) != NULL;
}

#endif
