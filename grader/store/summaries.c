#include "grader/store/summaries.h"

/* Columns are named one by one, since scripts rely on them and the database's views may grow. */
static const char *const queries[] = {
    [SUMMARY_PROBLEMS] =
        "SELECT assignment, problem, points, students, mean, percent, correct, wrong_form, "
        "incorrect, unreadable, over_limit, missing, needs_review FROM problem_stats "
        "WHERE" SELECTED_ASSIGNMENT "AND" SELECTED_PROBLEM
        "AND assignment IN (SELECT assignment FROM students WHERE" SELECTED_STUDENT ") "
        "ORDER BY assignment, position",
    /* "accept" and "reject" stay as they are; a JSON list of outputs is joined with spaces. */
    [SUMMARY_MISTAKES] =
        "SELECT assignment, problem, mistake, m.students, correct + wrong_form AS students_right, "
        "counterexample, iif(json_valid(expected), "
        "(SELECT group_concat(value, ' ') FROM json_each(expected)), expected) AS expected, "
        "iif(json_valid(got), (SELECT group_concat(value, ' ') FROM json_each(got)), got) AS got, "
        "m.mean, example, (SELECT substr(message, instr(message, 'right for')) FROM notes AS n "
        "WHERE n.assignment = m.assignment AND n.problem = m.problem AND n.student = m.example "
        "AND code = 'nearby-question') AS title "
        "FROM mistakes AS m JOIN problem_stats USING (assignment, problem) "
        "WHERE m.students > 1 AND" SELECTED_ASSIGNMENT "AND" SELECTED_PROBLEM
        "AND (?2 IS NULL OR (assignment, problem, mistake) IN "
        "(SELECT assignment, problem, mistake FROM answers WHERE" SELECTED_STUDENT ")) "
        "ORDER BY assignment, m.students DESC, m.position, mistake",
    [SUMMARY_REVIEW] =
        "SELECT assignment, student, problem, status, score, points, file, reason, "
        "file_id FROM review_queue WHERE" SELECTED "ORDER BY assignment, position, student",
    [SUMMARY_HISTORY] =
        "SELECT assignment, time, run, student, problem, event, status, score, points, reason, "
        "who, undone FROM history WHERE" SELECTED
        "ORDER BY assignment, run, step, student, problem",
};

outcome summary_query(context *cx, store *open, summary_kind kind, const selection *chosen,
                      listing *rows) {
    return listing_query(cx, open, queries[kind], SELECTION_VALUES(chosen), rows);
}
