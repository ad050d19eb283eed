/*
 * The staff's review page. It holds students' records, so it listens on loopback alone, every
 * address begins with a random token, and a request from another site is refused.
 */
#ifndef GRADER_WEB_REVIEW_SITE_H
#define GRADER_WEB_REVIEW_SITE_H

#include "grader/web/server.h"

/* `assignment` is the one to open first, or NULL for the one graded last. */
outcome review_serve(context *cx, const char *database, const char *assignment,
                     server_options options);

#endif
