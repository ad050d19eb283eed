#include "grader/read/vocabulary/list_marks.h"

#include "grader/read/vocabulary/spellings.h"

static size_t count_symbols(bytes written, fsm_names alphabet) {
    size_t count = 0;
    for (size_t i = 0; i < written.length; i++) {
        count += has_symbol(alphabet, slice_between(written, i, i + 1));
    }
    return count;
}

/* In "a)abab", but not in "a.b.a" or "(a)(b)". */
static size_t unspaced_length(bytes word, fsm_names alphabet) {
    const size_t closing = slice_find_any(word, ".)");
    if (closing + 1 >= word.length || has_symbol(alphabet, (bytes){word.data + closing, 1})) {
        return 0;
    }
    const bytes after = slice_from(word, closing + 1);
    const bool recurs = memchr(after.data, word.data[closing], after.length - 1) != NULL;
    return recurs || !is_alphanumeric(after.data[0])
               ? 0
               : item_number_length(slice_between(word, 0, closing + 1));
}

/* Lists are not long, so 101 and 01 are words. */
static bool is_digit_string(bytes word) {
    const size_t digits = slice_run_end(word, 0, is_digit);
    return digits > 2 || (digits == 2 && word.data[0] == '0');
}

list_mark list_mark_of(bytes line, fsm_names alphabet) {
    const list_mark none = {slice_between(line, 0, 0), line, false};
    const bytes word = slice_between(line, 0, slice_find_any(line, " \t"));
    bytes counter = word;
    size_t length = item_number_length(slice_between(line, 0, slice_find(line, "\t")));
    if ((slice_is_among(word, SPELT("-", "*", "•", "–", "◦", "▪")) &&
         !has_symbol(alphabet, word)) ||
        (slice_drop(&counter, ":") && slice_is_number(counter))) {
        length = word.length;
    }
    length = length > 0 ? length : unspaced_length(word, alphabet);
    list_mark mark = {slice_between(line, 0, length), slice_trim(slice_from(line, length)), false};
    if (length == 0 || mark.item.length == 0 || is_digit_string(word)) {
        return none;
    }
    const size_t symbols = count_symbols(mark.written, alphabet);
    mark.is_doubtful = symbols == length || (symbols > 0 && length < word.length);
    /* "(a) * a" goes on with an operator. */
    const bool goes_on = !is_alphanumeric(mark.item.data[0]) && mark.item.data[0] != '(' &&
                         arrow_length(mark.item) == 0 &&
                         has_symbol(alphabet, slice_between(mark.item, 0, 1));
    return mark.is_doubtful && goes_on ? none : mark;
}

outcome note_list_mark(context *cx, list_mark mark, place at, note_list *notes) {
    return !mark.is_doubtful
               ? OUTCOME_OK
               : note_assume_first(cx, notes, "label-assumed", at,
                                   "\"%.*s\" is read as a label, and not as part of the answer",
                                   SLICE_ARGUMENTS(mark.written));
}
