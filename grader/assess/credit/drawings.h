/* The NFAs that a student with a right answer is likely to have drawn, to align a wrong one with.
 */
#ifndef GRADER_ASSESS_CREDIT_DRAWINGS_H
#define GRADER_ASSESS_CREDIT_DRAWINGS_H

#include "grader/assess/wrong_answer.h"

enum { MOST_DRAWINGS = 3 };

/* The likeliest first. They have the answer's symbols. */
typedef struct {
    uint32_t count;
    fsm_machine items[MOST_DRAWINGS];
} drawing_list;

/* `drawings` starts empty, and keeps what was made before a limit was reached. */
fsm_status draw_reference(fsm_workspace *work, const wrong_answer *wrong, drawing_list *drawings);

#endif
