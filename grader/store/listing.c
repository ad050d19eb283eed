#include "grader/store/listing.h"

#include <string.h>

outcome listing_init(context *cx, fsm_names columns, size_t row_count, listing *rows) {
    *rows = (listing){columns, row_count, NEW_ZEROED(cx, sql_value, row_count * columns.count)};
    return rows->cells != NULL ? OUTCOME_OK : out_of_memory(cx);
}

static outcome copy_columns(context *cx, sqlite3_stmt *statement, listing *rows) {
    const int count = sqlite3_column_count(statement);
    const char **names = NEW(cx, const char *, (size_t)count);
    if (names == NULL) {
        return out_of_memory(cx);
    }
    for (int i = 0; i < count; i++) {
        const char *name = sqlite3_column_name(statement, i);
        names[i] = name == NULL ? NULL : fsm_arena_string(arena_of(cx), name, strlen(name));
        if (names[i] == NULL) {
            return out_of_memory(cx);
        }
    }
    *rows = (listing){.columns = {(uint32_t)count, names}};
    return OUTCOME_OK;
}

static outcome copy_value(context *cx, sqlite3_stmt *statement, int column, sql_value *value) {
    const int type = sqlite3_column_type(statement, column);
    if (type == SQLITE_INTEGER) {
        *value = sql_integer(sqlite3_column_int64(statement, column));
    } else if (type == SQLITE_FLOAT) {
        *value = sql_real(sqlite3_column_double(statement, column));
    } else if (type == SQLITE_NULL) {
        *value = sql_text(NULL);
    } else {
        value->type = type == SQLITE_TEXT ? SQL_TEXT : SQL_BLOB;
        return sql_column_bytes(cx, statement, column, &value->data);
    }
    return OUTCOME_OK;
}

static outcome copy_row(context *cx, sqlite3_stmt *statement, size_t *capacity, listing *rows) {
    rows->cells = fsm_arena_grow(arena_of(cx), rows->cells, capacity,
                                 (rows->row_count + 1) * rows->columns.count, sizeof *rows->cells);
    if (rows->cells == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < rows->columns.count; i++) {
        TRY(copy_value(cx, statement, (int)i, listing_cell(rows, rows->row_count, i)));
    }
    rows->row_count++;
    return OUTCOME_OK;
}

static outcome read_rows(context *cx, store *open, const char *sql, sql_values values,
                         row_visitor *visit, const void *data, listing *rows) {
    sqlite3_stmt *statement = NULL;
    size_t capacity = 0;
    bool has_row = false;
    TRY(sql_query(cx, open, sql, values, &statement));
    TRY(copy_columns(cx, statement, rows));
    TRY(sql_step(cx, open, statement, &has_row));
    while (has_row) {
        TRY(copy_row(cx, statement, &capacity, rows));
        if (visit != NULL) {
            TRY(visit(rows->cells, data));
            rows->row_count = 0;
        }
        TRY(sql_step(cx, open, statement, &has_row));
    }
    sqlite3_finalize(statement);
    return OUTCOME_OK;
}

outcome listing_query(context *cx, store *open, const char *sql, sql_values values, listing *rows) {
    return read_rows(cx, open, sql, values, NULL, NULL, rows);
}

outcome listing_visit(context *cx, store *open, const char *sql, sql_values values,
                      row_visitor *visit, const void *data) {
    listing one_row;
    return read_rows(cx, open, sql, values, visit, data, &one_row);
}

