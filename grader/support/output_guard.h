/*
 * Keeps a slip in -o from destroying work. file_write() asks it about every file that any command
 * writes. The list of inputs is the process's own, and is for the main thread.
 */
#ifndef GRADER_SUPPORT_OUTPUT_GUARD_H
#define GRADER_SUPPORT_OUTPUT_GUARD_H

#include <sys/stat.h>

#include "grader/support/context.h"

/* "FSMG", in the header of a grades database. */
enum { DATABASE_APPLICATION_ID = 0x46534d47 };

/* file_read() does this for what it reads. */
outcome output_guard_add_input(context *cx, const struct stat *facts);

typedef enum { RUBRICS_KEPT, RUBRICS_REPLACED } rubric_rule;

/* Refuses a path that leads to a grades database, a rubric, or a file that this process has read.
 */
outcome output_guard_check(context *cx, const char *path, rubric_rule rule);

#endif
