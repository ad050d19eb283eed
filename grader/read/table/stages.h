/* The stages of the table reader, in the order in which table.c runs them. */
#ifndef GRADER_READ_TABLE_STAGES_H
#define GRADER_READ_TABLE_STAGES_H

#include "core/builder.h"
#include "grader/read/names/state_names.h"
#include "grader/read/table/name_pool.h"

outcome drop_side_tables(draft *table, grid *cells);

/* These move declarations from the grid to the draft. */
outcome take_asides(draft *table, grid *cells);
outcome take_declarations(draft *table, grid *cells);
outcome take_tuple_lines(draft *table, grid *cells);
/* "Start: q0", "F = {q1}", "q0 is the start state" or M = (Q, Σ, δ, q0, F) written out. */
outcome read_declaring_line(draft *table, bytes line, place at, bool tentative, bool *found);

/* Each of these fills the draft if the grid has its shape, and says whether it has. */
outcome draft_statements(draft *table, const grid *cells, bool *found);
outcome draft_edges(draft *table, const grid *cells, bool *found);
/* A row or a column for each state. */
outcome draft_state_rows(draft *table, grid *cells);

bool is_edge_header(const draft *table, const grid_row *row);
/* Moves the final marks of an edge list to the targets, if only that makes them agree. */
outcome settle_edge_flags(draft *table);
/* Adds one edge. `output` may be NULL. */
outcome draft_add_edge(draft *table, cell source, cell symbol, cell target, const cell *output);

/* Leaves each row's label, with its marks, in a cell of its own. */
outcome mend_label_cells(draft *table, grid *cells);
/* Turns the grid so that states run down, and finds the column that names them. */
outcome orient(draft *table, grid *cells, uint32_t *label_column);

/* Settles the kind of machine, and parts outputs from the labels and cells that hold them. */
outcome split_outputs(draft *table);

/* Takes q2+ and the like for marks, where the table has no plainer ones. */
outcome read_loose_marks(draft *table);

/* Gives a row to each state that is only declared, or is only the target of an edge. */
outcome add_rowless_states(draft *table);

typedef struct {
    fsm_names names;
    /* For each state. */
    place *places;
    state_marks *marks;
    size_t *first_row;
    /* For each row of the draft. */
    fsm_state *of_row;
    state_index *index;
} state_list;

outcome name_states(draft *table, state_list *states);
/* Completes the marks from declarations and cells, and assumes a start if there is none. */
outcome settle_marks(draft *table, state_list *states);

typedef struct {
    uint32_t count;
    const fsm_symbol *symbols;
} symbol_list;

/* Gives the symbols of each of the draft's headings, and enters them in the builder. */
outcome read_headings(draft *table, fsm_builder *builder, symbol_list **lists);

outcome build_machine(draft *table, const state_list *states, reading *result);

#endif
