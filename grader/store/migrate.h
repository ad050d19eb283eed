/* The database's format: telling which one a file has, and bringing it up to date. */
#ifndef GRADER_STORE_MIGRATE_H
#define GRADER_STORE_MIGRATE_H

#include "grader/store/connection.h"

enum { FORMAT_EMPTY = 0, FORMAT_CURRENT = 2 };

/* Refuses another program's database, and a format newer than FORMAT_CURRENT. */
outcome store_format(context *cx, store *open, int64_t *format);
/* Runs inside the open transaction, so a failure leaves the old format. */
outcome store_migrate(context *cx, store *open, int64_t format);

#endif
