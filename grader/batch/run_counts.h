/* Counts results as they are stored, so that the summary needs no second pass over the database. */
#ifndef GRADER_BATCH_RUN_COUNTS_H
#define GRADER_BATCH_RUN_COUNTS_H

#include "grader/batch/answer.h"
#include "grader/present/summary.h"

typedef struct {
    run_summary *summary;
    result_writer *writer;
    size_t change_capacity;
    /* The interner numbers the groups, by problem and hash. */
    fsm_interner group_ids;
    mistake_group *groups;
    size_t group_capacity;
} run_counts;

/* The summary must have its run and its class. */
outcome run_counts_begin(context *cx, run_summary *summary, result_writer *writer,
                         run_counts *counts);
outcome run_counts_add(context *cx, run_counts *counts, answer_place at,
                       const graded_answer *graded, const result_change *change);
/* Once the run is recorded, since some reasons for review depend on where its files came from. */
outcome run_counts_end(context *cx, run_summary *summary);

/* For a change that comes before the answer is graded and counted. */
outcome run_counts_add_change(context *cx, run_counts *counts, answer_place at, grade_mark after,
                              const result_change *change);

#endif
