/* The columns of grades in a course system's own export. */
#ifndef GRADER_PRESENT_REPORT_GRADE_COLUMN_H
#define GRADER_PRESENT_REPORT_GRADE_COLUMN_H

#include "grader/store/records.h"
#include "grader/support/text.h"

/* The one for the assignment with this title, or FSM_NONE. */
uint32_t grade_column_of(const roster_frame *frame, const char *title);

/* Whether it is headed as some assignment's. */
bool is_grade_column(const roster_frame *frame, uint32_t column);

/* Whether the roster says that the column is out of other points. */
bool has_other_maximum(const student_record *student, uint32_t column, double points);

/* Whether the roster has a number there that is not the student's total. */
bool replaces_a_grade(const student_record *student, const char *title);

/* What suggests a wrong title or a wrong scale. `replacing` is how many grades are replaced. */
void column_add_warnings(text *remarks, const class_records *records, const char *title,
                         uint32_t replacing);

#endif
