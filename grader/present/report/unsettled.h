/* What staff should know before grades leave the database, in an import file or as feedback. */
#ifndef GRADER_PRESENT_REPORT_UNSETTLED_H
#define GRADER_PRESENT_REPORT_UNSETTLED_H

#include "grader/store/records.h"
#include "grader/support/text.h"

/* Lines for a terminal; none if every grade is settled. */
void unsettled_add_warnings(text *out, const class_records *records);
void unsettled_add_unmatched(text *out, fsm_names unmatched);

#endif
