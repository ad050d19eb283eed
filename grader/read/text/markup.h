/* Takes off a cell what LaTeX, HTML, Markdown or a spreadsheet wrapped around its text. */
#ifndef GRADER_READ_TEXT_MARKUP_H
#define GRADER_READ_TEXT_MARKUP_H

#include "grader/support/context.h"

/*
 * $\rightarrow q_{0}^*$ becomes → q_0*, and '->q0 or ="->q0" becomes ->q0. A lone $ or \ and
 * unknown commands stay. The result is `written` itself where there is nothing to take off.
 */
outcome without_markup(context *cx, const char *written, const char **plain);

/* Sorts of emphasis. Each fill colour of a workbook has a bit of its own from LOOK_FILL on. */
enum { LOOK_BOLD = 1, LOOK_ITALIC = 2, LOOK_LINED = 4, LOOK_COLOUR = 8, LOOK_FILL = 16 };
/* The emphasis that LaTeX or HTML gives to some of the text, or also Markdown. */
uint32_t look_of(bytes written);
uint32_t markdown_look_of(bytes written);

/* Takes off emphasis, code spans, backslash escapes, HTML tags and entities. */
outcome without_markdown(context *cx, bytes written, bytes *plain);

#endif
