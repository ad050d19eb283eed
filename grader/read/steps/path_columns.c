#include "grader/read/steps/path_columns.h"

#include <stdio.h>
#include <string.h>

#include "grader/read/steps/keywords.h"

/* A trace in a column has no more than a few others beside it. */
enum { MAX_COLUMNS = 8 };

static const char other_headings[] =
    "step steps i k t n # no no. time position symbol symbols input inputs read reading letter "
    "char "
    "character word string prefix remaining rest consumed output outputs out o/p i/p σ";
static const char word_headings[] = "symbol symbols input inputs letter char character i/p";

/* The pieces of a row, or the first of each cell in a column. */
typedef struct {
    uint32_t count;
    const piece **items;
} piece_list;

static bool is_placeholder(const piece *part) {
    return !part->is_exact && is_keyword(part->written.text, "- – — _ ε ϵ λ eps start initial");
}

static bool spells_word(piece_list cells, const given_states *states, fsm_word word) {
    uint32_t matched = 0;
    for (uint32_t i = 0; i < cells.count; i++) {
        const piece *part = cells.items[i];
        if (matched < word.length &&
            strcmp(part->written.text, states->machine.symbols.items[word.symbols[matched].id]) ==
                0) {
            matched++;
        } else if (!is_placeholder(part) && (matched > 0 || part->names_states)) {
            return false;
        }
    }
    return matched == word.length && matched > 0;
}

static bool counts_steps(piece_list cells) {
    const uint32_t first = cells.count > 0 && strcmp(cells.items[0]->written.text, "0") != 0;
    for (uint32_t i = 0; i < cells.count; i++) {
        char number[16];
        (void)snprintf(number, sizeof number, "%u", first + i);
        if (strcmp(cells.items[i]->written.text, number) != 0) {
            return false;
        }
    }
    return cells.count > 1;
}

static bool is_other_heading(const piece *part) {
    return !part->is_exact && !names_one_state(part) &&
           is_keyword(part->written.text, other_headings);
}

typedef struct {
    worksheet *sheet;
    fsm_word word;
    piece_list scratch;
    /* Of those that are left. A row or column is never dropped with the last of them. */
    uint64_t named_pieces;
    /* A heading has shown where the word is, so a row or column that spells it too holds states. */
    bool has_found_word;
} column_search;

static void drop_row(column_search *search, uint32_t line) {
    piece_row *row = &search->sheet->rows[line];
    const uint32_t named = pieces_naming_states(*row);
    if (named < search->named_pieces) {
        search->named_pieces -= named;
        row->count = 0;
    }
}

/* The gap before a dropped piece passes to the next, which it also sets off from the one before. */
static void drop_column(column_search *search, uint32_t column) {
    worksheet *sheet = search->sheet;
    uint64_t named = 0;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        for (uint32_t i = 0; i < sheet->rows[line].count; i++) {
            const piece *part = &sheet->rows[line].items[i];
            named += part->cell_index == column && part->states.count > 0;
        }
    }
    if (named >= search->named_pieces) {
        return;
    }
    search->named_pieces -= named;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        piece_row *row = &sheet->rows[line];
        uint32_t kept = 0;
        unsigned gap = 0;
        for (uint32_t i = 0; i < row->count; i++) {
            if (row->items[i].cell_index == column) {
                gap |= row->items[i].gap | GAP_BAR;
            } else {
                row->items[kept] = row->items[i];
                row->items[kept++].gap |= gap;
                gap = 0;
            }
        }
        row->count = kept;
    }
}

static piece_list pieces_of_row(column_search *search, uint32_t line) {
    const piece_row row = search->sheet->rows[line];
    search->scratch.count = 0;
    for (uint32_t i = 0; i < row.count; i++) {
        search->scratch.items[search->scratch.count++] = &row.items[i];
    }
    return search->scratch;
}

static piece_list pieces_of_column(column_search *search, uint32_t column) {
    search->scratch.count = 0;
    for (uint32_t line = 0; line < search->sheet->cells.row_count; line++) {
        const piece_row row = search->sheet->rows[line];
        for (uint32_t i = 0; i < row.count; i++) {
            if (row.items[i].cell_index == column) {
                search->scratch.items[search->scratch.count++] = &row.items[i];
                break;
            }
        }
    }
    return search->scratch;
}

