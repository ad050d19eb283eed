/* Answers one by one, with their notes: all of them for staff, and for a student what is allowed.
 */
#ifndef GRADER_PRESENT_REPORT_ANSWERS_H
#define GRADER_PRESENT_REPORT_ANSWERS_H

#include "grader/present/report/figure.h"
#include "grader/present/report/output.h"

typedef enum { FOR_STUDENT, FOR_STAFF } audience;

/*
 * A copy of the answer that holds only what the reader may see, which for a student is set by the
 * problem's feedback level. Every format starts from this, so none can show more.
 */
outcome answer_for(context *cx, const problem_record *question, const answer_record *answer,
                   audience reader, answer_record *shown);

outcome answers_add(text *out, report_style style, const course_records *course, audience reader);

outcome student_add_text(text *out, colour_mode colour, const class_records *records, uint32_t row,
                         audience reader);
/* An <article>, to go between page_begin() and page_end(). */
outcome student_add_html(text *out, const class_records *records, uint32_t row, audience reader,
                         diagram_queue *diagrams);

/* Why the answer needs review, or NULL if it does not or if one of its notes is the reason. */
const char *review_reason_beyond_notes(const answer_record *answer);
/* A sentence for each thing that the staff did: a corrected reading, a score, a comment. */
outcome staff_remarks(context *cx, const answer_record *answer, fsm_names *remarks);

#endif
