/* A zero is a claim: for whom something stored may be the answer that seems to be lacking. */
#ifndef GRADER_STORE_ZEROS_H
#define GRADER_STORE_ZEROS_H

#include "grader/store/listing.h"

/* A row for each such student: the key, and why, as a clause for the TA. */
outcome zeros_in_doubt(context *cx, store *open, const char *assignment, listing *rows);

#endif
