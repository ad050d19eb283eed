#include "grader/store/run.h"

#include <string.h>

#include "grader/assess/task.h"
#include "grader/rubric/names.h"
#include "grader/store/action.h"
#include "grader/store/encode.h"
#include "grader/store/sql.h"
#include "grader/store/stored_rubric.h"
#include "grader/support/version.h"

static const char save_problem_sql[] =
    "INSERT INTO problem (assignment_id, name, position, prompt, points, task, feedback, machine,"
    "                     plus, alphabet, outputs) "
    "VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11) "
    "ON CONFLICT (assignment_id, name) DO UPDATE "
    "SET (position, prompt, points, task, feedback, machine, plus, alphabet, outputs, dropped_in)"
    "    = (?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, NULL) "
    "WHERE (position, prompt, points, task, feedback, machine, plus, alphabet, outputs, dropped_in)"
    "    IS NOT (?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, NULL)";

static sql_value fingerprint_of(const stored_run *run) {
    return sql_blob((bytes){(const char *)run->graded_by->fingerprint.octets, DIGEST_SIZE});
}

static outcome find_assignment(context *cx, stored_run *run) {
    const sql_values name = SQL_VALUES(sql_text(run->graded_by->assignment));
    TRY(sql_number(cx, run->open, "SELECT id FROM assignment WHERE name = ?1", name,
                   &run->assignment_id));
    if (run->assignment_id == 0) {
        TRY(sql_do(cx, run->open, "INSERT INTO assignment (name) VALUES (?1)", name));
        run->assignment_id = sqlite3_last_insert_rowid(run->open->db);
    }
    return OUTCOME_OK;
}

static outcome look_back(context *cx, stored_run *run) {
    const sql_value assignment = sql_integer(run->assignment_id);
    int64_t latest = 0;
    int64_t changed = 0;
    int64_t overridden = 0;
    TRY(sql_number(cx, run->open, "SELECT ifnull(max(id), 0) + 1 FROM run", SQL_NO_VALUES,
                   &run->id));
    TRY(sql_number(cx, run->open, "SELECT rubric_hash <> ?2" LATEST_RUN,
                   SQL_VALUES(assignment, fingerprint_of(run)), &changed));
    TRY(sql_number(cx, run->open, "SELECT 1 FROM override WHERE is_current AND score IS NOT NULL",
                   SQL_NO_VALUES, &overridden));
    TRY(sql_number(cx, run->open, "SELECT id" LATEST_RUN, SQL_VALUES(assignment), &latest));
    run->is_first = latest == 0;
    run->rubric_changed = changed != 0;
    run->has_overrides = overridden != 0;
    return OUTCOME_OK;
}

static outcome save_problem(context *cx, const stored_run *run, uint32_t index, int64_t *id) {
    const problem *question = &run->graded_by->problems[index];
    const char *alphabet = NULL;
    const char *outputs = NULL;
    TRY(encode_names(cx, question->hints.alphabet, &alphabet));
    TRY(encode_names(cx, question->hints.outputs, &outputs));
    TRY(sql_do(cx, run->open, save_problem_sql,
               SQL_VALUES(sql_integer(run->assignment_id), sql_text(question->id),
                          sql_integer(index + 1), sql_text(question->prompt),
                          sql_real(question->points), sql_text(question->task->name),
                          sql_text(feedback_level_names[question->feedback]),
                          sql_text(rubric_form_names[question->hints.form]),
                          sql_text(rubric_plus_names[question->hints.plus]), sql_text(alphabet),
                          sql_text(outputs))));
    return sql_number(cx, run->open,
                      "SELECT id FROM problem WHERE assignment_id = ?1 AND name = ?2",
                      SQL_VALUES(sql_integer(run->assignment_id), sql_text(question->id)), id);
}

