/* Windows writes a zip's names in the computer's own code page, and does not say which that is. */
#ifndef GRADER_COLLECT_CODE_PAGE_H
#define GRADER_COLLECT_CODE_PAGE_H

#include "core/names.h"
#include "grader/support/context.h"

/*
 * Picks the code page in which `sample` holds the most of the `expected` names, and then looks most
 * like words. NULL is code page 437, which the zip format has as its default.
 */
outcome code_page_guess(context *cx, bytes sample, fsm_names expected, const char **page);
/* Gives NULL if the bytes are no text in that code page, or if this system lacks it. */
outcome code_page_decode(context *cx, const char *page, bytes raw, const char **decoded);

#endif
