#include "grader/read/names/mentions.h"

#include <utf8proc.h>

#include "grader/read/names/state_index.h"
#include "grader/read/text/markup.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

/* Subscripts and spaces may make a name this many times longer than it is in the table. */
enum { MOST_STRETCH = 3, LONGEST_SOUGHT = 120, STEPS_PER_LOOKUP = 64 };

/* Where the script changes, a word ends: many languages set no space before a name. */
typedef enum { SIGN, DIGIT, LATIN, GREEK_OR_CYRILLIC } character_sort;

static character_sort sort_of(bytes rest, size_t *length) {
    enum { GREEK_START = 0x370, CYRILLIC_END = 0x530, LATIN_EXTRA = 0x1E00, LATIN_END = 0x1F00 };
    int32_t c = 0;
    const utf8proc_ssize_t taken =
        utf8proc_iterate((const utf8proc_uint8_t *)rest.data, (utf8proc_ssize_t)rest.length, &c);
    *length = taken > 0 ? (size_t)taken : 1;
    const utf8proc_category_t category = taken > 0 ? utf8proc_category(c) : UTF8PROC_CATEGORY_CN;
    if (category == UTF8PROC_CATEGORY_ND || category == UTF8PROC_CATEGORY_NO) {
        return DIGIT;
    }
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_MN) {
        return SIGN;
    }
    if (c < GREEK_START || (c >= LATIN_EXTRA && c < LATIN_END)) {
        return LATIN;
    }
    return c < CYRILLIC_END ? GREEK_OR_CYRILLIC : SIGN;
}

/* A word such as q12, "2nd" or "Ada's", or else one character. */
static size_t word_length(bytes rest) {
    size_t end = 0;
    const character_sort first = sort_of(rest, &end);
    bool numbered = false;
    for (size_t length = 0; first != SIGN && end < rest.length; end += length) {
        bytes after = slice_from(rest, end);
        const character_sort next = sort_of(after, &length);
        const bool apostrophe = end > 1 && (slice_skip(&after, "'") || slice_skip(&after, "’")) &&
                                is_among(slice_first(after), "st");
        numbered |= next == DIGIT;
        const bool goes_on =
            first == DIGIT ? next == LATIN : !numbered && (next == first || apostrophe);
        if (next != DIGIT && !goes_on) {
            break;
        }
    }
    return end;
}

static bytes first_word(bytes rest) {
    rest = slice_trim(rest);
    return slice_between(rest, 0, rest.length > 0 ? word_length(rest) : 0);
}

/* The " 2", " #1.3(a)" or " B" after a word such as "Problem". */
static size_t numbering_length(bytes rest) {
    size_t end = 0;
    while (end < rest.length && is_among(rest.data[end], " #-_")) {
        end++;
    }
    for (bytes word; (word = first_word(slice_from(rest, end))).data == rest.data + end;) {
        const bool is_number = is_digit(slice_first(word));
        const bool closes = slice_starts(slice_from(rest, end + word.length), ")");
        const bool is_first = end > 0 && rest.data[end - 1] == ' ' && word.length == 1 &&
                              is_among(word.data[0], "abcdefABCDEF") && !is_digit(rest.data[0]);
        if (word.length == 0 ||
            !(is_number || closes || is_first || is_among(word.data[0], ".("))) {
            break;
        }
        end += word.length;
        if (is_first) {
            break;
        }
    }
    return end;
}

/* How much at the start of `rest` only looks like a name: "Problem 2", "A DFA", a date. */
static size_t excused_length(bytes rest, bytes word) {
    const bytes after = slice_from(rest, word.length);
    if (spells(word, MEANS_TITLE)) {
        return word.length + numbering_length(after);
    }
    const bool is_article = slice_equal_but_for_case(word, slice_of("a"));
    if (is_article && slice_first(after) == ' ' && spells(first_word(after), MEANS_MACHINE)) {
        return word.length;
    }
    const bytes date = slice_between(rest, 0, is_digit(word.data[0]) ? slice_find(rest, " ") : 0);
    return date.length < LONGEST_SOUGHT && is_spreadsheet_date(date) ? date.length : 0;
}

/* "Q1:" numbers a question, unless a state is named exactly so. */
static bool is_question_number(bytes whole, bytes name) {
    const bytes after = slice_trim(slice_from(whole, name.length));
    return name.data == whole.data && name.data[0] == 'Q' &&
           (after.length == 0 || is_among(after.data[0], ":.)(-") || slice_starts(after, "–") ||
            spells(first_word(after), MEANS_MACHINE));
}

/* Tries each run of words that starts `rest` and is short enough to be a name. */
static outcome starts_with_name(context *cx, state_index *index, bytes whole, bytes rest,
                                bool *named) {
    const size_t stretched = MOST_STRETCH * index->longest_name;
    rest.length = rest.length < LONGEST_SOUGHT ? rest.length : LONGEST_SOUGHT;
    for (size_t end = 0; end < rest.length && !*named;) {
        const bool at_space = is_space(rest.data[end]);
        end += word_length(slice_from(rest, end));
        if (end > stretched || (at_space && !index->has_phrases)) {
            break;
        }
        /* The article a is not the state A, and the word 01 is not the state 1. */
        const bytes name = slice_between(rest, 0, end);
        const bool folds = end > 1 && !is_digit(name.data[0]) && !is_question_number(whole, name);
        name_owners owners;
        TRY(find_owners(cx, index, name, KEY_EXACT, folds ? KEY_FOLDED : KEY_SORTED, &owners));
        *named =
            owners.first.id != FSM_NONE || ++index->lookups > most_for_steps(cx, STEPS_PER_LOOKUP);
    }
    return OUTCOME_OK;
}

/* "final states" or "is accepting", but not "Final exam" or "words that start with 0". */
static bool speaks_of_marks(bytes word, bytes next) {
    const bool is_verb = slice_is(word, "is") || slice_is(word, "are") || slice_is(word, "also");
    const bytes mark = is_verb ? next : word;
    return (is_verb || spells(next, MEANS_STATE)) && !slice_ends(mark, "ed") &&
           (spells(mark, MEANS_START) || spells(mark, MEANS_FINAL));
}

outcome mentions_state(context *cx, state_index *index, bytes written, bool *mentioned) {
    const char *plain = NULL;
    TRY(slice_copy(cx, written, &plain));
    TRY(without_markup(cx, plain, &plain));
    const bytes whole = slice_of(plain);
    *mentioned = false;
    for (bytes rest = whole; rest.length > 0 && !*mentioned;) {
        const bytes near =
            slice_between(rest, 0, rest.length < LONGEST_SOUGHT ? rest.length : LONGEST_SOUGHT);
        const bytes word = first_word(near);
        const size_t excused = is_space(rest.data[0]) ? 1 : excused_length(near, word);
        if (excused <= word.length && (excused == 0 || word.length > 1) && !is_space(*rest.data)) {
            *mentioned = speaks_of_marks(word, first_word(slice_from(near, word.length)));
            TRY(starts_with_name(cx, index, whole, rest, mentioned));
        }
        rest = slice_from(rest, excused > 0 ? excused : word.length);
    }
    return OUTCOME_OK;
}
