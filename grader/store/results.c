#include "grader/store/results.h"

#include <string.h>

#include "grader/store/sql.h"

const char *const change_cause_names[CAUSE_COUNT] = {
    [CAUSE_UNCHANGED] = "unchanged",
    [CAUSE_FIRST] = "first grade",
    [CAUSE_NEW_FILE] = "new file",
    [CAUSE_FILE_REMOVED] = "file removed",
    [CAUSE_CHANGED_RUBRIC] = "changed rubric",
    [CAUSE_SUBMISSION_DETAILS] = "same file, other details",
    [CAUSE_PROGRAM] = "other limits or version",
    [CAUSE_PLACED] = "placed by hand",
    [CAUSE_MERGED] = "merged",
    [CAUSE_CORRECTED] = "other reading",
};

/* Parameters ?1 to ?13 mean the same in both statements; see bind_result(). */
#define RESULT_COLUMNS                                                                             \
    "status, score, points, repair_edits, group_hash, counterexample, doubt, review, witness, "    \
    "notes, checked_to"
#define RESULT_PARAMETERS "?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13"
#define CURRENT_RESULT                                                                             \
    " FROM result LEFT JOIN submission ON submission.id = submission_id"                           \
    " WHERE student_id = ?1 AND problem_id = ?2 AND is_current"

static const char insert_result_sql[] =
    "INSERT INTO result (student_id, problem_id, " RESULT_COLUMNS ", run_id, cause, submission_id,"
    " is_current) VALUES (?1, ?2, " RESULT_PARAMETERS ", ?14, ?15, ?16, 1)";
static const char compare_sql[] = "SELECT result.id, submission_id, status, score, points,"
                                  " ifnull(hash, file) IS ifnull(?16, ?14),"
                                  " (file, ifnull(late, 0), doubt) IS (?14, ?15, ?9),"
                                  " (" RESULT_COLUMNS ") IS (" RESULT_PARAMETERS "),"
                                  " (file, late, hash) IS (?14, ?15, ?16)" CURRENT_RESULT;
static const char load_sql[] =
    "SELECT file, late, content, doubt, status, review, notes, EXISTS (SELECT 1 FROM result AS r"
    " WHERE student_id = ?1 AND problem_id = ?2 AND r.submission_id = submission.id"
    " AND cause IN ('placed by hand', 'merged'))" CURRENT_RESULT;

/* One answer on its way in. */
typedef struct {
    int64_t student_id;
    int64_t problem_id;
    const result_row *row;
    /* Of the result that it replaces, and of a submission that it can share; else 0. */
    int64_t earlier_id;
    int64_t submission_id;
    /* The earlier submission, if it has the same bytes; else 0. */
    int64_t twin_id;
} entry;

outcome results_prepare(context *cx, const stored_run *run, result_writer *writer) {
    store *open = run->open;
    int64_t corrected = 0;
    TRY(sql_number(cx, open, "SELECT 1 FROM decision WHERE is_current AND kind = 'correction'",
                   SQL_NO_VALUES, &corrected));
    *writer = (result_writer){.run = run, .has_corrections = corrected != 0};
    TRY(sql_prepare(cx, open,
                    "INSERT INTO submission (file, late, hash, content) VALUES (?, ?, ?, ?)",
                    &writer->insert_submission));
    TRY(sql_prepare(cx, open, insert_result_sql, &writer->insert_result));
    TRY(sql_prepare(cx, open, compare_sql, &writer->compare));
    TRY(sql_prepare(cx, open, "UPDATE result SET is_current = 0 WHERE id = ?1", &writer->retire));
    TRY(sql_prepare(cx, open,
                    "INSERT INTO suspicion (submission_id, reason)"
                    " SELECT ?2, reason FROM suspicion WHERE submission_id = ?1",
                    &writer->copy_suspicion));
    TRY(sql_prepare(cx, open, load_sql, &writer->load));
    return sql_prepare(cx, open,
                       "SELECT score FROM override WHERE student_id = ?1 AND problem_id = ?2 "
                       "AND is_current AND score IS NOT NULL",
                       &writer->find_override);
}

static sql_value digest_value(bool exists, const digest *hash) {
    return sql_blob((bytes){exists ? (const char *)hash->octets : NULL, DIGEST_SIZE});
}

