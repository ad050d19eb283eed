/*
 * Every transaction that writes is one action, which `history` shows and `undo` takes back.
 *
 * Writers need do nothing for that but give the action its name. Opening the database notes each
 * table's last row and sets triggers that copy a value into the journal before it changes, so an
 * INSERT costs nothing and an UPDATE one small row for each changed value. This holds for any table
 * that has a rowid. DELETE is refused: retire a row with a column such as is_current.
 */
#ifndef GRADER_STORE_ACTION_H
#define GRADER_STORE_ACTION_H

#include "grader/store/connection.h"

/* The end of a query for the runs of assignment ?1 that were not undone, the latest first. */
#define LATEST_RUN                                                                                 \
    " FROM run WHERE assignment_id = ?1 AND NOT EXISTS (SELECT 1 FROM action"                      \
    " WHERE action.id = run.action_id AND undone_by IS NOT NULL) ORDER BY id DESC"

/* `kind` is a literal, such as "override"; the rest says on what: "ada hw1 p1". */
outcome action_describe(context *cx, store *open, const char *kind, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* A row of `history`. All but `event` may be NULL. */
typedef struct {
    const char *event;
    const char *assignment;
    const char *student;
    const char *problem;
    const char *reason;
    const char *file;
} history_event;

/*
 * For what the tables of results and overrides do not tell. The row gets the status and score that
 * the answer has now. An action that adds nothing to `history` gets a row from its description.
 */
outcome action_add_event(context *cx, store *open, history_event added);

/* For store.c. */
outcome action_begin(context *cx, store *open);
outcome action_end(context *cx, store *open);
/* For undo.c: what is written from now on stays out of the journal. */
outcome action_stop_journal(context *cx, store *open);

#endif
