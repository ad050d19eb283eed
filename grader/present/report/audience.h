/* What staff, or the student, are shown of one answer. */
#ifndef GRADER_PRESENT_REPORT_AUDIENCE_H
#define GRADER_PRESENT_REPORT_AUDIENCE_H

#include "grader/store/records.h"

typedef enum { FOR_STUDENT, FOR_STAFF } audience;

/*
 * A copy of the answer that holds only what the reader may see, which for a student is set by the
 * problem's feedback level. Every format starts from this, so none can show more.
 */
outcome answer_for(context *cx, const problem_record *question, const answer_record *answer,
                   audience reader, answer_record *shown);

/* Why the answer needs review, or NULL if it does not or if one of its notes is the reason. */
const char *review_reason_beyond_notes(const answer_record *answer);
/* A sentence for each thing that the staff did: a corrected reading, a score, a comment. */
outcome staff_remarks(context *cx, const answer_record *answer, fsm_names *remarks);

#endif
