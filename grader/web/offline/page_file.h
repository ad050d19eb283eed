/* The self-check as one HTML file: the page that `serve` shows, a kit, and the checker. */
#ifndef GRADER_WEB_OFFLINE_PAGE_FILE_H
#define GRADER_WEB_OFFLINE_PAGE_FILE_H

#include "grader/support/context.h"

/* Refuses, naming the command to run, if this program was built without the checker. */
outcome page_file_check_built(context *cx);

/* The page checks answers within the limits of `cx`. */
outcome page_file_make(context *cx, bytes kit, bytes *html);

#endif
