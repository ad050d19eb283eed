/* Which of a rubric's problems a file on the command line answers. */
#ifndef GRADER_CLI_PROBLEM_CHOICE_H
#define GRADER_CLI_PROBLEM_CHOICE_H

#include "grader/rubric/rubric.h"

/* `id` is the value of --problem. Where it is NULL, the file's name must tell. */
outcome problem_of_file(context *cx, const rubric *assignment, const char *id, const char *path,
                        const problem **question);

#endif
