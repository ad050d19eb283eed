/* The whole report for staff as one page. The sections that have files of their own are below. */
#ifndef GRADER_PRESENT_REPORT_CLASS_PAGE_H
#define GRADER_PRESENT_REPORT_CLASS_PAGE_H

#include "grader/present/report/figure.h"
#include "grader/present/report/page.h"
#include "grader/present/report/statistics.h"

/* As PAGE_CLASS or PAGE_REVIEW. Needs RECORDS_DETAILS. */
outcome class_page_add(text *out, page_kind kind, const course_records *course);

/* One for each problem on which more students agree on a wrong language than on the reference's. */
outcome mistakes_add_warnings(text *out, const class_records *records,
                              const class_figures *figures);
outcome mistakes_add_cards(text *out, const class_records *records, const class_figures *figures,
                           diagram_queue *diagrams);
/* The table, and the answers that report.js opens from it. */
outcome gradebook_add_html(text *out, page_kind kind, const class_records *records);
/* For the review page, which asks for each answer: only the keys of the rows and columns. */
outcome gradebook_add_axes(text *out, const class_records *records);
outcome gradebook_add_details(text *out, const class_records *records);

#endif
