/* The words on which an answer is wrong, each with its path through the student's own states. */
#ifndef GRADER_ASSESS_FEEDBACK_COUNTEREXAMPLES_H
#define GRADER_ASSESS_FEEDBACK_COUNTEREXAMPLES_H

#include "grader/assess/wrong_answer.h"

/* The code of the note that spells out the path of the word in the note before it. */
#define PATH_NOTE "path"

/*
 * Sets the result's words and adds their notes: for `shortest`, for the shortest word that is wrong
 * the other way round, and for a missing move on the way. `run` is the answer's run on `shortest`,
 * or NULL if it has not been made.
 */
outcome add_counterexamples(context *cx, const wrong_answer *wrong, witness *shortest,
                            const fsm_trace *run, result *verdict);

#endif
