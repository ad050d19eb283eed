/* What `place` or `merge` did, for a terminal or as JSON. */
#ifndef GRADER_PRESENT_SETTLED_H
#define GRADER_PRESENT_SETTLED_H

#include "grader/store/results.h"
#include "grader/support/text.h"

typedef struct {
    const char *student;
    const char *problem;
    const char *file;
    /* The automatic ones. */
    grade_mark before;
    grade_mark after;
    standing_override override;
} settled_answer;

typedef struct {
    const char *assignment;
    /* Who has the files now; and for a merge, who had them. */
    const char *student;
    const char *absorbed;
    size_t count;
    settled_answer *answers;
    /* Files that another now counts in place of. */
    fsm_names set_aside;
} settle_receipt;

void settled_add(text *out, const settle_receipt *receipt);
outcome settled_add_json(text *out, const settle_receipt *receipt);

#endif
