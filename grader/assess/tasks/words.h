/* The grading of a `words` answer, for any kind of language. */
#ifndef GRADER_ASSESS_TASKS_WORDS_H
#define GRADER_ASSESS_TASKS_WORDS_H

#include "grader/assess/problem.h"
#include "grader/assess/result.h"

/* `word` is over the problem's alphabet. */
typedef outcome word_judge(context *cx, const problem *question, fsm_word word, bool *accepted);

outcome assess_word_lists(context *cx, const problem *question, bytes answer, word_judge *judge,
                          result *verdict);

#endif
