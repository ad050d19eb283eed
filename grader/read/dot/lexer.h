/* The tokens of Graphviz's DOT language (graphviz.org/doc/info/lang.html), and its labels. */
#ifndef GRADER_READ_DOT_LEXER_H
#define GRADER_READ_DOT_LEXER_H

#include "grader/read/drawing/drawing.h"

typedef enum { DOT_WORD, DOT_QUOTED, DOT_HTML, DOT_SIGN, DOT_END } dot_token_kind;

typedef struct {
    dot_token_kind kind;
    /* Without its quotes. A sign is one character, or -> or --. */
    bytes text;
    uint32_t line;
} dot_token;

typedef struct {
    context *cx;
    /* Is given the comments. */
    drawn_machine *drawn;
    bytes rest;
    uint32_t line;
    dot_token token;
} dot_lexer;

/* Replaces `token` by the next one. */
outcome dot_advance(dot_lexer *lex);
/* Passes over so many bytes, and counts their lines. */
bytes dot_take(dot_lexer *lex, size_t length);

/* What Graphviz shows for a label of the node or edge with this name, trimmed. */
outcome dot_label_text(context *cx, dot_token label, const char *owner, const char **shown);

#define DOT_REFUSE(lex, ...)                                                                       \
    REFUSE((lex)->cx, "bad-drawing", ((place){(lex)->token.line, 0}), __VA_ARGS__)

#endif
