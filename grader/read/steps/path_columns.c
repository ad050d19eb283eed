/* Content alone cannot tell these from the states, which may be called 0 and 1 too. */
#include <stdio.h>

#include "grader/read/steps/layouts.h"

/* A trace in a column has no more than a few others beside it. */
enum { MAX_COLUMNS = 8 };

typedef struct {
    worksheet *sheet;
    fsm_word word;
    /* Room for a piece of each row. */
    piece *scratch;
    /* Of those that are left. Nothing is dropped with the last of them. */
    uint64_t named_pieces;
    /* A heading has shown where the word is, so a row or column that spells it too holds states. */
    bool has_found_word;
} column_search;

bool is_beside_states(worksheet *sheet, const piece *part) {
    const fsm_names outputs = sheet->states->machine.outputs;
    return slice_made_of(part->span, "0123456789.)") || is_input(sheet, part) ||
           (outputs.count > 0 && spells_word(sheet, part->text, outputs, NULL));
}

static bool is_the_word(const column_search *search, piece_row row) {
    const fsm_names symbols = search->sheet->states->machine.symbols;
    uint32_t matched = 0;
    for (uint32_t i = 0; i < row.count; i++) {
        if (matched < search->word.length &&
            slice_is(row.items[i].span, symbols.items[search->word.symbols[matched].id])) {
            matched++;
        } else if ((matched > 0 || row.items[i].names_states) &&
                   !means(row, i, ANY_OF(MEANS_BLOT, MEANS_EPSILON, MEANS_START))) {
            return false;
        }
    }
    return matched == search->word.length && matched > 0;
}

static bool heads_no_states(piece_row row, uint32_t i) {
    return means(
        row, i, ANY_OF(MEANS_POSITION, MEANS_ROUND, MEANS_INPUT, MEANS_PART_OF_WORD, MEANS_OUTPUT));
}

static bool heads_symbols(piece_row row, uint32_t i) {
    return means(row, i, ANY_OF(MEANS_INPUT)) && !means(row, i, ANY_OF(MEANS_PART_OF_WORD));
}

static bool counts_steps(piece_row row) {
    row = heads_no_states(row, 0) ? pieces_between(row, 1, row.count) : row;
    const uint32_t first = row.count > 0 && !slice_is(row.items[0].span, "0");
    for (uint32_t i = 0; i < row.count; i++) {
        char number[16];
        (void)snprintf(number, sizeof number, "%u", first + i);
        if (!slice_is(row.items[i].span, number)) {
            return false;
        }
    }
    return row.count > 1;
}

/* What is not as its heading says, or stands among unknown words, is left for the sweep. */
static void drop_row(column_search *search, uint32_t line, bool has_sources) {
    piece_row *row = &search->sheet->rows[line];
    const uint32_t named = pieces_naming_states(*row);
    if (named >= search->named_pieces) {
        return;
    }
    const bool is_understood =
        row->count > 0 &&
        !has_unknown_word(search->sheet,
                          pieces_between(*row, row->count > search->word.length, row->count));
    for (uint32_t i = 0; is_understood && i < row->count; i++) {
        if ((has_sources && row->items[i].names_states) ||
            is_beside_states(search->sheet, &row->items[i])) {
            claim_piece(search->sheet, &row->items[i], ROLE_LEGEND);
        }
    }
    search->named_pieces -= named;
    row->count = 0;
}

/* In "p, a -> q" or "a: p, q", the comma alone ends a cell. */
static bool is_in_column(const piece *part, uint32_t column) {
    return part->column == column &&
           !((part->gap == GAP_ARROW || part->gap == GAP_EQUALS) && part->states.count > 0);
}

/* The gap before a dropped piece passes to the next, which it also sets off from the one before. */
static void drop_column(column_search *search, uint32_t column) {
    worksheet *sheet = search->sheet;
    uint64_t named = 0;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        for (uint32_t i = 0; i < sheet->rows[line].count; i++) {
            named += is_in_column(&sheet->rows[line].items[i], column) &&
                     sheet->rows[line].items[i].states.count > 0;
        }
    }
    if (named >= search->named_pieces) {
        return;
    }
    search->named_pieces -= named;
    for (piece_row *row = sheet->rows; row < sheet->rows + sheet->cells.row_count; row++) {
        const bool is_understood = !has_unknown_word(sheet, sheet->all_rows[row - sheet->rows]);
        uint32_t kept = 0;
        unsigned gap = 0;
        for (uint32_t i = 0; i < row->count; i++) {
            piece part = row->items[i];
            const bool goes = is_in_column(&part, column);
            part.gap |= gap;
            gap = goes ? part.gap | GAP_BAR : 0;
            if (!goes) {
                row->items[kept++] = part;
            } else if (is_understood && is_beside_states(sheet, &part)) {
                claim_piece(sheet, &part, ROLE_LEGEND);
            }
        }
        row->count = kept;
    }
}

/* The first piece of each cell in the column. */
static piece_row pieces_down(const column_search *search, uint32_t column) {
    piece_row found = {0, search->scratch};
    for (uint32_t line = 0; line < search->sheet->cells.row_count; line++) {
        const piece_row row = search->sheet->rows[line];
        for (uint32_t i = 0; i < row.count; i++) {
            if (row.items[i].column == column) {
                found.items[found.count++] = row.items[i];
                break;
            }
        }
    }
    return found;
}

