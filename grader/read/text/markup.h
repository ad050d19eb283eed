/* Takes off a cell what LaTeX, Markdown or a spreadsheet wrapped around its text. */
#ifndef GRADER_READ_TEXT_MARKUP_H
#define GRADER_READ_TEXT_MARKUP_H

#include "grader/support/context.h"

/*
 * $\rightarrow q_{0}^*$ becomes → q_0*, and '->q0 or ="->q0" becomes ->q0. A lone $ or \ and
 * unknown commands stay. The result is `written` itself where there is nothing to take off.
 */
outcome without_markup(context *cx, const char *written, const char **plain);

/* Takes off emphasis, code spans, backslash escapes, HTML tags and entities. */
outcome without_markdown(context *cx, bytes written, bytes *plain);

#endif
