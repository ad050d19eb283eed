#include "grader/read/names/mentions.h"

#include <utf8proc.h>

#include "grader/read/names/marks.h"
#include "grader/read/text/markup.h"
#include "grader/read/text/normalise.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

/* Subscripts and spaces may make a name this many times longer than it is in the table. */
enum { MOST_STRETCH = 3, LONGEST_SOUGHT = 120, STEPS_PER_LOOKUP = 64 };

/* Where the script changes, a word ends: many languages set no space before a name. */
typedef enum { SIGN, DIGIT, LATIN, GREEK_OR_CYRILLIC } character_sort;

static character_sort sort_of(bytes rest, size_t *length) {
    enum { GREEK_START = 0x370, CYRILLIC_END = 0x530, LATIN_EXTRA = 0x1E00, LATIN_END = 0x1F00 };
    int32_t c = 0;
    const size_t taken = character_at(rest, 0, &c);
    *length = taken > 0 ? taken : 1;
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

/* The " 2", " #1.3 (a)" or " B" after a word such as "Problem". */
static size_t numbering_length(bytes rest) {
    size_t end = rest.length - slice_strip(rest, " #-_", "").length;
    const bytes first = first_word(slice_from(rest, end));
    if (first.length == 1 && slice_first(rest) == ' ' && is_among(first.data[0], "abcdefABCDEF")) {
        return (size_t)(first.data - rest.data) + 1;
    }
    while (end < rest.length) {
        const bytes after = slice_from(rest, end);
        const size_t length = word_length(after);
        const bool is_part = length == 1 && slice_starts(slice_from(after, 1), ")");
        if (!is_part && !is_among(after.data[0], "0123456789.(#") && !slice_starts(after, " #") &&
            !slice_starts(after, " (")) {
            break;
        }
        /* "Problem 2 (1 is final)" */
        if (slice_starts(after, " (") && slice_find(after, ")") > strlen(" (ii")) {
            break;
        }
        end += length;
    }
    return end;
}

/* "Homework" or "HW3". */
static bool is_title_word(bytes word) {
    return spells(slice_between(word, 0, slice_find_any(word, "0123456789")), MEANS_TITLE);
}

bool is_numbered_title(bytes line) {
    bool numbered = false;
    while (line.length > 0 && is_title_word(first_word(line))) {
        const bytes word = first_word(line);
        const size_t numbering = numbering_length(slice_from(line, word.length));
        numbered = numbering > 0 || is_digit(slice_last(word));
        line = slice_from(line, word.length + numbering);
        line = slice_strip(line, " ,:;-)", "");
    }
    return numbered && line.length == 0;
}

/* How much at the start of `rest` only looks like a name: "Problem 2", "A DFA", a date. */
static size_t excused_length(bytes rest, bytes word) {
    const bytes after = slice_from(rest, word.length);
    if (spells(word, MEANS_TITLE)) {
        return word.length + numbering_length(after);
    }
    const bool is_article = is_word(word, "a");
    if (is_article && slice_first(after) == ' ' && spells(first_word(after), MEANS_MACHINE)) {
        return word.length;
    }
    const bytes date = slice_between(rest, 0, is_digit(word.data[0]) ? slice_find(rest, " ") : 0);
    return date.length < LONGEST_SOUGHT && is_spreadsheet_date(date) ? date.length : 0;
}

/* "Q1:" and "HW3 Q1" number a question, unless a state is named exactly so. */
static bool is_question_number(bytes whole, bytes name) {
    if (name.data[0] != 'Q') {
        return false;
    }
    const size_t begin = (size_t)(name.data - whole.data);
    const bytes after = slice_trim(slice_from(whole, begin + name.length));
    const bytes first = first_word(whole);
    const bytes between = slice_between(whole, begin > first.length ? first.length : begin, begin);
    const bool opens =
        begin == 0 || (is_title_word(first) && slice_made_of(between, "0123456789 ,-:#"));
    return opens && (after.length == 0 || is_among(after.data[0], ":.)(-") ||
                     slice_starts(after, "–") || spells(first_word(after), MEANS_MACHINE));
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
        const bool folds = end > (opening_bracket(name) > 0 ? strlen("(a)") : 1) &&
                           !is_digit(name.data[0]) && !is_question_number(whole, name);
        name_owners owners;
        TRY(find_owners(cx, index, name, KEY_EXACT, folds ? KEY_FOLDED : KEY_SORTED, &owners));
        *named =
            owners.first.id != FSM_NONE || ++index->lookups > most_for_steps(cx, STEPS_PER_LOOKUP);
    }
    return OUTCOME_OK;
}

/* The first * or arrow in the text, as a mark. */
static state_marks first_sign(bytes rest) {
    rest.length = rest.length < LONGEST_SOUGHT ? rest.length : LONGEST_SOUGHT;
    while (rest.length > 0 && rest.data[0] != '*' && arrow_length(rest) == 0) {
        rest = slice_from(rest, 1);
    }
    return (state_marks){.start = arrow_length(rest) > 0, .final = slice_first(rest) == '*'};
}

/*
 * "final states" or "is accepting", but not "Final exam" or "words that start with 0". Nor a legend
 * that pairs the words with the usual sign, which is the first in `legend`.
 */
static bool speaks_of_marks(bytes word, bytes next, bytes *legend) {
    const bool is_verb = slice_is_among(word, SPELT("is", "are", "also"));
    const bytes mark = is_verb ? next : word;
    const bool of_start = spells(mark, MEANS_START);
    if (!(is_verb || spells(next, MEANS_STATE)) || slice_ends(mark, "ed") ||
        !(of_start || spells(mark, MEANS_FINAL)) || mark.data < legend->data) {
        return false;
    }
    const state_marks sign = first_sign(*legend);
    *legend = slice_from(*legend, (size_t)(mark.data - legend->data) + mark.length);
    return of_start ? !sign.start : !sign.final;
}

outcome mentions_state(context *cx, state_index *index, bytes written, bool *mentioned) {
    const char *plain = NULL;
    TRY(slice_copy(cx, written, &plain));
    TRY(without_markup(cx, plain, &plain));
    const bytes whole = slice_of(plain);
    bytes legend = whole;
    *mentioned = false;
    for (bytes rest = whole; rest.length > 0 && !*mentioned;) {
        const bytes near =
            slice_between(rest, 0, rest.length < LONGEST_SOUGHT ? rest.length : LONGEST_SOUGHT);
        const bytes word = first_word(near);
        const size_t excused = is_space(rest.data[0]) ? 1 : excused_length(near, word);
        if (excused <= word.length && (excused == 0 || word.length > 1) && !is_space(*rest.data)) {
            *mentioned = speaks_of_marks(word, first_word(slice_from(near, word.length)), &legend);
            TRY(starts_with_name(cx, index, whole, rest, mentioned));
        }
        rest = slice_from(rest, excused > 0 ? excused : word.length);
    }
    return OUTCOME_OK;
}
