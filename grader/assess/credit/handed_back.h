/*
 * Recognises the question handed back as the answer: renamed, reordered, or padded with states that
 * do nothing.
 *
 * Graph isomorphism would be slow on a hostile NFA, and one spare state would defeat it. Instead
 * each state is coloured by the tree of moves that unfolds from it, and the answer is the question
 * if it starts in the same colours and has no fewer states of any colour. O(m log m).
 */
#ifndef GRADER_ASSESS_CREDIT_HANDED_BACK_H
#define GRADER_ASSESS_CREDIT_HANDED_BACK_H

#include "grader/assess/problem.h"

/* Only for an answer that is known to be equivalent to the given machine. */
outcome is_handed_back(context *cx, const problem *question, const reading *answer, bool *same);

/* Whether two machines unfold alike, whatever their states' names and any unreachable ones. */
outcome is_copy_of(context *cx, const fsm_machine *model, const fsm_machine *copy, bool *same);

/* For a wrong answer in the wrong form: whether it still has the given machine's kind and size. */
outcome has_shape_of_question(context *cx, const problem *question, const reading *answer,
                              bool *same);

#endif
