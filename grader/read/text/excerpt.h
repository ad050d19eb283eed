/* Pieces of an answer's text: a cell, and an excerpt with the role that some stage gave it. */
#ifndef GRADER_READ_TEXT_EXCERPT_H
#define GRADER_READ_TEXT_EXCERPT_H

#include "grader/support/context.h"

/* Each line and cell is weighed many times over. However low the limit, a small table passes. */
enum { STEPS_PER_LINE_BYTE = 64, STEPS_PER_CELL = 32, FREE_SIZE = 4096 };

static inline uint64_t most_for_steps(const context *cx, uint64_t cost) {
    return cx->limits.steps / cost > FREE_SIZE ? cx->limits.steps / cost : FREE_SIZE;
}

typedef struct {
    /* Normalised UTF-8, trimmed, never NULL. */
    const char *text;
    place at;
} cell;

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
outcome excerpts_add(context *cx, excerpt_list *list, excerpt_list added);

#endif
