/* A stored answer read again, as it was when graded, and shown as a diagram or a table. */
#ifndef GRADER_PRESENT_REPORT_FIGURE_H
#define GRADER_PRESENT_REPORT_FIGURE_H

#include "grader/present/report/diagram_queue.h"
#include "grader/present/terminal.h"
#include "grader/store/records.h"

/* The staff's correction where there is one, and else the file. */
bytes answer_graded_text(const answer_record *answer);

/* The answer's transition table. It has no rows if the answer is no machine, or a large one. */
outcome answer_sheet(context *cx, const problem_record *question, const answer_record *answer,
                     sheet *table);
/* The start of the file as text, or NULL if it is not text. */
outcome answer_excerpt(context *cx, const answer_record *answer, const char **excerpt);

/* Adds nothing if there is nothing to show. `path_of` may be NULL, and so may `diagrams`. */
outcome figure_add(text *out, const problem_record *question, const answer_record *answer,
                   const witness *path_of, diagram_queue *diagrams);

#endif
