/* The fast reader's record of a table: plain_scan.c fills it and plain.c makes the machine of it.
 */
#ifndef GRADER_READ_TABLE_PLAIN_H
#define GRADER_READ_TABLE_PLAIN_H

#include "grader/read/reading.h"

/* A cell holds FSM_NONE, a name's id, or this bit and where its set starts in `sets`. */
#define PLAIN_SET_BIT 0x80000000U

typedef struct {
    fsm_names symbols;
    place *symbol_places;
    /* Cells in a row, its label aside. They are in the order of the symbols, with ε last. */
    uint32_t width;
    uint32_t row_count;
    /* Names have ids in order of first sight, in a label or in a cell. */
    fsm_names names;
    uint32_t *labels;
    uint32_t *cells;
    /* For each set: its size, then its members. */
    uint32_t *sets;
    size_t move_count;
    bool *final;
    fsm_state *starts;
    uint32_t start_count;
} plain_table;

/* Leaves `done` false at anything unusual. */
outcome scan_plain_table(context *cx, bytes content, const read_hints *hints, plain_table *table,
                         bool *done);

#endif
