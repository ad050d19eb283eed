/* The files that the stored grades came from. */
#ifndef GRADER_STORE_GRADED_FILES_H
#define GRADER_STORE_GRADED_FILES_H

#include "grader/support/context.h"

/* Refuses an output, which may be NULL, that is a graded zip or an answer in a graded folder. */
outcome graded_files_keep(context *cx, const char *database, const char *output);

#endif
