/* Enters each file of a run that was not graded in the database's account. */
#ifndef GRADER_BATCH_FILE_ACCOUNT_H
#define GRADER_BATCH_FILE_ACCOUNT_H

#include "grader/present/summary.h"

/* `yielded` is laid out as the collection's files, and marks those that another counts in place of.
 */
outcome account_for_files(context *cx, leftover_writer *writer, const bool *yielded,
                          absence_rule rule, const run_summary *summary);

#endif
