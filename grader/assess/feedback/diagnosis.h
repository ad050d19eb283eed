/* Hints that name the kind of a mistake without giving away its mending. */
#ifndef GRADER_ASSESS_FEEDBACK_DIAGNOSIS_H
#define GRADER_ASSESS_FEEDBACK_DIAGNOSIS_H

#include "grader/assess/wrong_answer.h"

/* Adds a note for each diagnosis that holds. The result's counterexamples must be set. */
outcome add_diagnoses(context *cx, const wrong_answer *wrong, result *verdict);

#endif
