#include "grader/read/steps/remarks.h"

#include <string.h>

#include "grader/read/steps/keywords.h"
#include "grader/support/slice.h"

static const char numbered_titles[] =
    "problem question exercise task part homework hw round step iteration pass stage level";
static const char remark_openers[] = "// # % since because which hence therefore thus so";

static bool is_word(const piece *part, const char *words) {
    return !part->is_exact && !names_one_state(part) && is_keyword(part->written.text, words);
}

/* The number may be a state's name too. */
static bool is_numbered_title(piece_row row) {
    return row.count == 2 && is_word(&row.items[0], numbered_titles) &&
           slice_is_number(slice_of(row.items[1].written.text));
}

/* The 1 of "(1)" or the a of "(a)" before a row's braces, which cannot be a block; else NUL. */
static char list_number(piece_row row) {
    const char *written = row.count > 1 ? row.items[0].written.text : "";
    const bool fits = strlen(written) == 3 && written[0] == '(' && written[2] == ')';
    for (uint32_t i = 1; fits && i < row.count; i++) {
        if (row.items[i].written.text[0] == '{') {
            return written[1];
        }
    }
    return '\0';
}

static void drop_list_numbers(worksheet *sheet) {
    uint32_t count = 0;
    char last = '\0';
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const char number = list_number(sheet->rows[line]);
        if (number != '\0' && count++ > 0 && number != last + 1) {
            return;
        }
        last = (char)(number != '\0' ? number : last);
    }
    for (uint32_t line = 0; count > 1 && line < sheet->cells.row_count; line++) {
        piece_row *row = &sheet->rows[line];
        if (list_number(*row) != '\0') {
            *row = pieces_between(*row, 1, row->count);
        }
    }
}

/* "(no ε-moves)", but not a set with a misspelt member. */
static outcome is_bracketed_remark(worksheet *sheet, const piece *part, bool *is_remark) {
    piece_row inner = {0};
    if (part->written.text[0] == '(' && !part->names_states) {
        TRY(pieces_within(sheet, part, &inner));
    }
    *is_remark = inner.count > 1 && is_plain_word(inner.items[0].written.text) &&
                 !inner.items[0].names_states && !inner.items[1].names_states;
    return OUTCOME_OK;
}

static outcome drop_remark(worksheet *sheet, piece_row *row) {
    bool after_working = false;
    for (uint32_t i = 0; i < row->count; i++) {
        const piece *part = &row->items[i];
        bool is_remark = is_word(part, remark_openers);
        if (!is_remark && i + 1 == row->count) {
            TRY(is_bracketed_remark(sheet, part, &is_remark));
        }
        if (is_remark && after_working) {
            const piece_row remark = pieces_between(*row, i, row->count);
            row->count = i;
            return pieces_naming_states(remark) == 0
                       ? OUTCOME_OK
                       : note_passed_over(sheet, part->written.at, "the end of this line");
        }
        after_working = after_working || part->states.count > 0;
    }
    return OUTCOME_OK;
}

/* U is a union only between two sets, since it may also be a state. */
static unsigned gap_meant_by(piece_row row, uint32_t i) {
    if (i == 0 || i + 1 == row.count || row.items[i + 1].written.text[0] != '{') {
        return 0;
    }
    const piece *part = &row.items[i];
    if (is_word(part, "is")) {
        return GAP_EQUALS;
    }
    return row.items[i - 1].is_group && is_word(part, "U +") ? GAP_UNION : 0;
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

outcome drop_remarks(worksheet *sheet) {
    drop_list_numbers(sheet);
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        piece_row *row = &sheet->rows[line];
        row->count = is_numbered_title(*row) ? 0 : row->count;
        TRY(drop_remark(sheet, row));
        join_sets(row);
    }
    return OUTCOME_OK;
}
