/* Hints in the terms of a `language`: why a word is in or out, and what the answer does enforce. */
#ifndef GRADER_ASSESS_FEEDBACK_REASONS_H
#define GRADER_ASSESS_FEEDBACK_REASONS_H

#include "grader/assess/wrong_answer.h"
#include "grader/read/description/description.h"

/* Notes why each of the result's wrongly accepted and wrongly rejected words is in or out. */
outcome add_reasons(context *cx, const description *stated, result *verdict);

/* Notes the conditions under the top `and` that the answer enforces, or under `or` that it allows.
 */
outcome add_parts_met(context *cx, const wrong_answer *wrong, result *verdict);

#endif
