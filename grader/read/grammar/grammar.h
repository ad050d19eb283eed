/* A grammar's rules as text, from whichever format, to a reading. */
#ifndef GRADER_READ_GRAMMAR_GRAMMAR_H
#define GRADER_READ_GRAMMAR_GRAMMAR_H

#include "grader/read/account/account.h"
#include "grader/read/grammar/late_rules.h"
#include "grader/read/reading.h"

/* One alternative. */
typedef struct {
    bytes head;
    bytes body;
    place at;
} drafted_rule;

/* Starts zeroed. */
typedef struct {
    drafted_rule *items;
    size_t count;
    size_t capacity;
    late_blocks late;
    /* What the file declares, if it does. */
    bytes start;
    place start_at;
    fsm_names variables;
    fsm_names symbols;
    bool from_jflap;
} grammar_draft;

/* Sweeps `book`, adds to the result's notes, and sets the rest of it. */
outcome grammar_from_draft(context *cx, const grammar_draft *draft, account *book,
                           const read_hints *hints, reading *result);

outcome check_symbol_count(context *cx, fsm_names symbols);

#endif
