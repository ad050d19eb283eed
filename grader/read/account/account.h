/*
 * Accounts for all the text of an answer. Every cell or byte starts unclaimed; each stage claims
 * what it uses or skips, with a role; and one sweep notes whatever was not read but could matter.
 * So a stage that forgets some text causes a flag, and never a silent misreading.
 */
#ifndef GRADER_READ_ACCOUNT_ACCOUNT_H
#define GRADER_READ_ACCOUNT_ACCOUNT_H

#include "grader/read/grid/cells.h"
#include "grader/read/names/state_names.h"

/* One that only collects skipped text starts from `(account){.cx = cx}`. */
typedef struct {
    context *cx;
    /* A grid's cells that are not blank, in the order of their places, and the last one sought. */
    excerpt *cells;
    size_t cell_count;
    size_t cursor;
    /* How many claims were made on them. */
    size_t claims;
    /* A text, and the role of each of its bytes. */
    bytes source;
    uint8_t *roles;
    /* What is in neither: a grid's comments and other sheets, and parts of cells. */
    excerpt_list skipped;
} account;

/* The grid or the text must outlive the account. */
outcome account_of_grid(context *cx, const grid *cells, account *opened);
outcome account_of_text(context *cx, bytes source, account *opened);

/* A later claim replaces an earlier one. A cell is known by its place, in any view of the grid. */
void claim_cell(account *book, place at, text_role role);
void claim_row(account *book, const grid_row *row, text_role role);
/* `span` points into the account's text. */
void claim_span(account *book, bytes span, text_role role);
/* Enters text that is no whole cell and no span, such as the end of a cell or a note in XML. */
outcome account_skip(account *book, text_role role, place at, bytes written);

/* ROLE_READ where no cell has text. */
text_role role_of_cell(account *book, place at);

/* What makes skipped text matter. Either test may be NULL. */
typedef struct {
    /* The answer's states under all their names, or a grammar's variables. */
    state_index *states;
    /* A further test, such as whether the text could be part of the expression. */
    bool (*could_matter)(const void *about, bytes written);
    const void *about;
} sweep_terms;

/*
 * Adds an assumption, at its place, for each piece that was not read and that matters. A piece is
 * a run of cells or bytes on one line with one role. A span's column counts characters.
 */
outcome account_sweep(account *book, sweep_terms terms, note_list *notes);

#endif
