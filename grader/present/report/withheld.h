/* Whom an import file must leave out, since the total would be a guess or replace what is there. */
#ifndef GRADER_PRESENT_REPORT_WITHHELD_H
#define GRADER_PRESENT_REPORT_WITHHELD_H

#include "grader/store/records.h"

/* Why the student in `row` is left out, or NULL. Needs RECORDS_FOR_EXPORT. */
outcome why_withheld(context *cx, const class_records *records, uint32_t row, const char *title,
                     const char **reason);

#endif
