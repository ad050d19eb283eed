/* Finds "so the word is rejected" beside a trace. Nothing is claimed, since it is no step. */
#include "grader/read/steps/layouts.h"

#define WORD_BREAKS " \t,;:=|()[]{}*->\""
#define SENTENCE_ENDS ".!?"

/* A sentence may have been cut into cells, so the words of a row run on across them. */
typedef struct {
    const grid_row *row;
    uint32_t cells_begun;
    bytes rest;
} word_cursor;

/* Takes a word, or a sign that ends a sentence. Empty at the end of the row. */
static bytes take_word(word_cursor *cursor) {
    bytes *rest = &cursor->rest;
    while (rest->length > 0 ? is_among(rest->data[0], WORD_BREAKS)
                            : cursor->cells_begun < cursor->row->cell_count) {
        *rest = rest->length > 0 ? slice_from(*rest, 1)
                                 : slice_of(cursor->row->cells[cursor->cells_begun++].text);
    }
    const size_t length = slice_find_any(*rest, WORD_BREAKS SENTENCE_ENDS);
    const bytes word = slice_between(*rest, 0, length == 0 && rest->length > 0 ? 1 : length);
    *rest = slice_from(*rest, word.length);
    return word;
}

static bytes peek_word(word_cursor cursor) {
    return take_word(&cursor);
}

static bool ends_sentence(bytes word) {
    return word.length == 0 || is_among(word.data[0], SENTENCE_ENDS);
}

/* "accepted" and "∉ L" are said of the word, but "accepting" and "accept state" of a state. */
static bool is_verdict(bytes word, word_cursor after) {
    static const char *const need_the_language[] = {"in", "∈", "∉", "notin", NULL};
    static const char *const of_other_things[] = {"accepting", "rejecting", "out",     "valid",
                                                  "invalid",   "match",     "matches", NULL};
    bytes next = take_word(&after);
    if (is_word_among(word, need_the_language)) {
        next = is_word(next, "the") ? take_word(&after) : next;
        return slice_is(next, "L") || (slice_is(next, "F") && !is_word(word, "in")) ||
               is_word(next, "language");
    }
    return is_letter(slice_first(word)) &&
           spells_any(word, ANY_OF(MEANS_WORD_IN, MEANS_WORD_OUT)) &&
           !is_word_among(word, of_other_things) && !is_word(next, "state") &&
           !is_word(next, "states");
}

/* "Accepted? No" turns the verdict round. Of a row of these, the last is for the whole word. */
static bool take_reply(word_cursor *cursor, bool *agrees) {
    word_cursor ahead = *cursor;
    bool replied = false;
    bool yes = true;
    bytes word = take_word(&ahead);
    word = slice_is(word, "?") ? take_word(&ahead) : word;
    for (; spells_any(word, ANY_OF(MEANS_YES_WORD, MEANS_NO_WORD)); word = take_word(&ahead)) {
        replied = true;
        yes = spells(word, MEANS_YES_WORD);
        *cursor = ahead;
    }
    /* In "rejected, no state is final", the "no" is no reply. */
    replied = replied && ends_sentence(word);
    *agrees = yes || !replied;
    return replied;
}

/* `may_be_headings` if no state has come yet. */
static void read_row(const worksheet *sheet, const grid_row *row, bool may_be_headings,
                     written_verdict *verdict) {
    static const char *const asking[] = {"whether", "if", "or", NULL};
    static const char *const passive[] = {"be", "been", "get", NULL};
    word_cursor cursor = {row, 0, slice_of("")};
    bool is_negated = false;
    bool is_asking = false;
    bool is_sentence = false;
    for (bytes word = take_word(&cursor); word.length > 0; word = take_word(&cursor)) {
        const place at = row->cells[cursor.cells_begun - 1].at;
        if (is_verdict(word, cursor) && !is_in_question(sheet, word.data) &&
            given_state_named(sheet->states, word.data, word.length).id == FSM_NONE) {
            const bytes next = peek_word(cursor);
            const bool is_heading = may_be_headings && row->cell_count > 1 && !is_sentence;
            bool agrees;
            if (take_reply(&cursor, &agrees) ||
                !(is_asking || is_heading || slice_is(next, "?") || is_word(next, "or"))) {
                const bool says_in = spells(word, MEANS_WORD_IN) != is_negated;
                *verdict = (written_verdict){at, says_in == agrees};
            }
        }
        is_negated = spells(word, MEANS_NEGATION) || slice_holds(word, "n't") ||
                     slice_holds(word, "n’t") || (is_negated && is_word_among(word, passive));
        is_asking = is_word_among(word, asking) || (is_asking && !ends_sentence(word));
        is_sentence = is_sentence || is_word(word, "is");
    }
}

void read_verdict(const worksheet *sheet, written_verdict *verdict) {
    bool after_a_state = false;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        after_a_state = after_a_state || pieces_naming_states(sheet->all_rows[line]) > 0;
        read_row(sheet, &sheet->cells.rows[line], !after_a_state, verdict);
    }
}