/* "step,symbol,state" heads columns, but "step,0,1,2" is a row with its label. */
static void drop_by_headings(column_search *search) {
    worksheet *sheet = search->sheet;
    bool dropped[MAX_COLUMNS] = {false};
    bool above_table = true;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        const bool heads_columns = above_table && row.count > 1 && pieces_naming_states(row) == 0 &&
                                   row.items[row.count - 1].cell_index > 0 &&
                                   (row_mentions(row, "state") || row_mentions(row, "set"));
        above_table = above_table && pieces_naming_states(row) == 0;
        for (uint32_t i = 0; heads_columns && i < row.count; i++) {
            const uint32_t column = row.items[i].cell_index;
            if (column < MAX_COLUMNS && is_other_heading(&row.items[i]) &&
                !text_mentions(sheet->cells.rows[line].cells[column].text, "state")) {
                dropped[column] = true;
                search->has_found_word |= is_keyword(row.items[i].written.text, word_headings);
            }
        }
        const bool labelled = row.count > 0 && is_other_heading(&row.items[0]) &&
                              !is_keyword(row.items[0].written.text, "step t i k n read");
        if (heads_columns || (labelled && !row_mentions(row, "state"))) {
            search->has_found_word |= row.count > search->word.length && !heads_columns &&
                                      is_keyword(row.items[0].written.text, word_headings);
            drop_row(search, line);
        }
    }
    for (uint32_t column = 0; column < MAX_COLUMNS; column++) {
        if (dropped[column]) {
            drop_column(search, column);
        }
    }
}

/* A row of current states says nothing that the row of next states does not. */
static void drop_current_states(column_search *search) {
    const worksheet *sheet = search->sheet;
    uint32_t current = FSM_NONE;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        const char *label = row.count > 2 ? row.items[0].written.text : "";
        if (is_keyword(label, "current present")) {
            current = line;
        } else if (is_keyword(label, "next") && current != FSM_NONE) {
            drop_row(search, current);
        }
    }
}

static piece_list without_label(piece_list cells) {
    const bool labelled = cells.count > 0 && is_other_heading(cells.items[0]);
    return labelled ? (piece_list){cells.count - 1, cells.items + 1} : cells;
}

static uint32_t rows_left(const worksheet *sheet) {
    uint32_t count = 0;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        count += sheet->rows[line].count > 0;
    }
    return count;
}

static void drop_columns_by_content(column_search *search) {
    const given_states *states = search->sheet->names.states;
    for (uint32_t column = 0; column < MAX_COLUMNS && !search->has_found_word; column++) {
        if (spells_word(pieces_of_column(search, column), states, search->word)) {
            drop_column(search, column);
            break;
        }
    }
    if (counts_steps(without_label(pieces_of_column(search, 0)))) {
        drop_column(search, 0);
    }
}

static void drop_rows_by_content(column_search *search) {
    const worksheet *sheet = search->sheet;
    for (uint32_t line = 0; line < sheet->cells.row_count && !search->has_found_word; line++) {
        if (spells_word(pieces_of_row(search, line), sheet->names.states, search->word)) {
            drop_row(search, line);
            break;
        }
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        if (counts_steps(without_label(pieces_of_row(search, line)))) {
            drop_row(search, line);
            break;
        }
    }
}

/* Whether the steps run across: some row has a piece for each, and there are not as many rows. */
static bool runs_across(const worksheet *sheet, fsm_word word) {
    uint32_t widest = 0;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const uint32_t named = pieces_naming_states(sheet->rows[line]);
        widest = named > widest ? named : widest;
    }
    return rows_left(sheet) < word.length || (widest >= word.length && rows_left(sheet) < widest);
}

outcome drop_other_columns(worksheet *sheet, fsm_word word) {
    column_search search = {.sheet = sheet, .word = word};
    search.scratch.items = NEW(sheet->names.cx, const piece *, sheet->piece_count);
    if (search.scratch.items == NULL) {
        return out_of_memory(sheet->names.cx);
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        search.named_pieces += pieces_naming_states(sheet->rows[line]);
    }
    drop_by_headings(&search);
    drop_current_states(&search);
    if (rows_left(sheet) > 1 && !runs_across(sheet, word)) {
        drop_columns_by_content(&search);
    } else {
        drop_rows_by_content(&search);
    }
    return OUTCOME_OK;
}
