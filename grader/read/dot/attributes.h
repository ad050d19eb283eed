/* What Graphviz's attributes say about a machine. */
#ifndef GRADER_READ_DOT_ATTRIBUTES_H
#define GRADER_READ_DOT_ATTRIBUTES_H

#include "grader/read/dot/lexer.h"

typedef enum {
    KEY_LABEL,
    KEY_SIDE_LABEL,
    KEY_SHAPE,
    KEY_PERIPHERIES,
    KEY_STYLE,
    KEY_DIRECTION,
    KEY_POSITION,
    KEY_REMARK,
    /* Graphviz knows it, and it only styles or places something. */
    KEY_DECORATION,
    KEY_UNKNOWN,
    KEY_COUNT
} dot_key;

/* A value that is not set has the line 0. */
typedef struct {
    dot_token values[KEY_COUNT];
} dot_attributes;

dot_key dot_key_named(bytes name);
void dot_override(dot_attributes *list, const dot_attributes *later);

bool dot_has_value(const dot_attributes *list, dot_key key, const char *value);
/* `shapes` ends with NULL. */
bool dot_has_shape(const dot_attributes *look, const char *const *shapes);
bool dot_is_doubled(const dot_attributes *look);
bool dot_is_invisible(const dot_attributes *look);

#endif
