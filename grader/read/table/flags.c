#include "grader/read/table/flags.h"

/* "✓ Yes" says one thing twice, and "yes (holds q2)" gives a reason. */
static bytes flag_itself(bytes written) {
    const size_t gap = slice_find(written, " ");
    const bytes first = slice_between(written, 0, gap);
    const bytes rest = slice_trim(slice_from(written, gap));
    const meaning meant = spells(first, MEANS_YES) ? MEANS_YES : MEANS_NO;
    return spells(first, meant) && (spells(rest, meant) || slice_first(rest) == '(') ? first
                                                                                     : written;
}

bool is_flag(bytes written) {
    written = flag_itself(written);
    state_marks marks = {0};
    return is_no_move(written) || spells(written, MEANS_YES) || spells(written, MEANS_NO) ||
           read_lone_marks(written, &marks);
}

static bool is_letter_of(bytes written, const char *letters) {
    return written.length == 1 && is_among(lower_case(written.data[0]), letters);
}

static bool is_cross(bytes written) {
    return is_letter_of(written, "x") || slice_is(written, "×");
}

/* A is for accept, as R is for reject, and V for vrai or verdadero. */
static bool says_yes(bytes written) {
    return spells(written, MEANS_YES) || is_letter_of(written, "*av") || slice_is(written, "○");
}

flag_style flag_style_of(const grid *cells, uint32_t column) {
    flag_style style = {0};
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const bytes written = flag_itself(text_of(cell_of(&cells->rows[r], column)));
        style.f_is_no |= says_yes(written) && is_alphanumeric(written.data[0]);
        style.has_f |= is_letter_of(written, "f");
        style.cross_is_no |= (says_yes(written) && !is_cross(written));
    }
    return style;
}

outcome read_flag(table_draft *table, cell written, state_marks meant, flag_style style,
                  state_marks *marks) {
    const bytes value = flag_itself(text_of(written));
    state_marks spelt = {0};
    TRY(claim_keyword(table, written));
    if (is_no_move(value) || spells(value, MEANS_NO) || is_letter_of(value, "r") ||
        (is_letter_of(value, "f") && (style.f_is_no || meant.start)) ||
        (is_cross(value) && style.cross_is_no)) {
        return OUTCOME_OK;
    }
    if (says_yes(value)) {
        add_marks(marks, meant);
    } else if (read_lone_marks(value, &spelt)) {
        add_marks(marks, value.length == 1 && !style.has_f ? meant : spelt);
    } else {
        return REFUSE(table->cx, "bad-mark", written.at,
                      "\"%.*s\" does not say whether this is %s state; write yes or no",
                      SLICE_ARGUMENTS(value), meant.start ? "the start" : "a final");
    }
    return OUTCOME_OK;
}
