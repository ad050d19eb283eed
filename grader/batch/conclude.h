/* The last step of a command that changes the database, which never says more than is true. */
#ifndef GRADER_BATCH_CONCLUDE_H
#define GRADER_BATCH_CONCLUDE_H

#include "grader/store/store.h"
#include "grader/support/text.h"

/*
 * Commits, closes the database and only then prints `report`. Nothing is committed if the report
 * is incomplete or standard output is a closed pipe.
 */
outcome conclude(context *cx, store *open, text *report);

/* Writes to the database, and says in `report` what it did. */
typedef outcome database_change(text *report, store *open, const void *argument);

/* Opens the database at `path`, or the default one for NULL, makes the change and concludes. */
outcome change_and_conclude(context *cx, const char *path, database_change *change,
                            const void *argument);

#endif
