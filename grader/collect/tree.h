/* The files below a folder or in a zip, as one flat list, and the way to their bytes. */
#ifndef GRADER_COLLECT_TREE_H
#define GRADER_COLLECT_TREE_H

#include <pthread.h>

#include "grader/read/text/archive.h"

typedef enum {
    LISTED_FILE,
    /* Its path ends in a slash. Listed so that a student with an empty folder is known. */
    LISTED_FOLDER,
    LISTED_LINK,
    /* A pipe, socket or device. */
    LISTED_SPECIAL,
    /* A zip's entry with an absolute name, or with .. in it. */
    LISTED_OUTSIDE,
    /* A folder or zip that cannot be looked into. */
    LISTED_CLOSED,
} listed_kind;

/* A trouble, kept until the file is loaded. */
typedef struct {
    outcome outcome;
    const char *code;
    const char *message;
} kept_trouble;

typedef struct listed_file {
    /* From the root, with slashes. The bytes on disk, for a file in a folder. */
    const char *path;
    union {
        /* The student's zip that holds the file, or NULL. */
        const struct listed_file *container;
        /* For LISTED_CLOSED. */
        const kept_trouble *why_closed;
    };
    uint32_t zip_index;
    listed_kind kind;
} listed_file;

/* Starts zeroed. */
typedef struct {
    listed_file *items;
    size_t count;
    size_t capacity;
} file_list;

typedef struct file_tree {
    /* A descriptor of the root folder, or -1 if the root is a zip. */
    int folder;
    archive zip;
    pthread_mutex_t zip_lock;
    /* Without litter. The files of one folder are adjacent, in an order that never varies. */
    file_list files;
    /* Those of the threads that listed the folder, which hold its paths. */
    context *listers;
    uint32_t lister_count;
} file_tree;

/* Once `*tree` is set, it needs tree_close() whatever the outcome. */
outcome tree_open(context *cx, const char *path, uint32_t jobs, file_tree **tree);
void tree_close(file_tree *tree);

/* Safe on threads. The trouble names no file. */
outcome tree_load(context *cx, file_tree *tree, const listed_file *file, unpack_budget *budget,
                  bytes *content);

/* Adds the files in a student's zip, which must outlive them. */
outcome tree_list_inner_zip(context *cx, file_tree *tree, const listed_file *zip,
                            unpack_budget *budget, file_list *files);

/* The bytes that loading the file will unpack: none if it is not in a zip or is past the limit. */
outcome tree_unpacked_size(context *cx, file_tree *tree, const listed_file *file, uint64_t *size);

/* A reason to list the file with, or NULL for a regular file or folder. */
const char *why_never_read(const listed_file *file);

outcome file_list_add(context *cx, file_list *files, listed_file added);
/* Makes `file` LISTED_CLOSED for the trouble just recorded, unless that is a failure. */
outcome listed_file_close(context *cx, listed_file *file, outcome why);

#endif
