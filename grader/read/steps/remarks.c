/* Takes out of the rows of a step answer what stands around the working. */
#include "grader/read/steps/worksheet.h"

/* The 1 of "1." or the a of "(a)" that opens a longer row; else NUL. */
static char list_number(piece_row row) {
    bytes written = row.count > 1 ? row.items[0].span : slice_of("");
    const bool is_bracketed = slice_skip(&written, "(");
    bool has_braces = false;
    for (uint32_t i = 1; i < row.count; i++) {
        has_braces = has_braces || row.items[i].text[0] == '{';
    }
    /* (1) may be a block, unless the blocks are in braces. */
    const bool fits = written.length == 2 && is_among(written.data[1], ".)") &&
                      is_alphanumeric(written.data[0]) && (!is_bracketed || has_braces);
    return (char)(fits && !row.items[0].is_exact ? written.data[0] : '\0');
}

static void drop_list_numbers(worksheet *sheet) {
    uint32_t count = 0;
    char last = '\0';
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const char number = list_number(sheet->rows[line]);
        /* The question's own number is no part of the count. */
        if (number != '\0' && count == 0 &&
            pieces_naming_states(pieces_between(sheet->rows[line], 1, sheet->rows[line].count)) ==
                0) {
            continue;
        }
        if (number != '\0' && count++ > 0 && number != last + 1) {
            return;
        }
        last = (char)(number != '\0' ? number : last);
    }
    for (uint32_t line = 0; count > 1 && line < sheet->cells.row_count; line++) {
        piece_row *row = &sheet->rows[line];
        if (list_number(*row) != '\0') {
            claim_piece(sheet, &row->items[0], ROLE_LEGEND);
            *row = pieces_between(*row, 1, row->count);
        }
    }
}

/* "(no ε-moves)", or "(via q)" after a set in braces; but not a set with a misspelt member. */
static bool is_bracketed_remark(worksheet *sheet, const piece *part) {
    const bool fits = part->text[0] == '(' && !part->names_states;
    const piece_row inner = fits ? pieces_within(sheet, part) : (piece_row){0};
    for (uint32_t i = 0; inner.count > 1 && part[-1].text[0] == '{' && i < inner.count; i++) {
        if (is_plain_word(inner.items[i].span) && !inner.items[i].names_states) {
            return true;
        }
    }
    return inner.count > 1 && is_plain_word(inner.items[0].span) && !inner.items[0].names_states &&
           !inner.items[1].names_states;
}

static void drop_closing_remark(worksheet *sheet, piece_row *row) {
    bool after_working = false;
    for (uint32_t i = 0; i < row->count; i++) {
        if (after_working &&
            (means(*row, i, ANY_OF(MEANS_BECAUSE)) ||
             (i + 1 == row->count && is_bracketed_remark(sheet, &row->items[i])))) {
            claim_pieces(sheet, pieces_between(*row, i, row->count), ROLE_REMARK);
            row->count = i;
        }
        after_working = after_working || row->items[i].states.count > 0;
    }
}

static bool is_set_or_call(const piece *part) {
    return part->is_group || (!part->names_states && slice_last(part->span) == ')');
}

/* U is a union only between two sets, since it may also be a state. */
static unsigned gap_meant_by(piece_row row, uint32_t i) {
    const piece *part = &row.items[i];
    if (i == 0 || i + 1 == row.count || names_one_state(part)) {
        return 0;
    }
    if (is_word(part->span, "and") && part[-1].is_exact && part[1].is_exact) {
        return GAP_AND;
    }
    if (is_word(part->span, "is") && part[1].text[0] == '{') {
        return GAP_EQUALS;
    }
    const bool unites = is_word(part->span, "u") || is_word(part->span, "+");
    return unites && is_set_or_call(part - 1) && is_set_or_call(part + 1) ? GAP_UNION : 0;
}

static void join_sets(piece_row *row) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        const unsigned gap = gap_meant_by(*row, i);
        if (gap == 0) {
            row->items[kept++] = row->items[i];
        } else {
            row->items[i + 1].gap |= gap;
        }
    }
    row->count = kept;
}

void drop_remarks(worksheet *sheet) {
    drop_list_numbers(sheet);
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        piece_row *row = &sheet->rows[line];
        drop_closing_remark(sheet, row);
        join_sets(row);
    }
}
