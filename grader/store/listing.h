/* The rows of a query, held in memory with their types, so that any format can show them. */
#ifndef GRADER_STORE_LISTING_H
#define GRADER_STORE_LISTING_H

#include "grader/store/sql.h"

typedef struct {
    fsm_names columns;
    size_t row_count;
    /* Row by row. A NUL follows text and bytes. */
    sql_value *cells;
} listing;

static inline sql_value *listing_cell(const listing *rows, size_t row, size_t column) {
    return &rows->cells[row * rows->columns.count + column];
}

/* Every cell starts as NULL. */
outcome listing_init(context *cx, fsm_names columns, size_t row_count, listing *rows);

outcome listing_query(context *cx, store *open, const char *sql, sql_values values, listing *rows);
/* For many rows: their text stays in the arena, but each row's cells last only for the call. */
typedef outcome row_visitor(const sql_value *row, const void *data);
outcome listing_visit(context *cx, store *open, const char *sql, sql_values values,
                      row_visitor *visit, const void *data);
/* For SQL that a user typed. Refuses all but one statement that only reads. */
outcome listing_query_typed(context *cx, store *open, const char *sql, listing *rows);

#endif
