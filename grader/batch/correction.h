/*
 * What the staff typed in for a file that was misread or is a photo. It is graded in the file's
 * place, in every run, until the file changes. The file stays stored as it was handed in.
 */
#ifndef GRADER_BATCH_CORRECTION_H
#define GRADER_BATCH_CORRECTION_H

#include "grader/batch/answer.h"
#include "grader/store/decision.h"
#include "grader/store/results.h"

/* Comes before every results_put(). Leaves an answer without a correction as it is. */
outcome correction_apply(context *cx, result_writer *writer, const class_member *member,
                         uint32_t problem_index, graded_answer *graded);

/* Grades the stored file that the row holds, or its correction, and puts the result. */
outcome correction_regrade(context *cx, result_writer *writer, const class_member *member,
                           uint32_t problem_index, graded_answer *graded, result_change *change);

/* Grades the answers again, and removes their overrides. NULL goes back to the file. */
outcome correction_set(context *cx, store *open, const answer_set *set, const char *typed);

#endif
