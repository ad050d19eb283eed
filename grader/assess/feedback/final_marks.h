/* Tells a machine whose final marks were forgotten, or lost in saving, from an empty effort. */
#ifndef GRADER_ASSESS_FEEDBACK_FINAL_MARKS_H
#define GRADER_ASSESS_FEEDBACK_FINAL_MARKS_H

#include "grader/assess/wrong_answer.h"

/* Whether the answer is a drawn acceptor in which no state is final. */
bool has_no_final_marks(const wrong_answer *wrong);
/* Whether, besides, some choice of final states makes it right. */
outcome lacks_only_final_marks(context *cx, const wrong_answer *wrong, bool *lacks);

#endif
