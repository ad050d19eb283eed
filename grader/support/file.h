/* Whole files in and out. Every error names the file. */
#ifndef GRADER_SUPPORT_FILE_H
#define GRADER_SUPPORT_FILE_H

#include "grader/support/context.h"

/*
 * Reads a file that the user named, up to the limit on file bytes; "-" is standard input. Links and
 * pipes are followed, so this is not for submissions. A NUL follows the content.
 */
outcome file_read(context *cx, const char *path, bytes *content);
/* The same from an open descriptor, which stays open. `size_hint` may be 0. */
outcome file_read_open(context *cx, int descriptor, const char *path, size_t size_hint,
                       bytes *content);

typedef enum {
    /* Readable by the owner alone: for students' records. */
    FILE_PRIVATE,
    /* As the umask allows. */
    FILE_SHARED,
} file_access;

/*
 * Writes a temporary file and renames it, so a failure changes nothing. "-" is standard output.
 * Refuses to replace what output_guard.h protects.
 */
outcome file_write(context *cx, const char *path, bytes content, file_access access);
/* The same for `init --force`, which is asked to replace a rubric. */
outcome file_write_rubric(context *cx, const char *path, bytes content);

/* file_write() a piece at a time. Set the first two fields, and leave the others zeroed. */
typedef struct file_writer {
    const char *path;
    file_access access;
    bool replaces_rubric;
    bool is_open;
    int descriptor;
    const char *temporary;
} file_writer;

outcome file_writer_add(context *cx, file_writer *to, bytes content);
/* Must follow any file_writer_add(). Keeps the file only if all was `written`, and gives that. */
outcome file_writer_end(context *cx, file_writer *to, outcome written);

/* Writes all of it. Gives 0 or an errno. */
int descriptor_write(int descriptor, bytes content);

/* The part of a path after its last slash. */
const char *path_base(const char *path);
/* `relative` as seen from the folder that holds the file `anchor`; NULL if memory ran out. */
const char *path_beside(context *cx, const char *anchor, const char *relative);

#endif
