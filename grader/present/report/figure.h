/* A stored answer read again, as it was when graded, and shown as a diagram or a table. */
#ifndef GRADER_PRESENT_REPORT_FIGURE_H
#define GRADER_PRESENT_REPORT_FIGURE_H

#include "grader/present/report/diagram_queue.h"
#include "grader/present/terminal.h"
#include "grader/store/records.h"

/* The staff's correction where there is one, and else the file. */
bytes answer_graded_text(const answer_record *answer);

/* The answer's moves or rules. The table has no rows for any other answer, or a large one. */
outcome answer_sheet(context *cx, const problem_record *question, const answer_record *answer,
                     sheet *table);
/* The start of the file as text, or NULL if it is not text. */
outcome answer_excerpt(context *cx, const answer_record *answer, const char **excerpt);

/* Adds nothing if there is nothing to show. `path_of` may be NULL, and so may `diagrams`. */
outcome figure_add(text *out, const problem_record *question, const answer_record *answer,
                   const witness *path_of, diagram_queue *diagrams);
/* For staff alone: the reference on the same word, folded away. Without a word it adds nothing. */
outcome figure_add_reference(text *out, const problem_record *question, const witness *path_of);

#endif
