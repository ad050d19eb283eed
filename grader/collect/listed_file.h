/* The entries of a folder or zip, as tree.h lists them. */
#ifndef GRADER_COLLECT_LISTED_FILE_H
#define GRADER_COLLECT_LISTED_FILE_H

#include <pthread.h>

#include "core/names.h"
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
    /* People's names that may be in the zips, to tell their code page by. */
    fsm_names expected_names;
    /* Those of the threads that listed the folder, which hold its paths. */
    context *listers;
    uint32_t lister_count;
} file_tree;

/* The file's path below the folders that wrap the download, or NULL if it is not below them. */
const char *path_within(bytes wrapper, const listed_file *file);

/* A reason to list the file with, or NULL for a regular file or folder. */
const char *why_never_read(const listed_file *file);

outcome file_list_add(context *cx, file_list *files, listed_file added);
/* Makes `file` LISTED_CLOSED for the trouble just recorded, unless that is a failure. */
outcome listed_file_close(context *cx, listed_file *file, outcome why);

#endif