static bool pragma_only_reads(const char *name, const char *argument) {
    static const char *const describing[] = {
        "table_info",       "table_xinfo",       "table_list",      "index_list", "index_info",
        "foreign_key_list", "foreign_key_check", "integrity_check", "quick_check"};
    static const char *const settable[] = {"user_version", "application_id"};
    for (size_t i = 0; i < COUNT_OF(describing); i++) {
        if (sqlite3_stricmp(name, describing[i]) == 0) {
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(settable); i++) {
        if (sqlite3_stricmp(name, settable[i]) == 0) {
            return argument == NULL;
        }
    }
    return false;
}

/* The connection's own query_only would still let ATTACH and VACUUM INTO make files. */
static int allow_reading(void *denied, int action, const char *first, const char *second,
                         const char *database, const char *view) {
    (void)database;
    (void)view;
    bool allowed = action == SQLITE_SELECT || action == SQLITE_READ || action == SQLITE_RECURSIVE;
    if (action == SQLITE_FUNCTION) {
        allowed = strcmp(second, "load_extension") != 0 && strcmp(second, "fts3_tokenizer") != 0;
    } else if (action == SQLITE_PRAGMA) {
        allowed = pragma_only_reads(first, second);
    } else if (action == SQLITE_UPDATE) {
        /* SQLite asks this, and changes nothing, on first use of a function such as json_each. */
        allowed = strcmp(first, "sqlite_master") == 0;
    }
    if (!allowed) {
        *(bool *)denied = true;
    }
    return allowed ? SQLITE_OK : SQLITE_DENY;
}

static outcome refuse_writing(context *cx) {
    return REFUSE(cx, "sql-not-read-only", NOWHERE,
                  "--sql is read-only, so it takes a SELECT; to change a grade, use `fsmgrade "
                  "override`");
}

static outcome typed_trouble(context *cx, store *open, int code, bool denied) {
    const int kind = code & 0xff;
    const char *message = sqlite3_errmsg(open->db);
    if (denied || kind == SQLITE_READONLY || strstr(message, "may not be modified") != NULL ||
        strncmp(message, "cannot modify", strlen("cannot modify")) == 0) {
        return refuse_writing(cx);
    }
    if (kind == SQLITE_ERROR || kind == SQLITE_TOOBIG || kind == SQLITE_MISMATCH) {
        return REFUSE(cx, "bad-sql", NOWHERE,
                      "--sql: %s (`PRAGMA table_list` names the views, and `PRAGMA "
                      "table_info(grades)` one view's columns)",
                      message);
    }
    return sql_trouble(cx, open, code);
}

static outcome prepare_typed(context *cx, store *open, const char *sql, const bool *denied,
                             sqlite3_stmt **statement) {
    const char *rest = NULL;
    int code = sqlite3_prepare_v2(open->db, sql, -1, statement, &rest);
    if (code != SQLITE_OK) {
        return typed_trouble(cx, open, code, *denied);
    }
    if (*statement == NULL) {
        return REFUSE(cx, "bad-sql", NOWHERE, "--sql needs a query, such as SELECT * FROM grades");
    }
    if (!sqlite3_stmt_readonly(*statement) || sqlite3_column_count(*statement) == 0) {
        return refuse_writing(cx);
    }
    sqlite3_stmt *second = NULL;
    code = sqlite3_prepare_v2(open->db, rest, -1, &second, NULL);
    if (code == SQLITE_NOMEM) {
        return out_of_memory(cx);
    }
    if (code != SQLITE_OK || second != NULL) {
        return REFUSE(cx, "bad-sql", NOWHERE, "--sql takes one statement; remove what follows ';'");
    }
    return OUTCOME_OK;
}

static outcome run_typed(context *cx, store *open, const char *sql, const bool *denied,
                         listing *rows) {
    sqlite3_stmt *statement = NULL;
    TRY(prepare_typed(cx, open, sql, denied, &statement));
    TRY(copy_columns(cx, statement, rows));
    size_t capacity = 0;
    int code = SQLITE_OK;
    while ((code = sqlite3_step(statement)) == SQLITE_ROW) {
        if (rows->row_count * rows->columns.count >= cx->limits.steps) {
            return OVER_LIMIT(cx, NOWHERE,
                              "the query gives more than %zu rows; add a LIMIT, or raise "
                              "--max-steps",
                              rows->row_count);
        }
        TRY(copy_row(cx, statement, &capacity, rows));
    }
    return code == SQLITE_DONE ? OUTCOME_OK : typed_trouble(cx, open, code, *denied);
}

outcome listing_query_typed(context *cx, store *open, const char *sql, listing *rows) {
    bool denied = false;
    sqlite3_set_authorizer(open->db, allow_reading, &denied);
    const outcome ran = run_typed(cx, open, sql, &denied, rows);
    sqlite3_set_authorizer(open->db, NULL, NULL);
    return ran;
}
