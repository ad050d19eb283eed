/* The files below a folder or in a zip, as one flat list, and the way to their bytes. */
#ifndef GRADER_COLLECT_TREE_H
#define GRADER_COLLECT_TREE_H

#include "grader/collect/listed_file.h"

/* Once `*tree` is set, it needs tree_close() whatever the outcome. */
outcome tree_open(context *cx, const char *path, uint32_t jobs, fsm_names expected_names,
                  file_tree **tree);
void tree_close(file_tree *tree);

/* Safe on threads. The trouble names no file. */
outcome tree_load(context *cx, file_tree *tree, const listed_file *file, unpack_budget *budget,
                  bytes *content);

/* Adds the files in a student's zip, which must outlive them. */
outcome tree_list_inner_zip(context *cx, file_tree *tree, const listed_file *zip,
                            unpack_budget *budget, file_list *files);

/* The bytes that loading the file will unpack: none if it is not in a zip or is past the limit. */
outcome tree_unpacked_size(context *cx, file_tree *tree, const listed_file *file, uint64_t *size);

#endif
