/* A stored file, for the review page to show as it was handed in. */
#ifndef GRADER_WEB_REVIEW_HANDED_IN_H
#define GRADER_WEB_REVIEW_HANDED_IN_H

#include "grader/web/review/call.h"

typedef struct {
    /* NULL if nothing was handed in. */
    const char *path;
    /* The data is NULL for a file that was never read. */
    bytes content;
    /* The file as lines, a workbook's as CSV; NULL where it has none. */
    const char *text;
} handed_in;

/* The file at the call's address. `view` is the page's HandedIn, or NULL if memory ran out. */
outcome handed_in_load(const review_call *call, handed_in *file, json_t **view);

#endif
