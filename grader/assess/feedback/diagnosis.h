/* Hints that name the kind of a mistake without giving away how to fix it. */
#ifndef GRADER_ASSESS_FEEDBACK_DIAGNOSIS_H
#define GRADER_ASSESS_FEEDBACK_DIAGNOSIS_H

#include "grader/assess/wrong_answer.h"

/* Adds a note for each diagnosis that holds. The result's counterexamples must be set. */
outcome add_diagnoses(context *cx, const wrong_answer *wrong, result *verdict);

/* Whether every word but ε is right, for an answer that is wrong on ε. O(m). */
outcome is_right_on_longer_words(context *cx, const wrong_answer *wrong, bool *right);

/* Brings the diagnoses together, the most telling first. The repair and the score come last. */
void order_diagnoses(note_list *notes);

#endif
