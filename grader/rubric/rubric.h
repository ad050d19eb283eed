/* An assignment, loaded from a rubric or a kit, with every problem checked and prepared. */
#ifndef GRADER_RUBRIC_RUBRIC_H
#define GRADER_RUBRIC_RUBRIC_H

#include "grader/assess/problem.h"
#include "grader/support/digest.h"

typedef struct {
    /* The path from the rubric's folder, as the rubric gives it. */
    const char *name;
    bytes content;
} rubric_file;

typedef struct {
    const char *assignment;
    uint32_t problem_count;
    problem *problems;
    bool is_kit;
    /* The rubric itself, then each machine file that it names. */
    uint32_t file_count;
    const rubric_file *files;
    /* Of all those files: it changes whenever grading might. */
    digest fingerprint;
    /* What was assumed in reading the machines, for staff. Each message names its file. */
    note_list notes;
} rubric;

/* Takes a rubric or a kit. Any mistake refuses the whole, with file and line. */
outcome rubric_load(context *cx, const char *path, rubric *loaded);

/* How a machine file's bytes are had: file_read(), unless a test stands in for it. */
typedef outcome (*file_reader)(context *cx, const char *path, bytes *content);

/* The same for the content of the file at `path`, with no I/O but through `read`. */
outcome rubric_parse(context *cx, const char *path, bytes content, file_reader read,
                     rubric *loaded);

/* The same from the `files` of a rubric that was loaded before. */
outcome rubric_from_files(context *cx, const rubric_file *files, uint32_t count, rubric *loaded);

/* NULL if there is none. */
const problem *rubric_problem(const rubric *loaded, const char *id);

#endif
