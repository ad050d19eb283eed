/* The formats that `convert` writes. */
#ifndef GRADER_PRESENT_LECTURE_CONVERT_FORMAT_H
#define GRADER_PRESENT_LECTURE_CONVERT_FORMAT_H

#include "grader/present/document.h"

#define CONVERT_FORMAT_NAMES "csv|text|markdown|latex|jflap|dot|svg|json|tikz"

/* In the order of CONVERT_FORMAT_NAMES. */
typedef enum {
    AS_CSV,
    AS_TEXT,
    AS_MARKDOWN,
    AS_LATEX,
    AS_JFLAP,
    AS_DOT,
    AS_SVG,
    AS_JSON,
    AS_TIKZ
} convert_format;

static inline markup markup_of(convert_format format) {
    if (format == AS_MARKDOWN) {
        return MARKUP_MARKDOWN;
    }
    return format == AS_LATEX ? MARKUP_LATEX : MARKUP_TEXT;
}

#endif
