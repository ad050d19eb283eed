/*
 * A folder or zip of submissions to (student, problem, file): the plain folder, or a course
 * system's download. An answer is opened only where it has a rival, until collection_load().
 */
#ifndef GRADER_COLLECT_COLLECT_H
#define GRADER_COLLECT_COLLECT_H

#include "grader/collect/acquaintances.h"
#include "grader/collect/collection.h"

/* Zeroed is the default. */
typedef struct {
    course_system system;
    /* A path with {student}, perhaps {problem}, and * for anything: "{problem}/{student}.csv". */
    const char *pattern;
    /* The path of a gradebook export, or of a simple list of students. */
    const char *roster;
    earlier_class earlier;
    /* If set, all that is there belongs to the student with this key, even if it is nothing. */
    const char *only_student;
    /* The paths of the rubric, the database and the like, should they lie among the submissions. */
    fsm_names staff_files;
    /* Threads that may list folders. */
    uint32_t jobs;
} collect_options;

/*
 * Lists `path`. The result lives in the context's arena until collection_close(), which must follow
 * OUTCOME_OK and may follow anything else. Refuses a path in which no student is found; what is
 * wrong with one student's files is told only when they are loaded.
 */
outcome collect(context *cx, const char *path, fsm_names problem_ids,
                const collect_options *options, collection *found);
void collection_close(collection *found);

/*
 * Reads a file into the arena of `cx`, with a NUL after it. Threads may call this at once, each
 * with its own context. OUTCOME_REFUSED (a link, a pipe, a damaged zip) and OUTCOME_OVER_LIMIT are
 * about this answer alone; OUTCOME_FAILED is the system's fault and must stop the run.
 */
outcome collection_load(context *cx, const collection *found, const collected_file *file,
                        bytes *content);
/*
 * The same with room for a photograph, while `allowance` lasts, which is for all leftovers. The
 * data is NULL for a file that cannot be had.
 */
outcome collection_load_leftover(context *cx, const collection *found, const download_file *file,
                                 uint64_t *allowance, bytes *content);

/* A file's path without the wrapper, which is the same whether the download is zipped or not. */
const char *collection_name(const collection *found, const char *path);

#endif
