/*
 * Fits a student's table to the subset or the product construction. It works out what each row
 * stands for from the moves alone, so that the states' names never change a score.
 */
#ifndef GRADER_ASSESS_CREDIT_TABLE_FIT_H
#define GRADER_ASSESS_CREDIT_TABLE_FIT_H

#include "grader/assess/problem.h"

typedef struct construction construction;

/*
 * For one machine over the problem's alphabet, or two that `operation` combines. Sets NULL if
 * together they have more than 64 states.
 */
outcome construction_make(context *cx, const fsm_machine *first, const fsm_machine *second,
                          fsm_operation operation, const construction **made);

/* A way of doing the construction. */
typedef struct {
    /* Where it takes the ε-closure: of the start, and before and after each move. */
    bool closes_start;
    bool closes_before;
    bool closes_after;
    bool follows_one_move;
    bool needs_all_final;
    /* No construction at all: of several states it keeps any one, or none. */
    bool only_copies;
    /* A row without moves is one that was not reached in time, and holds no slip. */
    bool may_be_unfinished;
} construction_method;

/* Whether a student could go wrong in this way. A product has no such ways. */
bool is_possible_mistake(const construction *rules, construction_method method);

/* What a table that fits was found to hold. Rows for the dead state do not count. */
typedef struct {
    uint32_t done_rows;
    uint32_t open_rows;
    bool joins_states;
} table_extent;

typedef struct table_search table_search;

/* The reachable rows of a deterministic machine. */
typedef struct {
    uint32_t rows;
    /* Those that lead to a final one, and those without moves. */
    uint32_t live_rows;
    uint32_t blank_rows;
    uint32_t symbol_count;
    bool accepts_all;
    /* NULL if the table is too large. */
    table_search *search;
} written_table;

outcome survey_table(context *cx, const construction *rules, const fsm_machine *machine,
                     written_table *table);

/* Whether the method and so many slips explain every cell. False too if the search runs out. */
bool table_fits(const written_table *table, construction_method method, uint32_t slips,
                table_extent *extent);

#endif
