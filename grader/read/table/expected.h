/* Finds among the question's symbols or outputs the one that is only spelt differently. */
#ifndef GRADER_READ_TABLE_EXPECTED_H
#define GRADER_READ_TABLE_EXPECTED_H

#include "grader/read/names/state_names.h"
#include "grader/read/table/draft.h"

/* Starts from `(expected_names){.names = ...}`. */
typedef struct {
    fsm_names names;
    /* Made when first needed. */
    state_index *index;
} expected_names;

/* The name itself, or else the only one like it but for case, spaces or zeros, or else NULL. */
outcome find_expected(table_draft *table, expected_names *expected, bytes written,
                      const char **name);

/* NULL is no output, which ε, a dash or a blank means unless the question has such an output. */
outcome read_output(table_draft *table, expected_names *outputs, cell written, const char **name);

#endif
