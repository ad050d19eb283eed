/* The counts in an expression: {3}, {2,5}, ^3 and ³, and those written out, as in ΣΣ or b*ab*a. */
#ifndef GRADER_READ_REGEX_COUNTS_H
#define GRADER_READ_REGEX_COUNTS_H

#include "grader/support/context.h"

typedef struct {
    const char *expression;
    /* Where the count begins, in bytes, and whether it went up or down by one. */
    size_t offset;
    int step;
} recounted;

typedef struct {
    recounted *items;
    size_t count;
    size_t capacity;
} recounted_list;

/* The expression with each of its first few counts changed by one. Some may not be readable. */
outcome list_recounted(context *cx, const char *expression, recounted_list *list);

#endif
