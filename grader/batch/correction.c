#include "grader/batch/correction.h"

#include <string.h>

#include "grader/store/action.h"
#include "grader/store/sql.h"

static pthread_mutex_t large_file_turn = PTHREAD_MUTEX_INITIALIZER;

static answer_job job_for(context *cx, const stored_run *run, uint32_t problem_index) {
    return (answer_job){cx, cx, &run->graded_by->problems[problem_index], &large_file_turn};
}

outcome correction_apply(context *cx, result_writer *writer, const class_member *member,
                         uint32_t problem_index, graded_answer *graded) {
    const char *typed = NULL;
    TRY(results_correction(cx, writer, member, problem_index, &graded->row.submission, &typed));
    const answer_job job = job_for(cx, writer->run, problem_index);
    return typed != NULL ? answer_grade_typed(&job, (bytes){typed, strlen(typed)}, graded)
                         : OUTCOME_OK;
}

outcome correction_regrade(context *cx, result_writer *writer, const class_member *member,
                           uint32_t problem_index, graded_answer *graded, result_change *change) {
    const answer_job job = job_for(cx, writer->run, problem_index);
    TRY(answer_grade_stored(&job, graded));
    TRY(correction_apply(cx, writer, member, problem_index, graded));
    return results_put(cx, writer, member, problem_index, &graded->row, change);
}

static outcome regrade(context *cx, result_writer *writer, const decided_answer *answer,
                       uint32_t problem_index) {
    const class_member member = {.id = answer->student_id, .key = answer->student};
    graded_answer graded = {0};
    result_change change;
    TRY(results_load(cx, writer, &member, problem_index, &graded.row));
    return correction_regrade(cx, writer, &member, problem_index, &graded, &change);
}

static outcome resume(context *cx, store *open, const override_target *target, stored_run *run,
                      uint32_t *problem_index) {
    int64_t assignment_id = 0;
    TRY(sql_number(cx, open, "SELECT assignment_id FROM problem WHERE id = ?1",
                   SQL_VALUES(sql_integer(target->problem_id)), &assignment_id));
    TRY(run_resume(cx, open, assignment_id, run));
    for (*problem_index = 0; *problem_index < run->graded_by->problem_count; ++*problem_index) {
        if (run->problem_ids[*problem_index] == target->problem_id) {
            return OUTCOME_OK;
        }
    }
    return REFUSE(cx, "unknown-problem", NOWHERE, "the stored rubric has no problem %s",
                  target->problem);
}

outcome correction_set(context *cx, store *open, const answer_set *set, const char *typed) {
    stored_run run;
    uint32_t problem_index = 0;
    TRY(resume(cx, open, &set->target, &run, &problem_index));
    for (size_t i = 0; i < set->count; i++) {
        TRY(decision_remove_override(cx, open, set, i, "the reading was corrected"));
        TRY(decision_record(cx, open, set, i, DECISION_CORRECTION, typed));
    }
    result_writer writer;
    TRY(results_prepare(cx, &run, &writer));
    writer.by_hand = CAUSE_CORRECTED;
    for (size_t i = 0; i < set->count; i++) {
        TRY(regrade(cx, &writer, &set->answers[i], problem_index));
    }
    TRY(run_end_by_hand(cx, &run));
    return decision_log(cx, open, set, "correct",
                        typed != NULL ? "reading corrected" : "correction removed", typed);
}
