#include "grader/store/undo.h"

#include <string.h>

#include "grader/store/action.h"

outcome undo_find_latest(context *cx, store *open, past_action *latest) {
    listing rows;
    TRY(listing_query(cx, open,
                      "SELECT id, time, ifnull(who, ''), kind, what FROM action WHERE undone_by IS "
                      "NULL AND kind NOT IN ('undo', 'upgrade') ORDER BY id DESC LIMIT 1",
                      SQL_NO_VALUES, &rows));
    *latest = (past_action){0};
    if (rows.row_count > 0) {
        const sql_value *row = listing_cell(&rows, 0, 0);
        *latest = (past_action){row[0].integer, row[1].data.data, row[2].data.data,
                                row[3].data.data, row[4].data.data};
    }
    return OUTCOME_OK;
}

static outcome refuse_nothing(context *cx, store *open) {
    int64_t upgraded = 0;
    TRY(sql_number(cx, open, "SELECT 1 FROM action WHERE kind = 'upgrade'", SQL_NO_VALUES,
                   &upgraded));
    return REFUSE(cx, "nothing-to-undo", NOWHERE, "there is nothing to undo%s",
                  upgraded != 0 ? "; what an older fsmgrade stored cannot be taken back" : "");
}

/* New rows go first, since they may hold a unique key that an old row is to get back. */
static const char journal_sql[] =
    "SELECT iif(column_name IS NULL,"
    " printf('DELETE FROM \"%w\" WHERE rowid > ?1', table_name),"
    " printf('UPDATE \"%w\" SET \"%w\" = ?2 WHERE rowid = ?1', table_name, column_name)),"
    " row_id, old_value FROM journal WHERE action_id = ?1 "
    "ORDER BY column_name IS NOT NULL, id DESC";

/* `step` is the statement of the row before, which most often serves again. */
static outcome revert_row(context *cx, store *open, sqlite3_stmt *journal, sqlite3_stmt **step) {
    const char *sql = (const char *)sqlite3_column_text(journal, 0);
    if (sql == NULL) {
        return out_of_memory(cx);
    }
    if (*step == NULL || strcmp(sqlite3_sql(*step), sql) != 0) {
        sqlite3_finalize(*step);
        TRY(sql_prepare(cx, open, sql, step));
    }
    bool has_row = false;
    TRY(sql_bind(cx, open, *step, SQL_VALUES(sql_integer(sqlite3_column_int64(journal, 1)))));
    if (sqlite3_bind_parameter_count(*step) == 2 &&
        sqlite3_bind_value(*step, 2, sqlite3_column_value(journal, 2)) != SQLITE_OK) {
        return out_of_memory(cx);
    }
    return sql_step(cx, open, *step, &has_row);
}

static outcome revert(context *cx, store *open, sql_values action) {
    sqlite3_stmt *journal = NULL;
    sqlite3_stmt *step = NULL;
    bool has_row = false;
    TRY(sql_query(cx, open, journal_sql, action, &journal));
    TRY(sql_step(cx, open, journal, &has_row));
    while (has_row) {
        TRY(revert_row(cx, open, journal, &step));
        TRY(sql_step(cx, open, journal, &has_row));
    }
    return sql_do(cx, open, "DELETE FROM journal WHERE action_id = ?1", action);
}

#define GRADES                                                                                     \
    "SELECT assignment, student, problem, student_id, problem_id, position, status, score, "       \
    "points,"                                                                                      \
    " printf('%g/%g %s%s', score, points, replace(status, '_', ' '),"                              \
    " iif(review_reason IS NULL, '', ', for review')) AS mark, submission_id FROM current_result"
#define TOLD                                                                                       \
    "SELECT action, run, step, event, assignment, student, problem, status, score, points,"        \
    " reason, file FROM history WHERE action = ?1"
#define ADD_EVENTS                                                                                 \
    "INSERT INTO event (action_id, after_run, step, event, assignment, student, problem, status,"  \
    " score, points, reason, file) "
