/* Answers one by one, with their notes: all of them for staff, and for a student what is allowed.
 */
#ifndef GRADER_PRESENT_REPORT_ANSWERS_H
#define GRADER_PRESENT_REPORT_ANSWERS_H

#include "grader/present/report/audience.h"
#include "grader/present/report/figure.h"
#include "grader/present/report/output.h"

outcome answers_add(text *out, report_style style, const course_records *course, audience reader);

outcome student_add_text(text *out, colour_mode colour, const class_records *records, uint32_t row,
                         audience reader);
/* An <article>, to go between page_begin() and page_end(). */
outcome student_add_html(text *out, const class_records *records, uint32_t row, audience reader,
                         diagram_queue *diagrams);

#endif