static outcome drop_other_problems(context *cx, stored_run *run) {
    const sql_value assignment = sql_integer(run->assignment_id);
    fsm_names stored;
    TRY(sql_names(cx, run->open,
                  "SELECT name FROM problem WHERE assignment_id = ?1 AND dropped_in IS NULL "
                  "ORDER BY position",
                  SQL_VALUES(assignment), &stored));
    const char **dropped = NEW(cx, const char *, stored.count);
    if (dropped == NULL) {
        return out_of_memory(cx);
    }
    run->dropped_problems = (fsm_names){0, dropped};
    for (uint32_t i = 0; i < stored.count; i++) {
        const problem *kept = rubric_problem(run->graded_by, stored.items[i]);
        if (kept != NULL && strcmp(kept->id, stored.items[i]) == 0) {
            continue;
        }
        dropped[run->dropped_problems.count++] = stored.items[i];
        TRY(sql_do(cx, run->open,
                   "UPDATE problem SET dropped_in = ?3 WHERE assignment_id = ?1 AND name = ?2",
                   SQL_VALUES(assignment, sql_text(stored.items[i]), sql_integer(run->id))));
    }
    return OUTCOME_OK;
}

outcome run_begin(context *cx, store *open, const rubric *graded_by, stored_run *run) {
    int64_t *ids = NEW(cx, int64_t, graded_by->problem_count);
    *run = (stored_run){.open = open,
                        .graded_by = graded_by,
                        .problem_ids = ids,
                        .changes_at_start = sqlite3_total_changes(open->db)};
    if (ids == NULL) {
        return out_of_memory(cx);
    }
    TRY(find_assignment(cx, run));
    TRY(look_back(cx, run));
    TRY(stored_rubric_save(cx, open, graded_by));
    TRY(drop_other_problems(cx, run));
    for (uint32_t i = 0; i < graded_by->problem_count; i++) {
        TRY(save_problem(cx, run, i, &ids[i]));
    }
    return OUTCOME_OK;
}

outcome run_resume(context *cx, store *open, int64_t assignment_id, stored_run *run) {
    rubric *graded_by = NEW(cx, rubric, 1);
    if (graded_by == NULL) {
        return out_of_memory(cx);
    }
    TRY(stored_rubric_load(cx, open, assignment_id, graded_by));
    return run_begin(cx, open, graded_by, run);
}

outcome run_repeats_format_1(context *cx, const stored_run *run, bool *repeats) {
    int64_t found = 0;
    TRY(sql_number(cx, run->open,
                   "SELECT 1 FROM run WHERE assignment_id = ?1 AND action_id IS NULL"
                   " AND substr(?2, -length(trim(source, './')) - 1) = '/' || trim(source, './')",
                   SQL_VALUES(sql_integer(run->assignment_id), sql_text(run->origin)), &found));
    *repeats = found != 0;
    return OUTCOME_OK;
}

outcome run_end_by_hand(context *cx, const stored_run *run) {
    fsm_names paths;
    bool recorded = false;
    TRY(sql_names(cx, run->open, "SELECT rubric" LATEST_RUN " LIMIT 1",
                  SQL_VALUES(sql_integer(run->assignment_id)), &paths));
    return run_end(cx, run, &(run_origin){paths.count > 0 ? paths.items[0] : "", "", BY_HAND},
                   &recorded);
}

outcome run_end(context *cx, const stored_run *run, const run_origin *origin, bool *recorded) {
    *recorded =
        run->rubric_changed || sqlite3_total_changes(run->open->db) != run->changes_at_start;
    if (!*recorded) {
        return OUTCOME_OK;
    }
    const char *rubric_path = NULL;
    const char *source_path = NULL;
    const char *allowed = NULL;
    TRY(stored_limits_encode(cx, &allowed));
    TRY(encode_text(cx, origin->rubric_path, &rubric_path));
    TRY(encode_text(cx, origin->source_path, &source_path));
    return sql_do(
        cx, run->open,
        "INSERT INTO run (id, assignment_id, time, rubric, rubric_hash, source, system, version,"
        " action_id, limits, origin) "
        "VALUES (?1, ?2, " SQL_NOW ", ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10)",
        SQL_VALUES(sql_integer(run->id), sql_integer(run->assignment_id), sql_text(rubric_path),
                   fingerprint_of(run), sql_text(source_path), sql_text(origin->system),
                   sql_text(FSMGRADE_VERSION), sql_integer(run->open->action.id), sql_text(allowed),
                   sql_text(run->origin)));
}
