/* The last step of every reading: what was not read, and could it change the grade? */
#include <stdlib.h>

#include "grader/read/account/account.h"
#include "grader/read/names/mentions.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

/* Nobody reads more notes than this, so the rest are only counted. */
enum { MOST_NOTED = 50 };

static const struct {
    const char *code;
    const char *fate;
} wordings[] = {
    [ROLE_UNCLAIMED] = {"row-ignored", "is not read as part of the answer"},
    [ROLE_TITLE] = {"row-ignored", "is read as a title, and not as part of the answer"},
    [ROLE_REMARK] = {"row-ignored", "is read as a remark, and not as part of the answer"},
    [ROLE_COMMENT] = {"comment-ignored", "is read as a comment, and not as part of the answer"},
    [ROLE_EMPHASIS] = {"emphasis-ignored", "is in bold, italics or colour, which is not read as a "
                                           "mark; write * for a final state"},
    [ROLE_SHEET] = {"first-sheet", "is on another sheet, which is not read"},
    [ROLE_ANNOTATION] = {"comment-ignored", "is read as a comment, and not as part of the answer"},
    [ROLE_EXTRA_COLUMN] = {"column-ignored", "is in a column that is not part of the answer"},
    [ROLE_RIVAL] = {"row-ignored", "looks like part of an answer, but is not read"},
};

static bool is_accounted_for(text_role role) {
    return role == ROLE_READ || role == ROLE_LEGEND;
}

static outcome gather_cells(account *book) {
    text joined = text_start(book->cx);
    for (size_t first = 0, end = 0; first < book->cell_count; first = end) {
        excerpt piece = book->cells[first];
        joined.length = 0;
        for (; end < book->cell_count && book->cells[end].role == piece.role &&
               book->cells[end].at.line == piece.at.line;
             end++) {
            if (!is_accounted_for(piece.role)) {
                text_add(&joined, end > first ? " " : "");
                text_add_bytes(&joined, book->cells[end].written.data,
                               book->cells[end].written.length);
            }
        }
        TRY(text_finish_slice(&joined, &piece.written));
        TRY(excerpt_add(book->cx, &book->skipped, piece));
    }
    return OUTCOME_OK;
}

static outcome gather_spans(account *book) {
    const bytes source = book->source;
    place at = {1, 1};
    for (size_t first = 0, end = 0; first < source.length; first = end) {
        const text_role role = (text_role)book->roles[first];
        end = first + 1;
        while (!is_space(source.data[first]) && end < source.length && book->roles[end] == role &&
               source.data[end] != '\n') {
            end++;
        }
        const bytes span = slice_between(source, first, end);
        if (!is_accounted_for(role)) {
            TRY(account_skip(book, role, at, span));
        }
        at.column += (uint32_t)slice_characters(span);
        if (span.data[0] == '\n') {
            at = (place){at.line + 1, 1};
        }
    }
    return OUTCOME_OK;
}

static outcome could_matter(context *cx, sweep_terms terms, excerpt piece, bool *matters) {
    *matters = piece.role >= ROLE_ANNOTATION ||
               (terms.could_matter != NULL && terms.could_matter(terms.about, piece.written));
    return *matters || terms.states == NULL
               ? OUTCOME_OK
               : mentions_state(cx, terms.states, piece.written, matters);
}

static int compare_excerpts(const void *left, const void *right) {
    const excerpt *a = left;
    const excerpt *b = right;
    const int order = compare_places(a->at, b->at);
    return order != 0 ? order : strcmp(a->written.data, b->written.data);
}

static outcome note_piece(context *cx, excerpt piece, bool matters, note_list *notes) {
    const bool is_cut = (size_t)slice_shown_length(piece.written) < piece.written.length;
    if (matters) {
        return note_assume(cx, notes, wordings[piece.role].code, piece.at, "\"%.*s%s\" %s",
                           SLICE_ARGUMENTS(piece.written), is_cut ? "…" : "",
                           wordings[piece.role].fate);
    }
    if (piece.role != ROLE_TITLE || note_find(notes, "title-ignored") != NULL) {
        return OUTCOME_OK;
    }
    return note_add(cx, notes, FEEDBACK_STAFF, "title-ignored", (place){piece.at.line, 0},
                    "\"%.*s\" is read as a title", SLICE_ARGUMENTS(piece.written));
}

outcome account_sweep(account *book, sweep_terms terms, note_list *notes) {
    TRY(gather_cells(book));
    TRY(gather_spans(book));
    const excerpt_list pieces = book->skipped;
    if (pieces.count > 1) {
        qsort(pieces.items, pieces.count, sizeof *pieces.items, compare_excerpts);
    }
    size_t doubtful = 0;
    place first_unnoted = NOWHERE;
    for (size_t i = 0; i < pieces.count; i++) {
        bool matters = false;
        if (is_accounted_for(pieces.items[i].role)) {
            continue;
        }
        TRY(could_matter(book->cx, terms, pieces.items[i], &matters));
        doubtful += matters;
        if (doubtful <= MOST_NOTED) {
            TRY(note_piece(book->cx, pieces.items[i], matters, notes));
        } else if (matters && doubtful == MOST_NOTED + 1) {
            first_unnoted = pieces.items[i].at;
        }
    }
    return doubtful <= MOST_NOTED ? OUTCOME_OK
                                  : note_assume(book->cx, notes, "row-ignored", first_unnoted,
                                                "from here on, more text is not read (%zu pieces)",
                                                doubtful - MOST_NOTED);
}
