#include "grader/store/action.h"

#include <pwd.h>
#include <stdlib.h>
#include <unistd.h>

#include "grader/store/encode.h"
#include "grader/store/sql.h"
#include "grader/support/text.h"

/* These only grow, and `undo` leaves them: it loses no file, and no run's number is used twice. */
#define JOURNALED_TABLES                                                                           \
    "SELECT name FROM main.sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"         \
    " AND name NOT IN ('action', 'journal', 'event', 'assignment', 'run', 'rubric_file',"          \
    " 'submission')"

/* Each of these queries gives statements to run. ?1 is the action. */
static const char marks_sql[] = "SELECT printf('INSERT INTO mark SELECT %Q, ifnull(max(rowid), 0) "
                                "FROM main.\"%w\"', name, name)"
                                " FROM (" JOURNALED_TABLES ") WHERE ?1";
/* A row that this action added needs no journal: `undo` removes it whole. */
static const char triggers_sql[] =
    "SELECT printf('CREATE TEMP TRIGGER \"keep %w %w\" AFTER UPDATE OF \"%w\" ON main.\"%w\""
    " WHEN old.rowid <= %d AND old.\"%w\" IS NOT new.\"%w\" BEGIN"
    " INSERT INTO journal (action_id, table_name, row_id, column_name, old_value)"
    " VALUES (%d, %Q, old.rowid, %Q, old.\"%w\"); END',"
    " t.name, c.name, c.name, t.name, last_row, c.name, c.name, ?1, t.name, c.name, c.name)"
    " FROM mark AS t, pragma_table_info(t.name) AS c WHERE last_row > 0 "
    "UNION ALL SELECT printf('CREATE TEMP TRIGGER \"keep %w\" BEFORE DELETE ON main.\"%w\" BEGIN"
    " SELECT raise(ABORT, ''a deleted row could not be restored''); END', name, name) FROM mark";
static const char growth_sql[] =
    "SELECT printf('INSERT INTO journal (action_id, table_name, row_id) SELECT %d, %Q, %d"
    " WHERE (SELECT max(rowid) FROM main.\"%w\") > %d', ?1, name, last_row, name, last_row)"
    " FROM mark";
static const char untrigger_sql[] = "SELECT printf('DROP TRIGGER temp.\"%w\"', name)"
                                    " FROM sqlite_temp_master WHERE type = 'trigger' AND ?1";

static outcome run_each(context *cx, store *open, const char *query) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    fsm_names statements;
    TRY(sql_names(cx, open, query, SQL_VALUES(sql_integer(open->action.id)), &statements));
    for (uint32_t i = 0; i < statements.count; i++) {
        TRY(sql_script(cx, open, statements.items[i]));
    }
    fsm_arena_rewind(arena_of(cx), mark);
    return OUTCOME_OK;
}

/* TAs who share an account set FSMGRADE_USER. */
static outcome find_user(context *cx, const char **who) {
    static const char *const variables[] = {"FSMGRADE_USER", "LOGNAME", "USER"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        *who = getenv(variables[i]);
        if (*who != NULL && **who != '\0') {
            return OUTCOME_OK;
        }
    }
    struct passwd entry;
    struct passwd *found = NULL;
    char strings[1024];
    *who = getpwuid_r(getuid(), &entry, strings, sizeof strings, &found) == 0 && found != NULL
               ? format_string(cx, "%s", found->pw_name)
               : format_string(cx, "user %ld", (long)getuid());
    return *who != NULL ? OUTCOME_OK : out_of_memory(cx);
}

outcome action_begin(context *cx, store *open) {
    open_action *action = &open->action;
    *action = (open_action){.kind = "change", .what = ""};
    TRY(find_user(cx, &action->who));
    TRY(sql_number(cx, open, "SELECT ifnull(max(id), 0) + 1 FROM action", SQL_NO_VALUES,
                   &action->id));
    TRY(sql_script(cx, open, "CREATE TEMP TABLE mark (name, last_row)"));
    TRY(run_each(cx, open, marks_sql));
    TRY(run_each(cx, open, triggers_sql));
    action->changes_at_start = sqlite3_total_changes(open->db);
    return OUTCOME_OK;
}

outcome action_stop_journal(context *cx, store *open) {
    TRY(run_each(cx, open, untrigger_sql));
    return sql_script(cx, open, "DELETE FROM mark");
}

outcome action_describe(context *cx, store *open, const char *kind, const char *format, ...) {
    text what = text_start(cx);
    va_list arguments;
    va_start(arguments, format);
    text_addv(&what, format, arguments);
    va_end(arguments);
    open->action.kind = kind;
    TRY(text_finish(&what, &open->action.what));
    return encode_text(cx, open->action.what, &open->action.what);
}

outcome action_add_event(context *cx, store *open, history_event added) {
    TRY(encode_text(cx, added.reason, &added.reason));
    return sql_do(
        cx, open,
        "INSERT INTO event (action_id, after_run, step, event, assignment, student, problem,"
        " reason, file, status, score, points) "
        "SELECT ?1, (SELECT max(id) FROM run), ?1, ?2, ?3, ?4, ?5, ?6, ?7, max(status), max(score),"
        " max(points) FROM current_result WHERE assignment = ?3 AND student = ?4 AND problem = ?5",
        SQL_VALUES(sql_integer(open->action.id), sql_text(added.event), sql_text(added.assignment),
                   sql_text(added.student), sql_text(added.problem), sql_text(added.reason),
                   sql_text(added.file)));
}

static const char is_told_sql[] = "SELECT ?1 IN ((SELECT action_id FROM run ORDER BY id DESC),"
                                  " (SELECT action_id FROM override ORDER BY id DESC),"
                                  " (SELECT action_id FROM event ORDER BY id DESC))";

outcome action_end(context *cx, store *open) {
    open_action *action = &open->action;
    if (action->id == 0 || sqlite3_total_changes(open->db) == action->changes_at_start) {
        return OUTCOME_OK;
    }
    int64_t is_told = 0;
    TRY(sql_number(cx, open, is_told_sql, SQL_VALUES(sql_integer(action->id)), &is_told));
    if (is_told == 0) {
        TRY(action_add_event(cx, open,
                             (history_event){.event = action->kind, .reason = action->what}));
    }
    TRY(run_each(cx, open, growth_sql));
    TRY(encode_text(cx, action->who, &action->who));
    TRY(sql_do(cx, open,
               "INSERT INTO action (id, time, who, kind, what) VALUES (?1, " SQL_NOW
               ", ?2, ?3, ?4)",
               SQL_VALUES(sql_integer(action->id), sql_text(action->who), sql_text(action->kind),
                          sql_text(action->what))));
    action->id = 0;
    return OUTCOME_OK;
}
