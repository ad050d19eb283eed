/* The rubric's known mistakes, matched by language. */
#ifndef GRADER_ASSESS_FEEDBACK_MISTAKES_H
#define GRADER_ASSESS_FEEDBACK_MISTAKES_H

#include "grader/assess/wrong_answer.h"

/* The first that is equivalent to the answer, or NULL. */
outcome find_known_mistake(context *cx, const wrong_answer *wrong, const known_mistake **found);

#endif
