/* The rubric and the limits of each run, kept so that an answer can be graded without their files.
 */
#ifndef GRADER_STORE_STORED_RUBRIC_H
#define GRADER_STORE_STORED_RUBRIC_H

#include "grader/rubric/rubric.h"
#include "grader/store/connection.h"

/* Writes nothing for a rubric that is stored already. */
outcome stored_rubric_save(context *cx, store *open, const rubric *graded_by);
/* The context's limits, for a run's row. */
outcome stored_limits_encode(context *cx, const char **json);

/*
 * That of the assignment's latest run, whose limits the context gets. It only reads. Refuses where
 * that run is from format 1, which stored no rubric.
 */
outcome stored_rubric_load(context *cx, store *open, int64_t assignment_id, rubric *loaded);

#endif
