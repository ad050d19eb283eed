/*
 * Which of two files for one answer came later. Runs may come in any order, as when the download
 * is graded again after a file that came by email, so the names and the history decide, and not the
 * latest run.
 */
#ifndef GRADER_STORE_ARRIVAL_H
#define GRADER_STORE_ARRIVAL_H

#include "grader/store/results.h"

typedef struct {
    const stored_run *run;
    absence_rule rule;
    /* The run is a course system's or has much of the class, unlike files that came by email. */
    bool is_download;
    sqlite3_stmt *earlier_files;
    /* NULL where no file of the assignment was ever replaced. */
    sqlite3_stmt *is_outdated;
} arrival_order;

outcome arrival_prepare(context *cx, const stored_run *run, absence_rule rule, bool is_download,
                        arrival_order *order);

typedef struct {
    const collected_file *named;
    /* Its path without the wrapper. */
    const char *name;
    const submission_row *row;
} offered_file;

/* Whether a known member's answer has a later attempt, or had this file and a later one since. */
outcome arrival_is_outdated(context *cx, const arrival_order *order, const class_member *member,
                            uint32_t problem_index, const offered_file *offered, bool *is_outdated);

/* After results_put() has stored a new file: puts it up for review on a doubt, or if it may not be
 * the later. */
outcome arrival_question(context *cx, const stored_run *run, const class_member *member,
                         uint32_t problem_index, const char *doubt, bool is_worse_from_system);

/* The same for each answer that a merge kept, though the absorbed student's earned more. */
outcome arrival_question_merge(context *cx, const stored_run *run, int64_t absorbed, int64_t kept);

#endif