static sql_value hash_value(const submission_row *submission) {
    return digest_value(submission->content.data != NULL, &submission->hash);
}

/* Binds the result as ?1 to ?13, and three more values after it. */
static outcome bind_result(context *cx, store *open, sqlite3_stmt *statement, const entry *answer,
                           const sql_value more[3]) {
    const result_row *row = answer->row;
    return sql_bind(
        cx, open, statement,
        SQL_VALUES(sql_integer(answer->student_id), sql_integer(answer->problem_id),
                   sql_text(status_names[row->mark.status]), sql_real(row->mark.score),
                   sql_real(row->mark.points), sql_optional(row->repair_edits),
                   digest_value(row->has_group, &row->group), sql_text(row->counterexample),
                   sql_text(row->submission.doubt), sql_text(row->review), sql_text(row->witness),
                   sql_text(row->notes),
                   row->is_bounded ? sql_integer(row->checked_to) : (sql_value){.type = SQL_NULL},
                   more[0], more[1], more[2]));
}

static outcome column_status(context *cx, store *open, sqlite3_stmt *statement, int column,
                             result_status *status) {
    const char *name = (const char *)sqlite3_column_text(statement, column);
    if (name == NULL) {
        return out_of_memory(cx);
    }
    for (int i = 0; i < STATUS_COUNT; i++) {
        if (strcmp(name, status_names[i]) == 0) {
            *status = (result_status)i;
            return OUTCOME_OK;
        }
    }
    return sql_trouble(cx, open, SQLITE_CORRUPT);
}

static change_cause cause_of_change(const result_writer *writer, const result_row *row) {
    const bool same_bytes = sqlite3_column_int(writer->compare, 5) != 0;
    const bool same_details = sqlite3_column_int(writer->compare, 6) != 0;
    const bool same_result = sqlite3_column_int(writer->compare, 7) != 0;
    if (!same_bytes) {
        return row->submission.file != NULL ? CAUSE_NEW_FILE : CAUSE_FILE_REMOVED;
    }
    if (!same_result && writer->run->rubric_changed) {
        return CAUSE_CHANGED_RUBRIC;
    }
    if (!same_details) {
        return CAUSE_SUBMISSION_DETAILS;
    }
    return same_result ? CAUSE_UNCHANGED : CAUSE_PROGRAM;
}

static outcome compare(context *cx, result_writer *writer, entry *answer, result_change *change) {
    store *open = writer->run->open;
    sqlite3_stmt *query = writer->compare;
    const submission_row *submission = &answer->row->submission;
    const sql_value file[] = {sql_text(submission->file), sql_integer(submission->late),
                              hash_value(submission)};
    bool has_row = false;
    TRY(bind_result(cx, open, query, answer, file));
    TRY(sql_step(cx, open, query, &has_row));
    if (!has_row) {
        return OUTCOME_OK;
    }
    answer->earlier_id = sqlite3_column_int64(query, 0);
    answer->submission_id = sqlite3_column_int(query, 8) != 0 ? sqlite3_column_int64(query, 1) : 0;
    answer->twin_id = sqlite3_column_int(query, 5) != 0 ? sqlite3_column_int64(query, 1) : 0;
    TRY(column_status(cx, open, query, 2, &change->before.status));
    change->before.score = sqlite3_column_double(query, 3);
    change->before.points = sqlite3_column_double(query, 4);
    change->cause = cause_of_change(writer, answer->row);
    return sql_bind(cx, open, query, SQL_NO_VALUES);
}

/* Another name for the same bytes settles nothing, but a person's choice of them does. */
static outcome inherit_suspicion(context *cx, const result_writer *writer, const entry *answer) {
    if (writer->by_hand == CAUSE_PLACED) {
        return OUTCOME_OK;
    }
    return sql_run(cx, writer->run->open, writer->copy_suspicion,
                   SQL_VALUES(sql_integer(answer->twin_id), sql_integer(answer->submission_id)));
}

