/* The whole report for staff as one page. The sections that have files of their own are below. */
#ifndef GRADER_PRESENT_REPORT_CLASS_PAGE_H
#define GRADER_PRESENT_REPORT_CLASS_PAGE_H

#include "grader/present/report/figure.h"
#include "grader/present/report/statistics.h"

/* Needs RECORDS_DETAILS. */
outcome class_page_add(text *out, const course_records *course);

/* One for each problem on which more students agree on a wrong language than on the reference's. */
outcome mistakes_add_warnings(text *out, const class_records *records,
                              const class_figures *figures);
outcome mistakes_add_cards(text *out, const class_records *records, const class_figures *figures,
                           diagram_queue *diagrams);
/* The table, and the answers that report.js opens from it. */
outcome gradebook_add_html(text *out, const class_records *records);
outcome gradebook_add_details(text *out, const class_records *records);

#endif
