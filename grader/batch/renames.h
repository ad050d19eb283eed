/* A problem that has another id in the new rubric keeps its files, overrides and decisions. */
#ifndef GRADER_BATCH_RENAMES_H
#define GRADER_BATCH_RENAMES_H

#include "grader/collect/collect.h"
#include "grader/rubric/rubric.h"
#include "grader/store/connection.h"

/* Comes before run_begin(). `renamed` gets "OLD is now NEW" for each. */
outcome follow_renamed_problems(context *cx, store *open, const rubric *graded_by,
                                const collection *found, fsm_names *renamed);

#endif
