/* An open grades database, as every part of store/ sees it. store.h opens and closes one. */
#ifndef GRADER_STORE_CONNECTION_H
#define GRADER_STORE_CONNECTION_H

#include <sqlite3.h>
#include <stdatomic.h>

#include "grader/support/context.h"

/* The action that a writing transaction is. */
typedef struct {
    /* 0 where the database is open for reading. */
    int64_t id;
    /* The user's login name, unless the caller sets another. */
    const char *who;
    const char *kind;
    const char *what;
    int changes_at_start;
} open_action;

/* Must stay where it is while open. One thread uses it at a time. */
typedef struct {
    sqlite3 *db;
    const char *path;
    /* This process made the file, and removes it again unless something is committed. */
    bool created;
    /* A wait for the file ends when this is set. May be NULL. */
    const atomic_bool *stop;
    open_action action;
} store;

#endif
