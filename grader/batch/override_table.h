/* Overrides from a table with the columns student, problem, score and reason. */
#ifndef GRADER_BATCH_OVERRIDE_TABLE_H
#define GRADER_BATCH_OVERRIDE_TABLE_H

#include "grader/store/override.h"

typedef struct {
    size_t count;
    override_receipt *receipts;
} override_receipts;

/*
 * Applies each row in the open transaction. `defaults` has the assignment and the reason for rows
 * that give none. Trouble names the file and the line, and the caller must then not commit.
 */
outcome override_table_apply(context *cx, store *open, const char *path,
                             const override_request *defaults, override_receipts *applied);

#endif
