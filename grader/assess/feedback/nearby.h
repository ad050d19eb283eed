/* Tells a student which question their answer is right for. */
#ifndef GRADER_ASSESS_FEEDBACK_NEARBY_H
#define GRADER_ASSESS_FEEDBACK_NEARBY_H

#include "grader/assess/wrong_answer.h"

/* Reports take the message from "right for" on as the title of a group. */
#define NEARBY_NOTE "nearby-question"

/* Adds all the hints that the key's own terms allow. The result has its group and counterexamples.
 */
outcome add_hints_from_question(context *cx, const wrong_answer *wrong, result *verdict);

#endif
