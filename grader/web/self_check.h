/* The routes of the students' page: its built-in files and the API. */
#ifndef GRADER_WEB_SELF_CHECK_H
#define GRADER_WEB_SELF_CHECK_H

#include "grader/rubric/rubric.h"
#include "grader/web/server.h"

outcome self_check_serve(context *cx, const rubric *assignment, const server_options *options);

#endif
