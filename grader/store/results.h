/*
 * A run's results going in. A new student's answer costs two appends and one index entry; for a
 * known student one lookup comes first, and an unchanged result ends there.
 */
#ifndef GRADER_STORE_RESULTS_H
#define GRADER_STORE_RESULTS_H

#include "grader/store/row.h"
#include "grader/store/students.h"

typedef enum {
    CAUSE_UNCHANGED,
    /* The student had no result for the problem. */
    CAUSE_FIRST,
    CAUSE_NEW_FILE,
    CAUSE_FILE_REMOVED,
    CAUSE_CHANGED_RUBRIC,
    /* The same bytes under another name, say, or with a stray file beside them. */
    CAUSE_SUBMISSION_DETAILS,
    CAUSE_PROGRAM,
    CAUSE_PLACED,
    CAUSE_MERGED,
    CAUSE_CORRECTED,
} change_cause;

enum { CAUSE_COUNT = CAUSE_CORRECTED + 1 };

/* For people, and the `reason` of the history: "new file", "changed rubric" and so on. */
extern const char *const change_cause_names[CAUSE_COUNT];

typedef struct {
    change_cause cause;
    /* Unset for CAUSE_FIRST. */
    grade_mark before;
} result_change;

typedef struct {
    const stored_run *run;
    /* The cause of every change that a person's decision makes; CAUSE_UNCHANGED for a download. */
    change_cause by_hand;
    bool has_corrections;
    sqlite3_stmt *insert_submission;
    sqlite3_stmt *insert_result;
    sqlite3_stmt *compare;
    sqlite3_stmt *retire;
    sqlite3_stmt *copy_suspicion;
    sqlite3_stmt *load;
    sqlite3_stmt *find_override;
} result_writer;

outcome results_prepare(context *cx, const stored_run *run, result_writer *writer);

outcome results_put(context *cx, result_writer *writer, const class_member *member,
                    uint32_t problem_index, const result_row *row, result_change *change);

/* The current submission, without its hash, and the status, review and notes. Zeroed if none. */
outcome results_load(context *cx, result_writer *writer, const class_member *member,
                     uint32_t problem_index, result_row *row);

/* What the staff typed in for this very file, or NULL. */
outcome results_correction(context *cx, const result_writer *writer, const class_member *member,
                           uint32_t problem_index, const submission_row *file, const char **typed);

typedef struct {
    bool exists;
    double score;
} standing_override;

outcome results_override(context *cx, result_writer *writer, const class_member *member,
                         uint32_t problem_index, standing_override *found);

#endif
