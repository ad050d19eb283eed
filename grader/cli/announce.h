/* Tells the user where a server that has just started can be found. */
#ifndef GRADER_CLI_ANNOUNCE_H
#define GRADER_CLI_ANNOUNCE_H

#include "grader/cli/command.h"

/* The address alone goes to standard output, and at once, so that a script can wait for it. */
outcome announce_address(context *cx, const invocation *call, const char *url, const char *caution);

#endif
