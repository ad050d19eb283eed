/* The score of an answer with the wrong language, and the sentence that explains it. */
#ifndef GRADER_ASSESS_CREDIT_PARTIAL_CREDIT_H
#define GRADER_ASSESS_CREDIT_PARTIAL_CREDIT_H

#include "grader/assess/wrong_answer.h"

/* Also sets the result's `repair_edits`, and adds the notes for the repair and a known mistake. */
outcome award_credit(context *cx, const wrong_answer *wrong, result *verdict);

/* Without the reference, gives a score only where the rubric is certain to give the same. */
outcome award_sealed_credit(context *cx, const wrong_answer *wrong, result *verdict);

#endif
