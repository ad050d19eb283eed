/* TikZ's options, [state, accepting, ->], with the styles that the document defines. */
#ifndef GRADER_READ_TIKZ_KEYS_H
#define GRADER_READ_TIKZ_KEYS_H

#include "grader/support/context.h"

typedef enum { TIPS_UNSAID, TIPS_FORWARDS, TIPS_BACKWARDS, TIPS_BOTH } arrow_tips;

/* What the options of a node or an edge say about the machine. Starts zeroed. */
typedef struct {
    bool state;
    bool start;
    bool final;
    bool loop;
    bool drawn;
    bool hidden;
    arrow_tips tips;
    bytes name;
    bytes position;
    /* An edge's label, from ["a"] or [edge label=a]. */
    bytes label;
    /* Text beside a node, from [label=...] or [pin=...]. */
    bytes caption;
    /* An option that is neither TikZ's own nor a style that the file defines. */
    bytes unknown;
} tikz_keys;

/* In the order of their definition. To leave a scope, set `count` back. */
typedef struct {
    struct tikz_style {
        bytes name;
        bytes options;
        bool appended;
    } * items;
    size_t count;
    size_t capacity;
    uint64_t steps;
} tikz_styles;

outcome tikz_define_style(context *cx, tikz_styles *styles, bytes name, bytes options,
                          bool appended);
/* Also takes in the styles that the options define. */
outcome tikz_apply(context *cx, tikz_styles *styles, bytes options, tikz_keys *keys);

#endif