static outcome insert(context *cx, result_writer *writer, entry *answer, const char *cause) {
    store *open = writer->run->open;
    const submission_row *submission = &answer->row->submission;
    if (submission->file != NULL && answer->submission_id == 0) {
        TRY(sql_run(cx, open, writer->insert_submission,
                    SQL_VALUES(sql_text(submission->file), sql_integer(submission->late),
                               hash_value(submission), sql_blob(submission->content))));
        answer->submission_id = sqlite3_last_insert_rowid(open->db);
        TRY(answer->twin_id != 0 ? inherit_suspicion(cx, writer, answer) : OUTCOME_OK);
    }
    const sql_value origin[] = {sql_integer(writer->run->id), sql_text(cause),
                                sql_optional(answer->submission_id)};
    bool has_row = false;
    TRY(bind_result(cx, open, writer->insert_result, answer, origin));
    return sql_step(cx, open, writer->insert_result, &has_row);
}

outcome results_put(context *cx, result_writer *writer, const class_member *member,
                    uint32_t problem_index, const result_row *row, result_change *change) {
    entry answer = {member->id, writer->run->problem_ids[problem_index], row, 0, 0, 0};
    *change = (result_change){.cause = CAUSE_FIRST};
    if (!member->is_new) {
        TRY(compare(cx, writer, &answer, change));
    }
    if (change->cause == CAUSE_UNCHANGED) {
        return OUTCOME_OK;
    }
    if (change->cause == CAUSE_FIRST) {
        return insert(cx, writer, &answer, NULL);
    }
    if (writer->by_hand != CAUSE_UNCHANGED) {
        change->cause = writer->by_hand;
    }
    TRY(sql_run(cx, writer->run->open, writer->retire, SQL_VALUES(sql_integer(answer.earlier_id))));
    return insert(cx, writer, &answer, change_cause_names[change->cause]);
}

static outcome look_up(context *cx, const result_writer *writer, sqlite3_stmt *query,
                       const class_member *member, uint32_t problem_index, bool *has_row) {
    const stored_run *run = writer->run;
    TRY(sql_bind(
        cx, run->open, query,
        SQL_VALUES(sql_integer(member->id), sql_integer(run->problem_ids[problem_index]))));
    return sql_step(cx, run->open, query, has_row);
}

outcome results_load(context *cx, result_writer *writer, const class_member *member,
                     uint32_t problem_index, result_row *row) {
    sqlite3_stmt *query = writer->load;
    bool has_row = false;
    *row = (result_row){0};
    TRY(look_up(cx, writer, query, member, problem_index, &has_row));
    if (!has_row) {
        return OUTCOME_OK;
    }
    TRY(sql_column_text(cx, query, 0, &row->submission.file));
    row->submission.late = sqlite3_column_int(query, 1) != 0;
    row->submission.is_placed = sqlite3_column_int(query, 7) != 0;
    TRY(sql_column_bytes(cx, query, 2, &row->submission.content));
    TRY(sql_column_text(cx, query, 3, &row->submission.doubt));
    TRY(column_status(cx, writer->run->open, query, 4, &row->mark.status));
    TRY(sql_column_text(cx, query, 5, &row->review));
    TRY(sql_column_text(cx, query, 6, &row->notes));
    return sql_bind(cx, writer->run->open, query, SQL_NO_VALUES);
}

outcome results_correction(context *cx, const result_writer *writer, const class_member *member,
                           uint32_t problem_index, const submission_row *file, const char **typed) {
    fsm_names found = {0};
    if (writer->has_corrections) {
        TRY(sql_names(cx, writer->run->open,
                      "SELECT text FROM decision WHERE student_id = ?1 AND problem_id = ?2"
                      " AND kind = 'correction' AND is_current AND seen IS ifnull(?3, ?4)",
                      SQL_VALUES(sql_integer(member->id),
                                 sql_integer(writer->run->problem_ids[problem_index]),
                                 hash_value(file), sql_text(file->file)),
                      &found));
    }
    *typed = found.count > 0 ? found.items[0] : NULL;
    return OUTCOME_OK;
}

outcome results_override(context *cx, result_writer *writer, const class_member *member,
                         uint32_t problem_index, standing_override *found) {
    *found = (standing_override){0};
    if (!writer->run->has_overrides) {
        return OUTCOME_OK;
    }
    TRY(look_up(cx, writer, writer->find_override, member, problem_index, &found->exists));
    if (found->exists) {
        found->score = sqlite3_column_double(writer->find_override, 0);
    }
    return sql_bind(cx, writer->run->open, writer->find_override, SQL_NO_VALUES);
}
