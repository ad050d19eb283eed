/* Lists and opens what is below a folder, and never follows a link. */
#ifndef GRADER_COLLECT_FOLDER_H
#define GRADER_COLLECT_FOLDER_H

#include "grader/collect/listed_file.h"

/* Fills the tree's list from its root folder, on up to `jobs` threads. */
outcome folder_list(context *cx, file_tree *tree, uint32_t jobs);

/* Reads a regular file whose size is within the budget, and takes that size from it. */
outcome folder_read(context *cx, int root, const char *path, unpack_budget *budget, bytes *content);

/* These record why a submitted file is not read. */
outcome refuse_link(context *cx);
outcome refuse_special_file(context *cx);
/* Refuses for an errno that is about this file alone, and fails for any other. */
outcome trouble_from_errno(context *cx, int cause);

#endif
