/*
 * Builds text in an arena. A failed allocation is remembered and reported by text_finish() or
 * text_flush(), so the calls before need no checks. Start from text_start().
 */
#ifndef GRADER_SUPPORT_TEXT_H
#define GRADER_SUPPORT_TEXT_H

#include <stdio.h>

#include "core/names.h"
#include "grader/support/context.h"

typedef struct {
    context *cx;
    /* NULL until something is added, then NUL-terminated. */
    char *data;
    size_t length;
    size_t capacity;
    bool failed;
    /* The file that it is for, if a long text may go there in parts; else NULL. */
    struct file_writer *destination;
} text;

static inline text text_start(context *cx) {
    return (text){.cx = cx};
}

void text_add(text *out, const char *string);
void text_add_bytes(text *out, const char *data, size_t length);
void text_add_char(text *out, char character);
void text_addf(text *out, const char *format, ...) PRINTF_LIKE(2, 3);
void text_addv(text *out, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void text_add_joined(text *out, fsm_names items, const char *separator);
void text_add_number(text *out, uint64_t number);
/* With at most two decimals and no trailing zeros: 10, 7.5, 3.33. */
void text_add_score(text *out, double score);

/* The string built, which is "" if nothing was added. */
outcome text_finish(text *out, const char **string);
outcome text_finish_slice(text *out, bytes *built);
/* A copy of the string built. The text is emptied, so that one buffer serves for many strings. */
outcome text_take(text *out, const char **string);
/* Writes the text to `stream`, checks the write, and empties the text for more. */
outcome text_flush(text *out, FILE *stream);

/* printf into the arena; NULL if memory ran out. */
const char *format_string(context *cx, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
