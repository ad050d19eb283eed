/*
 * Statements with checked binding, stepping and reading. Values are always bound, never pasted into
 * SQL. Any error becomes trouble that names the database.
 */
#ifndef GRADER_STORE_SQL_H
#define GRADER_STORE_SQL_H

#include "core/names.h"
#include "grader/store/connection.h"

/* Text and bytes are not copied: they must last for as long as the statement is stepped. */
typedef struct {
    enum { SQL_NULL, SQL_INTEGER, SQL_REAL, SQL_TEXT, SQL_BLOB } type;
    union {
        int64_t integer;
        double real;
        bytes data;
    };
} sql_value;

typedef struct {
    const sql_value *items;
    size_t count;
} sql_values;

/* For ?1, ?2 and so on: SQL_VALUES(sql_text(name), sql_integer(id)). */
#define SQL_VALUES(...)                                                                            \
    ((sql_values){(const sql_value[]){__VA_ARGS__}, COUNT_OF(((const sql_value[]){__VA_ARGS__}))})
#define SQL_NO_VALUES ((sql_values){NULL, 0})

/* An expression for the time, as the tables hold it. */
#define SQL_NOW "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')"

sql_value sql_integer(int64_t integer);
/* 0 becomes NULL. */
sql_value sql_optional(int64_t integer);
sql_value sql_real(double real);
/* In these two a null pointer becomes NULL. */
sql_value sql_text(const char *string);
sql_value sql_blob(bytes content);

/* NULL unless the value is text, as listing.h gives it. */
static inline const char *sql_string(const sql_value *value) {
    return value->type == SQL_TEXT ? value->data.data : NULL;
}

/* Records the trouble for an SQLite result code, in words that say what to do. */
outcome sql_trouble(context *cx, const store *open, int code);

/* The statement lives until sqlite3_finalize() or store_close(). */
outcome sql_prepare(context *cx, store *open, const char *sql, sqlite3_stmt **statement);
/* Resets the statement and binds the values. */
outcome sql_bind(context *cx, store *open, sqlite3_stmt *statement, sql_values values);
/* Prepares and binds. */
outcome sql_query(context *cx, store *open, const char *sql, sql_values values,
                  sqlite3_stmt **statement);
outcome sql_step(context *cx, store *open, sqlite3_stmt *statement, bool *has_row);

/* Binds and runs a statement that gives no rows. */
outcome sql_run(context *cx, store *open, sqlite3_stmt *statement, sql_values values);
/* The same for a statement that is used once. */
outcome sql_do(context *cx, store *open, const char *sql, sql_values values);
outcome sql_script(context *cx, store *open, const char *script);
/* The first column of the first row; 0 if there is no row or it is NULL. */
outcome sql_number(context *cx, store *open, const char *sql, sql_values values, int64_t *number);
/* The first column of every row. */
outcome sql_names(context *cx, store *open, const char *sql, sql_values values, fsm_names *names);

/* Copies into the arena, with a NUL after it. NULL gives a null pointer. */
outcome sql_column_text(context *cx, sqlite3_stmt *statement, int column, const char **string);
outcome sql_column_bytes(context *cx, sqlite3_stmt *statement, int column, bytes *content);

#endif
