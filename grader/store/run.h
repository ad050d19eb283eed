/* One `grade` in the database: its assignment, its problems and its row among the runs. */
#ifndef GRADER_STORE_RUN_H
#define GRADER_STORE_RUN_H

#include "grader/rubric/rubric.h"
#include "grader/store/store.h"

typedef struct {
    store *open;
    const rubric *graded_by;
    int64_t id;
    int64_t assignment_id;
    /* No earlier run had this assignment. */
    bool is_first;
    /* The rubric is not the one of the run before. */
    bool rubric_changed;
    /* In any assignment: this one may be another under a new name. */
    bool has_overrides;
    /* In the rubric's order. */
    const int64_t *problem_ids;
    /* Problems that the run before had and this rubric lacks. Their results stay in the history. */
    fsm_names dropped_problems;
    /* The real path of the submissions, which the caller sets. NULL for a run by hand. */
    const char *origin;
    int changes_at_start;
} stored_run;

/* Brings the assignment's problems in line with the rubric. */
outcome run_begin(context *cx, store *open, const rubric *graded_by, stored_run *run);

typedef struct {
    const char *rubric_path;
    const char *source_path;
    const char *system;
} run_origin;

/* Records the run, unless it changed nothing: then the file stays the same to the byte. */
outcome run_end(context *cx, const stored_run *run, const run_origin *origin, bool *recorded);

/* The `system` of a run that a person's decision caused, and not a download. */
#define BY_HAND "by hand"

/*
 * A run with the assignment's latest rubric, as it was stored, for results that come of a decision.
 * The context gets the limits of that run.
 */
outcome run_resume(context *cx, store *open, int64_t assignment_id, stored_run *run);
outcome run_end_by_hand(context *cx, const stored_run *run);

/* Whether its folder or zip was graded under format 1, which kept the path only as it was typed. */
outcome run_repeats_format_1(context *cx, const stored_run *run, bool *repeats);

#endif
