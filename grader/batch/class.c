#include "grader/batch/class.h"

#include <pthread.h>
#include <string.h>

#include "grader/batch/correction.h"
#include "grader/batch/pipeline.h"
#include "grader/batch/tally.h"
#include "grader/present/progress.h"

/* An item of the pipeline is one student's answer to one problem, student by student. */
typedef struct {
    run_summary *summary;
    const collection *found;
    const rubric *graded_by;
    const atomic_bool *interrupted;
    absence_rule rule;
    /* For each collected student, a file of theirs that is not graded, or NULL. */
    const stray_file **strays;
    pthread_mutex_t large_file_turn;
    /* Guards the connection: while one thread writes, others look up what was stored. */
    pthread_mutex_t database;
    result_writer writer;
    sqlite3_stmt *insert_student;
    tally counts;
    progress_bar bar;
} grading;

static answer_place place_of(const grading *work, size_t item) {
    const uint32_t problem_count = work->graded_by->problem_count;
    return (answer_place){(uint32_t)(item / problem_count), (uint32_t)(item % problem_count)};
}

static bool handed_in_anything(const grading *work, const class_member *member) {
    for (uint32_t i = 0; member->collected != FSM_NONE && i < work->found->problem_count; i++) {
        if (collection_file(work->found, member->collected, i) != NULL) {
            return true;
        }
    }
    return false;
}

/* A file under an odd name may be the answer that seems to be lacking. */
static outcome settle_doubt(context *cx, const grading *work, const class_member *member,
                            submission_row *submission) {
    const stray_file *stray =
        member->collected != FSM_NONE ? work->strays[member->collected] : NULL;
    if (stray != NULL) {
        submission->doubt = format_string(cx, "%s may be the answer, but was not graded: %s",
                                          stray->path, stray->reason);
        return submission->doubt != NULL ? OUTCOME_OK : out_of_memory(cx);
    }
    if (submission->doubt != NULL && submission->file == NULL && handed_in_anything(work, member)) {
        submission->doubt = NULL;
    }
    return OUTCOME_OK;
}

static outcome grade_absent(grading *work, const answer_job *job, answer_place at,
                            graded_answer *graded) {
    const class_member *member = &work->summary->class.members[at.member];
    if (!member->is_new && work->rule == ABSENT_KEPT) {
        pthread_mutex_lock(&work->database);
        const outcome loaded =
            results_load(job->scratch, &work->writer, member, at.problem, &graded->row);
        pthread_mutex_unlock(&work->database);
        TRY(loaded);
    }
    TRY(settle_doubt(job->scratch, work, member, &graded->row.submission));
    return answer_grade_stored(job, graded);
}

static size_t length_of(const char *string) {
    return string != NULL ? strlen(string) : 0;
}

static outcome make(void *shared, context *scratch, context *kept, size_t item, product *made) {
    grading *work = shared;
    if (work->interrupted != NULL && atomic_load(work->interrupted)) {
        return FAIL(scratch, "interrupted", "interrupted");
    }
    graded_answer *graded = NEW_ZEROED(kept, graded_answer, 1);
    if (graded == NULL) {
        return out_of_memory(scratch);
    }
    const answer_place at = place_of(work, item);
    const uint32_t collected = work->summary->class.members[at.member].collected;
    const collected_file *file =
        collected != FSM_NONE ? collection_file(work->found, collected, at.problem) : NULL;
    const answer_job job = {scratch, kept, &work->graded_by->problems[at.problem],
                            &work->large_file_turn};
    if (file == NULL) {
        TRY(grade_absent(work, &job, at, graded));
    } else {
        const outcome ended = answer_grade_file(&job, work->found, file, graded);
        if (ended != OUTCOME_OK) {
            trouble_name_file(scratch, file->path);
            return ended;
        }
    }
    const result_row *row = &graded->row;
    *made = (product){graded, row->submission.content.length + length_of(row->notes) +
                                  length_of(row->witness)};
    return OUTCOME_OK;
}

static outcome store_answer(grading *work, context *cx, answer_place at,
                            const graded_answer *graded) {
    const class_member *member = &work->summary->class.members[at.member];
    if (member->is_new && at.problem == 0) {
        TRY(student_add(cx, &work->summary->run, work->found, member, &work->insert_student));
    }
    graded_answer standing = *graded;
    result_change change;
    TRY(correction_apply(cx, &work->writer, member, at.problem, &standing));
    TRY(results_put(cx, &work->writer, member, at.problem, &standing.row, &change));
    return tally_add(cx, &work->counts, at, &standing, &change);
}

static outcome take(void *shared, context *cx, size_t item, const void *data) {
    grading *work = shared;
    pthread_mutex_lock(&work->database);
    const outcome stored = store_answer(work, cx, place_of(work, item), data);
    pthread_mutex_unlock(&work->database);
    progress_update(&work->bar, item + 1);
    return stored;
}

static outcome index_strays(context *cx, grading *work) {
    const collection *found = work->found;
    work->strays = NEW_ZEROED(cx, const stray_file *, found->student_count);
    if (work->strays == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < found->stray_count; i++) {
        const stray_file *stray = &found->strays[i];
        if (stray->student != FSM_NONE && work->strays[stray->student] == NULL) {
            work->strays[stray->student] = stray;
        }
    }
    return OUTCOME_OK;
}

outcome class_grade(context *cx, absence_rule rule, uint32_t jobs, run_summary *summary) {
    const stored_run *run = &summary->run;
    const size_t item_count = (size_t)summary->class.count * run->graded_by->problem_count;
    grading work = {.summary = summary,
                    .found = summary->found,
                    .graded_by = run->graded_by,
                    .interrupted = run->open->stop,
                    .rule = rule,
                    .large_file_turn = PTHREAD_MUTEX_INITIALIZER,
                    .database = PTHREAD_MUTEX_INITIALIZER,
                    .bar = progress_start(item_count)};
    TRY(index_strays(cx, &work));
    TRY(results_prepare(cx, run, &work.writer));
    TRY(tally_begin(cx, summary, &work.writer, &work.counts));
    const outcome ended = pipeline_run(cx, &(pipeline){item_count, jobs, &work, make, take});
    progress_end(&work.bar);
    pthread_mutex_destroy(&work.large_file_turn);
    pthread_mutex_destroy(&work.database);
    return ended;
}
