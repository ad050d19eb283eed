#include "grader/read/regex/words.h"

#include "grader/read/vocabulary/spellings.h"

bool alphabet_uses(fsm_names alphabet, const char *piece) {
    for (uint32_t i = 0; i < alphabet.count; i++) {
        if (strstr(alphabet.items[i], piece) != NULL) {
            return true;
        }
    }
    return false;
}

/* Latin letters with accents, which UTF-8 begins with C3 to C9, belong to their word. */
static size_t word_length(bytes rest) {
    size_t end = rest.data[0] == '\\';
    for (bool accented = false; end < rest.length; end += 1 + accented) {
        const unsigned char c = (unsigned char)rest.data[end];
        accented = c >= 0xC3 && c <= 0xC9 && end + 1 < rest.length;
        if (!accented && !is_alphanumeric(rest.data[end])) {
            break;
        }
    }
    return slice_run_end(rest, end + (end == 0), continues_character);
}

/* The length of a quoted symbol such as 'coin', or 0. */
static size_t quoted_length(bytes rest) {
    if (rest.data[0] != '\'') {
        return 0;
    }
    const size_t end = 1 + slice_find_any(slice_from(rest, 1), "' ");
    return end < rest.length && rest.data[end] == '\'' ? end + 1 : 0;
}

static size_t longest_prefix(bytes word, fsm_names names, size_t longest) {
    for (uint32_t i = 0; i < names.count; i++) {
        if (slice_starts(word, names.items[i]) && strlen(names.items[i]) > longest) {
            longest = strlen(names.items[i]);
        }
    }
    return longest;
}

static bool is_operand(bytes word, const regex_terms *terms) {
    const bytes name = slice_from(word, word.data[0] == '\\');
    if (spells(name, MEANS_EPSILON) || slice_is_among(name, SPELT("∅", "emptyset", "Σ", "Sigma"))) {
        return true;
    }
    for (size_t length = 1; word.length > 0 && length > 0; word = slice_from(word, length)) {
        const bool sampled = terms->alphabet.count == 0 && is_alphanumeric(word.data[0]) &&
                             memchr(terms->sample.data, word.data[0], terms->sample.length) != NULL;
        length = longest_prefix(word, terms->parts, longest_prefix(word, terms->alphabet, sampled));
    }
    return word.length == 0;
}

static bool is_prose(bytes word) {
    uint32_t letters = 0;
    for (size_t i = 0; i < word.length; i++) {
        if (is_digit(word.data[i])) {
            return false;
        }
        letters |= 1U << (word.data[i] & 0x1F);
    }
    letters &= letters - 1;
    return (letters & (letters - 1)) != 0 && !spells(word, MEANS_EMPTY_SET);
}

size_t excused_length_at(bytes rest) {
    const size_t word = word_length(rest);
    const bytes after = slice_from(rest, word + (word < rest.length));
    if (!is_digit(slice_first(after)) || !spells(slice_between(rest, 0, word), MEANS_TITLE)) {
        return 0;
    }
    const bytes numbered = slice_from(after, word_length(after));
    bytes part = numbered;
    (void)slice_skip(&part, " ");
    const bool lettered = part.length >= 3 && part.data[0] == '(' && is_letter(part.data[1]) &&
                          part.data[2] == ')' && (part.length == 3 || part.data[3] == ':');
    return (size_t)((lettered ? part.data + 3 : numbered.data) - rest.data);
}

/* The length of a date such as 10/01/2026 that the alphabet's digits could not spell, or 0. */
static size_t date_length_at(bytes rest, fsm_names alphabet) {
    enum { SHORTEST_DATE = 8, LONGEST_DATE = 10 };
    size_t length = 0;
    bool foreign = false;
    for (; length < rest.length && length <= LONGEST_DATE &&
           is_among(rest.data[length], "0123456789/.-");
         length++) {
        const char digit[] = {rest.data[length], '\0'};
        foreign |= is_digit(digit[0]) && alphabet.count > 0 && !alphabet_uses(alphabet, digit);
    }
    return foreign && length >= SHORTEST_DATE && is_digit(rest.data[0]) &&
                   is_spreadsheet_date(slice_between(rest, 0, length))
               ? length
               : 0;
}

