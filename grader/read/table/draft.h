/* What the stages of the table reader share: a table of any shape, with its cells not yet read. */
#ifndef GRADER_READ_TABLE_DRAFT_H
#define GRADER_READ_TABLE_DRAFT_H

#include "grader/read/account/account.h"
#include "grader/read/names/marks.h"
#include "grader/read/names/name_key.h"
#include "grader/read/reading.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

typedef enum { STATES_DOWN, STATES_ACROSS, EDGE_LIST } table_layout;

/* A state as one row or edge introduces it. A cell whose text is NULL was not written. */
typedef struct {
    /* The name, without marks. */
    cell label;
    state_marks marks;
    /* Its start mark is -> or →, which can mean nothing else. */
    bool has_arrow;
    /* Its marks, parted into one that may be Markdown's, as in "* q0" or "*q0*", and the others. */
    state_marks perhaps_markup;
    state_marks without_markup;
    cell output;
    /* Another name for it. */
    const char *alias;
    /* Its moves end where those of the next row begin. */
    size_t first_move;
} draft_row;

typedef struct {
    cell target;
    cell output;
    uint32_t heading;
} draft_move;

typedef enum {
    DECLARES_START,
    DECLARES_FINAL,
    DECLARES_STATES,
    DECLARES_ALPHABET,
    /* "Non-final states: q0" and "Dead state: q3", which are only checked. */
    DECLARES_NOT_FINAL,
    DECLARES_DEAD,
} declared_kind;

/* All but the first count only where nothing else says which states start, or which accept. */
typedef enum {
    STATED,
    /* A comment that lists them all, as "# final: q1", or speaks of some, as "# q1 is final". */
    LISTED_IN_COMMENT,
    SAID_IN_COMMENT,
    /* It may mean something else, as "A = {q1}" may, so it contradicts nothing. */
    GUESSED,
} firmness;

typedef struct {
    declared_kind kind;
    cell value;
    firmness firm;
} table_declaration;

/* λ(state) = output, where the symbol is blank, or λ(state, symbol) = output. */
typedef struct {
    cell state;
    cell symbol;
    cell output;
    bytes written;
} stated_output;

/* A header is looked for in this many rows. */
enum { FARTHEST_HEADER = 64 };

typedef struct {
    context *cx;
    read_hints hints;
    note_list *notes;
    account book;
    name_keys keys;
    /* Memory ran out in a function that has no outcome to return. */
    bool failed;

    table_declaration *declarations;
    size_t declaration_count;
    size_t declaration_capacity;
    stated_output *stated_outputs;
    size_t stated_output_count;
    size_t stated_output_capacity;

    table_layout layout;
    /* Neither headings nor cells bear the layout out, so no cell is to blame for a refusal. */
    bool is_implausible;
    fsm_kind kind;
    draft_row *rows;
    size_t row_count;
    size_t row_capacity;
    draft_move *moves;
    size_t move_count;
    size_t move_capacity;
    /* Each names one symbol or several. */
    cell *headings;
    size_t heading_count;
    size_t heading_capacity;
} table_draft;

static inline bytes text_of(cell written) {
    return slice_of(written.text);
}

static inline bool is_blank(cell written) {
    return written.text[0] == '\0';
}

/* Parts the label into name and marks. The row is table->rows[table->row_count - 1]. */
outcome draft_add_row(table_draft *table, cell label);
/* Adds to the last row. */
outcome draft_add_move(table_draft *table, draft_move move);
outcome draft_add_heading(table_draft *table, cell heading);
outcome draft_add_edge(table_draft *table, cell source, cell symbol, cell target, cell output);
/* Marks on the members, as in "Start: *q0", are entered as remarks that say so. */
outcome draft_declare(table_draft *table, declared_kind kind, cell value, firmness firm);
outcome draft_declare_marks(table_draft *table, state_marks marks, cell value, firmness firm);
size_t draft_moves_end(const table_draft *table, size_t row);
bool draft_declares(const table_draft *table, declared_kind kind);
/* Whether any state is marked or declared as accepting. */
bool draft_has_finals(const table_draft *table);

/* Adds an assumption, unless there is one with that code. */
#define ASSUME(table, ...) note_assume_first((table)->cx, (table)->notes, __VA_ARGS__)
/* Two parts of the table disagree. */
#define DISPUTE(table, ...)                                                                        \
    (note_find((table)->notes, "conflicting-marks") != NULL                                        \
         ? OUTCOME_OK                                                                              \
         : note_conflict((table)->cx, (table)->notes, "conflicting-marks", __VA_ARGS__))

static inline void claim_filled(table_draft *table, cell written, text_role role) {
    if (!is_blank(written)) {
        claim_cell(&table->book, written.at, role);
    }
}

/* A heading or a flag is known by its first words, so what follows in brackets is only skipped. */
outcome claim_keyword(table_draft *table, cell written);

/* What the question says about the kind of machine. Both are false without hints. */
bool expects_outputs(const table_draft *table);
bool expects_acceptor(const table_draft *table);
/* Letter case aside. */
bool is_expected_symbol(const table_draft *table, bytes written);

outcome make_cell(table_draft *table, bytes content, place at, cell *made);

#endif
