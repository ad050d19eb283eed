/* The stages of the table reader, in the order in which table.c runs them. */
#ifndef GRADER_READ_TABLE_STAGES_H
#define GRADER_READ_TABLE_STAGES_H

#include "core/builder.h"
#include "grader/read/names/state_names.h"
#include "grader/read/table/name_pool.h"

/* Each claims what it knows among the cells that those before it left. */
typedef outcome claiming_stage(table_draft *table, const grid *cells);
claiming_stage claim_side_heading, claim_side_tables, claim_copied_tables, claim_legends,
    claim_split_declarations, claim_output_function, claim_declarations, claim_tuple_lines,
    claim_titles_in_margin;

/* "Start: q0", "F = {q1}", "q0 is the start state" or M = (Q, Σ, δ, q0, F) written out. */
outcome read_declaring_line(table_draft *table, bytes line, place at, firmness firm, bool *found);
/* "q0,initial" among a list of moves. */
outcome read_marking_row(table_draft *table, const grid_row *row, bool *found);
/* Marks in a remark on a state's row count where nothing else says so. */
outcome heed_remark(table_draft *table, const draft_row *state, cell remark, bool *only_marks);
/* What comment lines declare; and comments after a row, once the rows of the states are known. */
outcome read_comments(table_draft *table);
outcome read_annotations(table_draft *table);

/* Each of these fills the draft if the grid has its shape, and says whether it has. */
outcome draft_statements(table_draft *table, const grid *cells, bool *found);
outcome draft_edges(table_draft *table, const grid *cells, bool *found);
/* A row or a column for each state. */
outcome draft_state_rows(table_draft *table, const grid *cells);

bool is_edge_header(const table_draft *table, const grid_row *row);

/* A view with each row's label, and its marks, in a cell of its own under a corner. */
outcome with_label_cells(table_draft *table, const grid *cells, grid *view);
outcome with_corner(table_draft *table, const grid *cells, grid *view);
/* A view in which states run down, and the column that names them. */
outcome orient(table_draft *table, const grid *cells, grid *view, uint32_t *label_column);

/* Takes a "* " or "> " before every state for Markdown, and not for a mark. */
outcome take_off_bullets(table_draft *table);

/* Settles the kind of machine, and parts outputs from the labels and cells that hold them. */
outcome split_outputs(table_draft *table);
/* Part of that: gives the states or moves what claim_output_function() found. */
outcome apply_output_function(table_draft *table);

/* Takes q2+ and the like for marks, where the table has no plainer ones. */
outcome read_loose_marks(table_draft *table);

/* Gives a row to each state that is only declared, or is only the target of an edge. */
outcome add_rowless_states(table_draft *table);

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

outcome name_states(table_draft *table, state_list *states);
/* Completes the marks from declarations and cells, and assumes a start if there is none. */
outcome settle_marks(table_draft *table, state_list *states);

typedef struct {
    uint32_t count;
    const fsm_symbol *symbols;
} symbol_list;

/* Gives the symbols of each of the draft's headings, and enters them in the builder. */
outcome read_headings(table_draft *table, fsm_builder *builder, symbol_list **lists);

outcome build_machine(table_draft *table, const state_list *states, reading *result);

/* Enters emphasis that may be a mark, and sweeps the account. */
outcome close_account(table_draft *table, const state_list *states, const grid *written,
                      const fsm_machine *machine);
/* Notes a row that may be no state's, and a machine with no final state. */
outcome note_odd_states(context *cx, reading *read);

/* Refuses with `code`, and shows a model table for the problem. */
outcome refuse_layout(table_draft *table, const char *code, place at, const char *fault);

#endif
