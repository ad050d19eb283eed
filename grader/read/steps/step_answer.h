/* What the reader of each step task is handed. */
#ifndef GRADER_READ_STEPS_STEP_ANSWER_H
#define GRADER_READ_STEPS_STEP_ANSWER_H

#include "grader/support/notes.h"

typedef struct {
    bytes content;
    /* The question's own words, which an answer may repeat; NULL if there are none. */
    const char *prompt;
    note_list *notes;
    /* The id of the problem, which may name a sheet of a workbook; or NULL. */
    const char *problem;
} step_answer;

#endif
