/*
 * The grades database: opening it, and the one transaction that lasts until it is closed.
 * The tables are in assets/schema*.sql, the public views in assets/views.sql, and the helpers for
 * statements in sql.h. A transaction that writes is one action: see action.h.
 *
 * Opening waits for as long as another process holds the file. There is no write-ahead log, since
 * that does not work on the network folders where course files often live.
 */
#ifndef GRADER_STORE_STORE_H
#define GRADER_STORE_STORE_H

#include "grader/store/connection.h"
#include "grader/support/file.h"

#define DEFAULT_DATABASE "grades.db"

/*
 * After any of these, whatever the outcome, call store_close(). All refuse a file that is not a
 * grades database or is of a newer format, and bring an older format up to date.
 */

/* Never creates the file. Every query sees the same grades, and none can write. */
outcome store_open_reading(context *cx, const char *path, store *opened);
/* For changing a database that exists. */
outcome store_open_writing(context *cx, const char *path, store *opened);
/* The same, but creates the file if there is none. */
outcome store_open_creating(context *cx, const char *path, file_access access,
                            const atomic_bool *stop, store *opened);

/* Records the action, if anything changed. To write again, close and open the database. */
outcome store_commit(context *cx, store *open);
/* Undoes all that was not committed, and finalizes every statement that is left. */
void store_close(store *open);

#endif
