/* Totals as the CSV file that a course system's gradebook imports. */
#ifndef GRADER_PRESENT_REPORT_EXPORT_H
#define GRADER_PRESENT_REPORT_EXPORT_H

#include "grader/present/report/import_format.h"
#include "grader/store/records.h"
#include "grader/support/text.h"

/*
 * `title` heads the column of grades. `remarks` receives lines for the TA, already escaped: every
 * student who is left out or whom the system cannot match, and where to import the file. Needs
 * RECORDS_FOR_EXPORT.
 */
outcome export_add(text *out, text *remarks, const export_format *format,
                   const class_records *records, const char *title);

#endif