#define DIFFERENT "(old.mark, old.submission_id) IS NOT (new.mark, new.submission_id)"

static const char restored_sql[] =
    "SELECT assignment, student, problem, was, now FROM ("
    "SELECT new.assignment, new.student, new.problem, new.position, old.mark AS was,"
    " new.mark AS now FROM new_grade AS new LEFT JOIN old_grade AS old"
    " USING (student_id, problem_id) WHERE " DIFFERENT
    " UNION ALL SELECT assignment, student, problem, position, mark, NULL FROM old_grade"
    " WHERE (student_id, problem_id) NOT IN (SELECT student_id, problem_id FROM new_grade)"
    ") ORDER BY assignment, student, position";

/* ?1 is the undo, and ?2 what it took back. */
static const char tell_undo_sql[] =
    ADD_EVENTS "SELECT ?1, (SELECT max(id) FROM run), ?1, 'undo', new.assignment, new.student,"
               " new.problem, new.status, new.score, new.points, ?2,"
               " (SELECT file FROM submission WHERE id = new.submission_id) FROM new_grade AS new"
               " LEFT JOIN old_grade AS old USING (student_id, problem_id) WHERE " DIFFERENT;

static outcome remember(context *cx, store *open, sql_values action) {
    TRY(sql_do(cx, open, "CREATE TEMP TABLE told AS " TOLD, action));
    return sql_script(cx, open,
                      "CREATE TEMP TABLE old_grade AS " GRADES
                      "; CREATE INDEX temp.old_place ON old_grade (student_id, problem_id);"
                      "CREATE TEMP TABLE old_unplaced AS SELECT file_id FROM unplaced");
}

static outcome tell(context *cx, store *open, undo_receipt *receipt) {
    const past_action *undone = &receipt->undone;
    const sql_value own = sql_integer(open->action.id);
    TRY(action_describe(cx, open, "undo", "%s %s", undone->kind, undone->what));
    TRY(sql_do(cx, open, ADD_EVENTS "SELECT * FROM told EXCEPT " TOLD,
               SQL_VALUES(sql_integer(undone->id))));
    TRY(sql_script(cx, open, "CREATE TEMP TABLE new_grade AS " GRADES));
    TRY(sql_do(cx, open, tell_undo_sql, SQL_VALUES(own, sql_text(open->action.what))));
    if (sqlite3_changes(open->db) == 0) {
        fsm_names assignments;
        TRY(sql_names(cx, open, "SELECT max(assignment) FROM told", SQL_NO_VALUES, &assignments));
        TRY(action_add_event(cx, open,
                             (history_event){.event = "undo",
                                             .assignment = assignments.items[0],
                                             .reason = open->action.what}));
    }
    TRY(sql_do(cx, open, "UPDATE action SET undone_by = ?2 WHERE id = ?1",
               SQL_VALUES(sql_integer(undone->id), own)));
    TRY(sql_names(cx, open,
                  "SELECT file FROM unplaced WHERE file_id NOT IN old_unplaced ORDER BY file",
                  SQL_NO_VALUES, &receipt->unplaced));
    return listing_query(cx, open, restored_sql, SQL_NO_VALUES, &receipt->restored);
}

outcome undo_latest(context *cx, store *open, int64_t expected, undo_receipt *receipt) {
    past_action *undone = &receipt->undone;
    TRY(undo_find_latest(cx, open, undone));
    if (undone->id == 0) {
        return refuse_nothing(cx, open);
    }
    if (expected != 0 && expected != undone->id) {
        return REFUSE(cx, "not-latest", NOWHERE,
                      "nothing was undone, because the latest action is now another: %s %s, by %s",
                      undone->kind, undone->what, undone->who);
    }
    const sql_values action = SQL_VALUES(sql_integer(undone->id));
    TRY(action_stop_journal(cx, open));
    TRY(remember(cx, open, action));
    TRY(revert(cx, open, action));
    TRY(tell(cx, open, receipt));
    return undo_find_latest(cx, open, &receipt->next);
}
