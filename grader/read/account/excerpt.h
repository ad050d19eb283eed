/* A piece of an answer's text, with the role that some stage of the reading gave it. */
#ifndef GRADER_READ_ACCOUNT_EXCERPT_H
#define GRADER_READ_ACCOUNT_EXCERPT_H

#include "grader/support/context.h"

typedef enum {
    /* Accounted for: part of the answer, or understood and found to add nothing to it. */
    ROLE_READ,
    ROLE_LEGEND,
    /* Skipped, and an assumption if it names a state. */
    ROLE_UNCLAIMED,
    ROLE_TITLE,
    ROLE_REMARK,
    ROLE_COMMENT,
    ROLE_EMPHASIS,
    ROLE_SHEET,
    /* Skipped, and always an assumption: it stands in a state's row, or looks like an answer. */
    ROLE_ANNOTATION,
    ROLE_EXTRA_COLUMN,
    ROLE_RIVAL,
} text_role;

typedef struct {
    bytes written;
    place at;
    text_role role;
    /* For emphasis: a bit for each sort, such as bold type or a fill colour. */
    uint32_t look;
} excerpt;

/* Starts zeroed. */
typedef struct {
    excerpt *items;
    size_t count;
    size_t capacity;
} excerpt_list;

/* Copies and trims the text, and leaves out a blank one. */
outcome excerpt_add(context *cx, excerpt_list *list, excerpt added);

#endif
