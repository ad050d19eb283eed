/*
 * Pairs of students whose files have more in common than chance gives: the same bytes, or states
 * drawn at the same coordinates. The same machine, right or wrong, is common and says nothing.
 */
#ifndef GRADER_STORE_SIMILAR_H
#define GRADER_STORE_SIMILAR_H

#include "grader/store/listing.h"
#include "grader/store/selection.h"

/* A row for each pair, those with the most problems first. `chosen` has been resolved. */
outcome similar_query(context *cx, store *open, const selection *chosen, listing *rows);

#endif
