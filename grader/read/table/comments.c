/* What comments and remarks say about the start and the final states. */
#include "grader/read/table/stages.h"

/* A comment that declares is claimed. Whether its value names states is tested later. */
static outcome read_comment(table_draft *table, size_t i) {
    const excerpt comment = table->book.skipped.items[i];
    bool found = false;
    TRY(read_declaring_line(table, comment.written, comment.at, LISTED_IN_COMMENT, &found));
    table->book.skipped.items[i].role = found ? ROLE_READ : ROLE_COMMENT;
    return OUTCOME_OK;
}

outcome read_comments(table_draft *table) {
    for (size_t i = 0, count = table->book.skipped.count; i < count; i++) {
        TRY(table->book.skipped.items[i].role == ROLE_COMMENT ? read_comment(table, i)
                                                              : OUTCOME_OK);
    }
    return OUTCOME_OK;
}

outcome heed_remark(table_draft *table, const draft_row *state, cell remark, bool *only_marks) {
    state_marks marks = {0};
    /* "* accept" may be a line of a legend that happens to stand beside this row. */
    const bool like_a_legend = (remark.text[0] == '*' || arrow_length(text_of(remark)) > 0) &&
                               is_letter(slice_last(text_of(remark)));
    *only_marks = true;
    for (bytes rest = text_of(remark); rest.length > 0;) {
        const size_t end = slice_find_any(rest, "(),;:./");
        const bytes phrase = slice_trim(slice_between(rest, 0, end));
        const bool is_short = phrase.length < 3 && phrase.length < strlen(remark.text);
        *only_marks &= phrase.length == 0 || (!is_short && read_lone_marks(phrase, &marks));
        rest = slice_from(rest, end + (end < rest.length));
    }
    /* Beside a move, it may speak of either end. Among other words, "end" may be just a word. */
    const bool is_clear =
        table->layout != EDGE_LIST && *only_marks && strlen(remark.text) >= 3 && !like_a_legend;
    return draft_declare_marks(table, marks, (cell){state->label.text, remark.at},
                               is_clear ? SAID_IN_COMMENT : GUESSED);
}

outcome read_annotations(table_draft *table) {
    size_t r = 0;
    for (size_t i = 0, count = table->book.skipped.count; i < count; i++) {
        const excerpt comment = table->book.skipped.items[i];
        if (comment.role != ROLE_ANNOTATION) {
            continue;
        }
        while (r + 1 < table->row_count && table->rows[r].label.at.line < comment.at.line) {
            r++;
        }
        if (table->rows[r].label.at.line != comment.at.line) {
            TRY(read_comment(table, i));
        } else if (table->layout != STATES_ACROSS) {
            bool only_marks = false;
            TRY(heed_remark(table, &table->rows[r], (cell){comment.written.data, comment.at},
                            &only_marks));
            table->book.skipped.items[i].role = only_marks ? ROLE_READ : ROLE_ANNOTATION;
        }
    }
    return OUTCOME_OK;
}
