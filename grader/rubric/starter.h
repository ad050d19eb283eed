/* The commented rubric that `init` writes. */
#ifndef GRADER_RUBRIC_STARTER_H
#define GRADER_RUBRIC_STARTER_H

#include "grader/support/notes.h"

typedef struct {
    bytes content;
    uint32_t problem_count;
    /* A note for each file of the folder that became no problem. */
    note_list skipped;
} starter;

/*
 * A rubric that loads when it is saved as `path`. It has a problem for each machine in `folder`, or
 * for each id of the bank's in `chosen`, or two examples if both are NULL. Writes nothing.
 */
outcome starter_make(context *cx, const char *path, const char *folder, const char *chosen,
                     starter *made);

#endif
