#include "grader/read/steps/powers.h"

#include "grader/read/vocabulary/spellings.h"

enum { LONGEST_WORD = 200, MOST_DIGITS = 2 };

typedef struct {
    size_t length;
    size_t value;
    /* In 0^21, the 1 is taken as a symbol. */
    bool is_cut;
} exponent;

static exponent raised_digits(bytes rest) {
    exponent read = {0};
    for (size_t i = 0; i < MOST_DIGITS && superscript_value(slice_from(rest, read.length)) >= 0;
         i++) {
        read.value = 10 * read.value + (size_t)superscript_value(slice_from(rest, read.length));
        read.length += character_length(slice_from(rest, read.length));
    }
    return read;
}

static exponent exponent_at(bytes rest, fsm_names alphabet) {
    if (slice_first(rest) != '^' || has_symbol(alphabet, slice_of("^"))) {
        return raised_digits(rest);
    }
    const bool is_braced = slice_starts(rest, "^{");
    const size_t begin = 1 + is_braced;
    exponent read = {.length = begin};
    while (read.length < begin + MOST_DIGITS &&
           is_digit(slice_first(slice_from(rest, read.length)))) {
        const bytes digit = slice_between(rest, read.length, read.length + 1);
        if (!is_braced && read.length > begin && has_symbol(alphabet, digit)) {
            /* In 0^21^2 it can be nothing else. */
            read.is_cut = slice_first(slice_from(rest, read.length + 1)) != '^';
            break;
        }
        read.value = 10 * read.value + (size_t)(digit.data[0] - '0');
        read.length++;
    }
    if (read.length == begin || (is_braced && slice_first(slice_from(rest, read.length)) != '}')) {
        return (exponent){0};
    }
    read.length += is_braced;
    return read;
}

size_t exponent_length(bytes rest, fsm_names alphabet) {
    return exponent_at(rest, alphabet).length;
}

outcome expand_powers(context *cx, bytes written, fsm_names alphabet, place at, note_list *notes,
                      bytes *expanded) {
    *expanded = written;
    if (written.length > LONGEST_WORD) {
        return OUTCOME_OK;
    }
    char word[LONGEST_WORD];
    size_t length = 0;
    bool has_power = false;
    bool is_cut = false;
    for (bytes rest = written; rest.length > 0;) {
        const size_t group = has_symbol(alphabet, slice_of("(")) ? 0 : bracketed_length(rest, "(");
        const bool is_group = group > 0 && exponent_length(slice_from(rest, group), alphabet) > 0;
        const size_t end = is_group ? group : character_length(rest);
        const bytes base = slice_between(rest, is_group, end - is_group);
        const exponent power = exponent_at(slice_from(rest, end), alphabet);
        for (size_t i = 0; i < (power.length > 0 ? power.value : 1); i++, length += base.length) {
            if (length + base.length > sizeof word) {
                return OUTCOME_OK;
            }
            memcpy(word + length, base.data, base.length);
        }
        has_power |= power.length > 0;
        is_cut |= power.is_cut;
        rest = slice_from(rest, end + power.length);
    }
    if (!has_power) {
        return OUTCOME_OK;
    }
    const bytes made = length > 0 ? (bytes){word, length} : slice_of("ε");
    expanded->length = made.length;
    TRY(slice_copy(cx, made, &expanded->data));
    return !is_cut ? OUTCOME_OK
                   : note_assume_first(cx, notes, "power-assumed", at, "\"%.*s\" is read as %.*s",
                                       SLICE_ARGUMENTS(written), SLICE_ARGUMENTS(*expanded));
}
