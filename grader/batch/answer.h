/* One student's answer to one problem, from its file to a row that is ready to store. */
#ifndef GRADER_BATCH_ANSWER_H
#define GRADER_BATCH_ANSWER_H

#include <pthread.h>

#include "grader/assess/problem.h"
#include "grader/collect/collect.h"
#include "grader/store/row.h"

typedef struct {
    result_row row;
    /* What is wrong with it, in one clause, or NULL. */
    const char *headline;
    /* The submissions lack it, so it came from the database. */
    bool is_kept;
    /* It came from the database, being later than the one in the submissions. */
    bool outlasts_offer;
    bool is_resubmitted;
} graded_answer;

typedef struct {
    /* Work is done in `scratch`, which holds any trouble. The row lives in `kept`. */
    context *scratch;
    context *kept;
    const problem *question;
    /* Shared by all threads, and held while a very large file is graded. */
    pthread_mutex_t *large_file_turn;
} answer_job;

outcome answer_grade_file(const answer_job *job, const collection *found,
                          const collected_file *file, graded_answer *graded);
/* For an answer that the submissions lack. The row holds what was stored for it, or is zeroed. */
outcome answer_grade_stored(const answer_job *job, graded_answer *graded);
/* Grades `typed` in place of the file, which the row keeps. */
outcome answer_grade_typed(const answer_job *job, bytes typed, graded_answer *graded);

#endif
