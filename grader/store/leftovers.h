/* The account of the files that were not graded, which lasts from run to run. */
#ifndef GRADER_STORE_LEFTOVERS_H
#define GRADER_STORE_LEFTOVERS_H

#include "grader/store/run.h"
#include "grader/support/text.h"

#define LEFTOVER_YIELDED "another file counts in its place"

typedef struct {
    const char *file;
    /* Its path without the folders around the whole download. */
    const char *name;
    /* The data is NULL where it is not kept. */
    bytes content;
    /* Whose it seems to be, and what it seems to answer; or 0. */
    int64_t student_id;
    int64_t problem_id;
    bool is_unplaced;
    /* It is unplaced after all, if it came in a later run than the student's answers. */
    bool may_be_a_new_version;
    const char *reason;
} leftover;

typedef struct {
    const stored_run *run;
    /* The last row of `submission` before the run. */
    int64_t last_submission;
    sqlite3_stmt *find;
    sqlite3_stmt *came_later;
    sqlite3_stmt *update;
    sqlite3_stmt *insert_file;
    sqlite3_stmt *insert;
    /* The ids of the rows that the run has put, each with a comma after it. */
    text met;
} leftover_writer;

/* Comes before the run's first result. */
outcome leftovers_begin(context *cx, const stored_run *run, leftover_writer *writer);
/* One that was met before stays as a person settled it. `cx` may be a scratch context. */
outcome leftovers_put(context *cx, leftover_writer *writer, const leftover *file);

/* Those put in this run that were the student's answers came with the run that first had them. */
outcome leftovers_backdate(context *cx, const stored_run *run, int64_t student_id);
/*
 * Of the stored files that the run did not put, retires those that it graded. An unplaced one
 * stays otherwise, unless the student has a new one of that name, or `drops_all`.
 */
outcome leftovers_end(context *cx, leftover_writer *writer, bool drops_all);

/* A row of the view `unplaced`. */
typedef struct {
    int64_t id;
    const char *file;
    const char *reason;
    /* These may be NULL. `owner` is the student, or else the folder. */
    const char *student;
    const char *owner;
} unplaced_file;

typedef struct {
    size_t count;
    /* One owner's are side by side. */
    const unplaced_file *items;
} unplaced_list;

static inline const char *unplaced_owner(const unplaced_file *file) {
    return file->owner != NULL ? file->owner : "(in no folder)";
}

/* How many files, from `first` on, have its owner. */
size_t unplaced_of_one_owner(unplaced_list files, size_t first);

/* `student` is NULL for everybody's and nobody's. */
outcome unplaced_load(context *cx, store *open, const char *assignment, const char *student,
                      unplaced_list *files);

/* The records whose work may be another student's, in order. NULL is any assignment or student. */
outcome unmatched_load(context *cx, store *open, const char *assignment, const char *student,
                       fsm_names *names);

#endif
