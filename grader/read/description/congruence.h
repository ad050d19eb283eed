/*
 * By the grammar, `value = 0 mod 3` takes the remainder of the 0 alone, where a textbook takes it
 * of both sides. A wrong key misgrades a class, so the instructor is asked to say which is meant.
 */
#ifndef GRADER_READ_DESCRIPTION_CONGRUENCE_H
#define GRADER_READ_DESCRIPTION_CONGRUENCE_H

#include "grader/read/description/description.h"

/* Parts of the description's text. */
typedef struct {
    bytes left;
    bytes right;
    /* All that follows the right side. */
    bytes after;
    bool has_congruence_sign;
} written_comparison;

/* Refuses a comparison that is written like a congruence, and says how to write it. */
outcome refuse_congruence(context *cx, const description *stated, const clause *test,
                          written_comparison written);

#endif
