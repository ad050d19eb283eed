#include "grader/read/steps/prose.h"

/* How far back a "not" reaches, in words. */
enum { NEGATION_REACH = 4 };

static bool is_or(const prose *words, uint32_t i) {
    return reads(words, i, "or") || reads(words, i, "/");
}

saying plain_answer(const prose *words, uint32_t i) {
    const bool goes_on = i + 1 < words->count && words->items[i + 1].adjoins;
    if (i >= words->count || words->items[i].asks || is_or(words, i - 1) ||
        (goes_on && is_or(words, i + 1))) {
        return SAYS_NOTHING;
    }
    if (says(words, i, ANY_OF(MEANS_YES_WORD))) {
        return SAYS_YES;
    }
    const bool is_adjective = goes_on && says(words, i + 1, ANY_OF(MEANS_WITNESS, MEANS_AFTER_NO));
    return says(words, i, ANY_OF(MEANS_NO_WORD)) && !is_adjective ? SAYS_NO : SAYS_NOTHING;
}

/* Punctuation, unless the alphabet has it as a symbol. */
static bool is_punctuation(const prose *words, char character, const char *punctuation) {
    return is_among(character, punctuation) &&
           !has_symbol(words->sheet->states->machine.symbols, (bytes){&character, 1});
}

static outcome add_word(prose *words, prose_word made) {
    bytes span = made.span;
    while (is_punctuation(words, slice_last(span), ".!)]}*$")) {
        span.length--;
    }
    while (is_punctuation(words, slice_first(span), "([{*$")) {
        span = slice_from(span, 1);
    }
    /* What stands before a choice is the label of a form's field. */
    const bool is_choice = is_word(span, "yes/no") || is_word(span, "y/n");
    if (is_choice && words->count > words->sentence) {
        words->items[words->count - 1].asks = true;
    }
    if (span.length == 0 || is_choice ||
        ++words->sheet->piece_count > words->sheet->cx->limits.states) {
        return OUTCOME_OK;
    }
    made.asks = is_in_question(words->sheet, span.data);
    made.used = made.used || made.asks;
    made.opens_sentence = words->sentence == words->count;
    made.quoted = span.length > 1 && is_punctuation(words, span.data[0], "\"'`") &&
                  slice_last(span) == span.data[0];
    made.span = made.quoted ? slice_between(span, 1, span.length - 1) : span;
    return APPEND(words->sheet->cx, words->items, words->count, words->capacity, made);
}

/*
 * A sentence asks if it has a question mark or offers a choice, as "True or false: ..." does. But
 * "No, abb?" is an answer with a doubt, and a yes or no after a choice is the reply.
 */
static void end_sentence(prose *words, bool by_question_mark) {
    bool asks = by_question_mark;
    for (uint32_t i = words->sentence; i < words->count; i++) {
        asks = asks || (is_or(words, i) && says(words, i + 1, ANY_OF(MEANS_AFTER_OR)));
    }
    asks = asks && plain_answer(words, words->sentence) == SAYS_NOTHING;
    for (uint32_t i = words->sentence; asks && i < words->count; i++) {
        if (!by_question_mark && plain_answer(words, i) != SAYS_NOTHING) {
            break;
        }
        words->items[i].asks = true;
    }
    words->sentence = words->count;
}

/* "1." or "(a)" at the start of a line, with more after it. */
static bool is_item_number(const grid_row *row, bytes word) {
    const bool goes_on = word.data[word.length] != '\0' || row->cell_count > 1;
    return word.data == row->cells[0].text && goes_on &&
           word.length == 2U + (word.data[0] == '(') &&
           (slice_last(word) == ')' || (slice_last(word) == '.' && is_digit(word.data[0])));
}

static outcome cut_cell(prose *words, const grid_row *row, uint32_t index) {
    const cell *source = &row->cells[index];
    bool adjoins =
        index > 0 && row->unplaced && !is_among(slice_last(slice_of(source[-1].text)), ".,;:?");
    for (const char *at = source->text; *at != '\0';) {
        bytes word = {at, strncmp(at, "!=", 2) == 0 ? 2 : 0};
        while (at[word.length] != '\0' && !is_punctuation(words, at[word.length], " \t\n,;:=?|")) {
            word.length++;
        }
        const bool is_number = word.length > 0 && is_item_number(row, word);
        TRY(add_word(words, (prose_word){word, source->at, .adjoins = adjoins, .used = is_number}));
        adjoins = word.length > 0 ? slice_last(word) != '.' : adjoins && *at == ' ';
        if (is_number || (word.length > 0 ? is_among(slice_last(word), ".!") : *at == '?')) {
            end_sentence(words, word.length == 0);
        }
        at += word.length > 0 ? word.length : 1;
    }
    return OUTCOME_OK;
}

/* Without a question mark: "Are they the same", "if not", "give a word", "whether they differ". */
static void mark_asking_clauses(prose *words) {
    bool asks = false;
    for (uint32_t i = 0; i < words->count; i++) {
        prose_word *word = &words->items[i];
        const bool is_set_off = !word->adjoins || word->opens_sentence;
        const bool replies = plain_answer(words, i) != SAYS_NOTHING &&
                             !says(words, i - 1, ANY_OF(MEANS_ASKING, MEANS_EMITS));
        asks = reads(words, i, "whether") || reads(words, i, "if") ||
               (is_set_off ? says(words, i, ANY_OF(MEANS_ASKING)) : asks && !replies);
        word->asks = word->asks || asks;
    }
}

outcome cut_prose(prose *words) {
    const worksheet *sheet = words->sheet;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        for (uint32_t i = 0; i < sheet->cells.rows[line].cell_count; i++) {
            TRY(cut_cell(words, &sheet->cells.rows[line], i));
        }
        end_sentence(words, false);
    }
    mark_asking_clauses(words);
    return OUTCOME_OK;
}

bool is_negation(const prose *words, uint32_t i) {
    bytes stem = words->items[i].span;
    const bool is_contracted =
        slice_drop(&stem, "t") &&
        (slice_ends(stem, "n'") || slice_ends(stem, "n`") || slice_ends(stem, "n´"));
    return is_contracted || says(words, i, ANY_OF(MEANS_NEGATION)) ||
           (reads(words, i, "no") && plain_answer(words, i) == SAYS_NOTHING);
}

bool is_negated(const prose *words, uint32_t i) {
    for (uint32_t at = i; at-- > 0 && i - at <= NEGATION_REACH;) {
        if (reads(words, at, "but") || reads(words, at, "so") ||
            words->items[at].asks != words->items[i].asks) {
            break;
        }
        if (is_negation(words, at)) {
            return true;
        }
        if (!words->items[at + 1].adjoins) {
            break;
        }
    }
    return false;
}
