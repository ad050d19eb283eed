/*
 * What the WebAssembly module exports: api.h, for one kit, in place of the server's routes.
 * worker.js is the caller.
 */
#ifndef GRADER_WEB_OFFLINE_CHECKER_H
#define GRADER_WEB_OFFLINE_CHECKER_H

#include "grader/support/context.h"

/*
 * Each gives JSON for the caller to free: the body of the server's reply, which may be
 * {"error": ...}. NULL if memory ran out.
 */

/* Comes first, once. Keeps `kit`, and gives the assignment. */
char *checker_open(const char *kit, size_t length, const limits *allowed);
char *checker_ask(const char *action_name, const char *problem_id, const char *body, size_t length);

#endif
