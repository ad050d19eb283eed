/*
 * Which of two files for one answer came later. Runs may come in any order, as when the download
 * is graded again after a file that came by email, so the history decides and not the latest run.
 */
#ifndef GRADER_STORE_ARRIVAL_H
#define GRADER_STORE_ARRIVAL_H

#include "grader/store/results.h"

typedef struct {
    const stored_run *run;
    absence_rule rule;
    /* NULL where no file of the assignment was ever replaced. */
    sqlite3_stmt *is_outdated;
} arrival_order;

outcome arrival_prepare(context *cx, const stored_run *run, absence_rule rule,
                        arrival_order *order);

/* Whether the answer had this file before, and has had a later one since. `name` has no wrapper. */
outcome arrival_is_outdated(context *cx, const arrival_order *order, const class_member *member,
                            uint32_t problem_index, const submission_row *file, const char *name,
                            bool *is_outdated);

/* After results_put() has stored a new file: puts it up for review on a doubt, or if it may not be
 * the later. */
outcome arrival_question(context *cx, const stored_run *run, const class_member *member,
                         uint32_t problem_index, const char *doubt, bool is_worse_from_system);

#endif