static bool mentions_states(piece_row row) {
    bool found = row_mentions(row, "state");
    for (uint32_t i = 0; i < row.count; i++) {
        found = found || (is_plain_word(row.items[i].span) && means(row, i, ANY_OF(MEANS_STATE)));
    }
    return found;
}

/* A title's words fall into columns too, but what stands under them is not as they say. */
static bool holds_states(const column_search *search, uint32_t column) {
    const piece_row below = pieces_down(search, column);
    uint32_t states = 0;
    uint32_t others = 0;
    for (const piece *part = below.items; part < below.items + below.count; part++) {
        const bool is_beside = is_beside_states(search->sheet, part);
        states += !is_beside && part->states.count > 0;
        others += is_beside;
    }
    return states > others;
}

/* "step,symbol,state" heads columns, but "step,0,1,2" is a row with its label. */
static void drop_by_headings(column_search *search) {
    worksheet *sheet = search->sheet;
    bool dropped[MAX_COLUMNS] = {false};
    bool above_table = true;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        above_table = above_table && pieces_naming_states(row) == 0;
        const bool heads_columns = above_table && row.count > 1 &&
                                   row.items[row.count - 1].column > 0 &&
                                   (mentions_states(row) || row_mentions(row, "set"));
        for (uint32_t i = 0; heads_columns && i < row.count; i++) {
            const uint32_t column = row.items[i].column;
            /* From "the" or "of" on, a word is no longer a cell. */
            if (sheet->cells.rows[line].unplaced && means(row, i, ANY_OF(MEANS_CONNECTIVE))) {
                break;
            }
            if (column < MAX_COLUMNS && heads_no_states(row, i) && !is_linking_word(row, i) &&
                !text_mentions(sheet->cells.rows[line].cells[column].text, "state")) {
                dropped[column] = true;
                search->has_found_word |= heads_symbols(row, i);
            }
        }
        /* "Step 1: q", "Read a: q" and "Input a: p -> q" are steps. */
        const bool opens_a_step =
            row.count > 0 && (means(row, 0, ANY_OF(MEANS_ROUND)) || is_linking_word(row, 0) ||
                              is_word(row.items[0].span, "read") ||
                              (heads_symbols(row, 0) && follows(row, 2, GAP_EQUALS) &&
                               row.items[2].states.count > 0) ||
                              (means(row, 0, ANY_OF(MEANS_POSITION)) &&
                               is_letter(row.items[0].text[0]) && row.items[0].span.length == 1));
        if (heads_columns || (heads_no_states(row, 0) && !opens_a_step && !mentions_states(row))) {
            search->has_found_word |=
                !heads_columns && row.count > search->word.length && heads_symbols(row, 0);
            drop_row(search, line, false);
        }
    }
    for (uint32_t column = 0; column < MAX_COLUMNS; column++) {
        if (dropped[column] && !holds_states(search, column)) {
            drop_column(search, column);
        }
    }
}

/* A row of current states says nothing that the row of next states does not. */
static void drop_current_states(column_search *search) {
    uint32_t current = FSM_NONE;
    for (uint32_t line = 0; line < search->sheet->cells.row_count; line++) {
        const piece_row row = search->sheet->rows[line];
        const bytes label = row.count > 2 ? row.items[0].span : slice_of("");
        if (is_word(label, "current") || is_word(label, "present")) {
            current = line;
        } else if (is_word(label, "next") && current != FSM_NONE) {
            drop_row(search, current, true);
        }
    }
}

/* Whether the steps run down: there are several rows, and no row has a piece for each step. */
static bool runs_down(const worksheet *sheet, fsm_word word) {
    uint32_t rows = 0;
    uint32_t widest = 0;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const uint32_t named = pieces_naming_states(sheet->rows[line]);
        rows += sheet->rows[line].count > 0;
        widest = named > widest ? named : widest;
    }
    return rows > 1 && rows >= word.length && (widest < word.length || rows >= widest);
}

static void drop_by_content(column_search *search) {
    worksheet *sheet = search->sheet;
    const bool down = runs_down(sheet, search->word);
    const uint32_t count = down ? MAX_COLUMNS : sheet->cells.row_count;
    for (uint32_t i = 0; i < count && !search->has_found_word; i++) {
        search->has_found_word =
            is_the_word(search, down ? pieces_down(search, i) : sheet->rows[i]);
        if (search->has_found_word) {
            down ? drop_column(search, i) : drop_row(search, i, false);
        }
    }
    if (down && counts_steps(pieces_down(search, 0))) {
        drop_column(search, 0);
    }
    for (uint32_t line = 0; !down && line < count; line++) {
        if (counts_steps(sheet->rows[line])) {
            drop_row(search, line, false);
            break;
        }
    }
}

outcome drop_other_columns(worksheet *sheet, fsm_word word) {
    column_search search = {sheet, word, .scratch = NEW(sheet->cx, piece, sheet->cells.row_count)};
    if (search.scratch == NULL) {
        return out_of_memory(sheet->cx);
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        search.named_pieces += pieces_naming_states(sheet->rows[line]);
    }
    drop_by_headings(&search);
    drop_current_states(&search);
    drop_by_content(&search);
    return OUTCOME_OK;
}
