#include "grader/batch/batch.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

#include "grader/batch/class.h"
#include "grader/batch/conclude.h"
#include "grader/batch/process.h"
#include "grader/batch/renames.h"
#include "grader/batch/run_counts.h"
#include "grader/collect/systems.h"
#include "grader/store/action.h"
#include "grader/store/student_row.h"

typedef struct {
    const batch_request *request;
    collect_options collecting;
    const atomic_bool *interrupted;
    rubric graded_by;
    collection found;
    store database;
    known_class known;
    run_summary summary;
    text report;
    char real_path[PATH_MAX];
} batch;

static outcome load_rubric(context *cx, const char *path, rubric *loaded) {
    TRY(rubric_load(cx, path, loaded));
    if (!loaded->is_kit) {
        return OUTCOME_OK;
    }
    const outcome refused =
        REFUSE(cx, "kit-not-rubric", NOWHERE,
               "this is a kit for students, which cannot work out scores; grade "
               "with the rubric that it was published from");
    trouble_name_file(cx, path);
    return refused;
}

/* A wrong path or rubric would otherwise give the whole class zeros. */
static outcome require_answers(context *cx, const batch *job) {
    const collection *found = &job->found;
    for (size_t i = 0; i < (size_t)found->student_count * found->problem_count; i++) {
        if (found->files[i].path != NULL) {
            return OUTCOME_OK;
        }
    }
    for (uint32_t i = 0; i < found->stray_count; i++) {
        if (found->leftovers[i].student != FSM_NONE && found->leftovers[i].problem != FSM_NONE) {
            return OUTCOME_OK;
        }
    }
    const char *first = job->graded_by.problems[0].id;
    if (found->stray_count == 0) {
        trouble_record(cx, "no-answers", NOWHERE,
                       "there are no answers here; expected files such as STUDENT/%s.csv, or a "
                       "course system's download",
                       first);
    } else {
        trouble_record(cx, "no-answers", NOWHERE,
                       "no file here answers a problem of %s; expected names such as %s.csv, and "
                       "found %" PRIu32 " others, such as %s (%s). Check the rubric, or describe "
                       "the names with --pattern",
                       job->graded_by.assignment, first, found->stray_count,
                       found->leftovers[0].path, found->leftovers[0].reason);
    }
    trouble_name_file(cx, job->request->submissions_path);
    return OUTCOME_REFUSED;
}

static outcome collect_answers(context *cx, batch *job) {
    const uint32_t count = job->graded_by.problem_count;
    const char **ids = NEW(cx, const char *, count);
    if (ids == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < count; i++) {
        ids[i] = job->graded_by.problems[i].id;
    }
    TRY(collect(cx, job->request->submissions_path, (fsm_names){count, ids}, &job->collecting,
                &job->found));
    return require_answers(cx, job);
}

static outcome grade_into_database(context *cx, batch *job) {
    const batch_request *request = job->request;
    run_summary *summary = &job->summary;
    *summary = (run_summary){.database = request->database_path,
                             .source = request->submissions_path,
                             .found = &job->found};
    TRY(action_describe(cx, &job->database, "grade", "%s from %s", job->graded_by.assignment,
                        request->submissions_path));
    TRY(follow_renamed_problems(cx, &job->database, &job->graded_by, &job->found,
                                &summary->renamed_problems));
    TRY(run_begin(cx, &job->database, &job->graded_by, &summary->run));
    summary->run.origin = realpath(request->submissions_path, job->real_path) != NULL
                              ? job->real_path
                              : request->submissions_path;
    TRY(class_join(cx, &summary->run, &job->found, job->known, request->absent, &summary->class));
    TRY(class_grade(cx, request->absent, job->collecting.jobs, summary));
    const run_origin origin = {request->rubric_path, request->submissions_path,
                               system_name(job->found.system)};
    TRY(run_end(cx, &summary->run, &origin, &summary->recorded));
    return run_counts_end(cx, summary);
}

/* The stored students help to read the names. A new file goes again if the run fails. */
static outcome open_database(context *cx, batch *job) {
    TRY(store_open_creating(cx, job->request->database_path, job->request->access, job->interrupted,
                            &job->database));
    TRY(known_class_load(cx, &job->database, job->graded_by.assignment, &job->known));
    return known_class_as_clues(cx, job->known, &job->collecting.earlier);
}

/* All that can fail comes before the commit, the making of the summary included. */
static outcome prepare_commit(context *cx, batch *job) {
    TRY(open_database(cx, job));
    TRY(collect_answers(cx, job));
    TRY(grade_into_database(cx, job));
    return job->request->json ? summary_add_json(&job->report, &job->summary)
                              : summary_add(&job->report, colour_for(stdout), &job->summary);
}

static outcome grade_and_commit(context *cx, batch *job) {
    const outcome prepared = prepare_commit(cx, job);
    if (atomic_load(job->interrupted)) {
        return FAIL(cx, "interrupted",
                    "interrupted, so nothing from this run was stored; all earlier grades in %s "
                    "are kept",
                    job->request->database_path);
    }
    TRY(prepared);
    return conclude(cx, &job->database, &job->report);
}

outcome batch_grade(context *cx, const batch_request *request) {
    batch job = {.request = request, .collecting = request->collecting, .report = text_start(cx)};
    TRY(load_rubric(cx, request->rubric_path, &job.graded_by));
    const char *const staff_files[] = {request->rubric_path, request->database_path};
    job.collecting.staff_files = (fsm_names){COUNT_OF(staff_files), staff_files};
    job.collecting.jobs = process_plan_jobs(request->collecting.jobs);
    job.interrupted = process_catch_interrupts();
    const outcome ended = grade_and_commit(cx, &job);
    store_close(&job.database);
    collection_close(&job.found);
    return ended;
}
