/* The items of the queue that are no answer: an unplaced file, or a record that matches nobody. */
#ifndef GRADER_WEB_REVIEW_STRAY_H
#define GRADER_WEB_REVIEW_STRAY_H

#include "grader/support/digest.h"
#include "grader/web/review/call.h"

static inline bool names_a_stray(const review_call *call) {
    return call->unplaced != 0 || call->unmatched != NULL;
}

/* Undo frees the numbers of unplaced files for reuse, so a decision names the files themselves. */
outcome stray_version(const review_call *call, digest_hex *version);
review_route stray_item;

#endif