word_counts count_words(bytes written, const regex_terms *terms) {
    static const char *const operators[] = {"*", "|", "+", "∪", "\\cup", " U ", " union ", NULL};
    enum { FIRST_LETTER_BYTE = 0xC3, SIGN_BYTE = 0xE2 };
    word_counts counts = {0};
    size_t other_letters = 0;
    for (size_t length = 0; written.length > 0; written = slice_from(written, length)) {
        const size_t date = date_length_at(written, terms->alphabet);
        const size_t excused = date > 0 ? date : excused_length_at(written);
        length = excused > 0 ? excused : word_length(written);
        const size_t quoted = quoted_length(written);
        if (quoted > 0) {
            length = quoted;
            counts.operands++;
            continue;
        }
        const bytes word = slice_between(written, 0, length);
        const unsigned char first = (unsigned char)word.data[0];
        const bool wordlike =
            is_alphanumeric(word.data[0]) || (first >= FIRST_LETTER_BYTE && first != SIGN_BYTE);
        counts.has_operator |= slice_prefix_among(written, operators) > 0;
        if (excused == 0 && !is_among(word.data[0], " ,.()") && is_operand(word, terms)) {
            counts.operands++;
            counts.ends_foreign = false;
        } else if (first == SIGN_BYTE && spells_any(word, ANY_OF(MEANS_WORD_IN, MEANS_WORD_OUT))) {
            counts.ends_foreign = true;
        } else if (wordlike && !slice_is(word, "U") && !slice_is(word, "union")) {
            counts.begins_foreign |= counts.operands == 0;
            counts.ends_foreign = true;
            counts.foreign++;
            counts.foreign_characters += slice_characters(word);
            /* In another script each letter is a word here, so a second one makes prose. */
            const bool is_latin = is_ascii(word.data[0]) || slice_characters(word) > 1;
            counts.prose += is_latin ? excused > 0 || is_prose(word) : ++other_letters == 2;
        }
    }
    return counts;
}

bool holds_but_for_spaces(bytes whole, bytes piece) {
    enum { LONGEST_SEARCHED = 1000 };
    for (size_t begin = 0; begin < whole.length && begin < LONGEST_SEARCHED; begin++) {
        bytes rest = slice_from(whole, begin);
        bytes wanted = piece;
        while (wanted.length > 0 && slice_first(rest) == wanted.data[0] && rest.length > 0) {
            rest = slice_strip(slice_from(rest, 1), " ", "");
            wanted = slice_strip(slice_from(wanted, 1), " ", "");
        }
        if (wanted.length == 0) {
            return true;
        }
    }
    return false;
}

/* Greek letters such as ε and Σ begin with the byte CE. U is a union. */
static bool is_joint(bytes before, bytes after) {
    const char last = slice_last(before);
    const char next = slice_first(after);
    const bool is_greek = before.length > 1 && before.data[before.length - 2] == '\xCE';
    return (is_alphanumeric(last) || is_among(last, ")]}*") || is_greek) && last != 'U' &&
           (is_alphanumeric(next) || is_among(next, "([{\xCE")) && next != 'U';
}

bytes stray_piece(bytes body) {
    for (size_t at = 0, depth = 0; at < body.length; at++) {
        track_brackets(slice_from(body, at), PLAIN_BRACKETS, &depth);
        const size_t end = slice_run_end(body, at, is_space);
        const bytes before = slice_between(body, 0, at);
        const bytes after = slice_from(body, end);
        if (end == at) {
            continue;
        }
        /* Marks, as in "0*1 [10]", unless the writer uses classes. */
        bytes marks = after;
        if (depth == 0 && is_joint(before, after) &&
            (end > at + 1 || body.data[at] == '\t' ||
             (slice_unwrap(&marks, "[", "]") && slice_is_number(marks) &&
              !slice_holds(before, "[")))) {
            return after;
        }
        at = end - 1;
    }
    const bytes label = slice_between(body, 0, bracketed_length(body, "(["));
    const bool labels_a_part = label.length == strlen("(a)") &&
                               is_among(label.data[1], "abcd123456789") &&
                               is_joint(label, slice_trim(slice_from(body, label.length)));
    return labels_a_part ? label : (bytes){body.data, 0};
}
