#include "grader/support/slice.h"

enum { LONGEST_SHOWN = 60, LONGEST_SYMBOL = 64 };

bytes slice_strip(bytes whole, const char *leading, const char *trailing) {
    while (is_among(slice_first(whole), leading)) {
        whole = slice_from(whole, 1);
    }
    while (is_among(slice_last(whole), trailing)) {
        whole.length--;
    }
    return whole;
}

bytes slice_trim(bytes whole) {
    while (is_space(slice_first(whole))) {
        whole = slice_from(whole, 1);
    }
    while (is_space(slice_last(whole))) {
        whole.length--;
    }
    return whole;
}

bool slice_starts(bytes whole, const char *prefix) {
    for (size_t i = 0; prefix[i] != '\0'; i++) {
        if (i == whole.length || whole.data[i] != prefix[i]) {
            return false;
        }
    }
    return true;
}

bool slice_is(bytes whole, const char *string) {
    return slice_starts(whole, string) && strlen(string) == whole.length;
}

bool slice_is_among(bytes whole, const char *const *strings) {
    while (*strings != NULL && !slice_is(whole, *strings)) {
        strings++;
    }
    return *strings != NULL;
}

bool slice_equal_but_for_case(bytes left, bytes right) {
    if (left.length != right.length) {
        return false;
    }
    for (size_t i = 0; i < left.length; i++) {
        if (lower_case(left.data[i]) != lower_case(right.data[i])) {
            return false;
        }
    }
    return true;
}

bool slice_ends(bytes whole, const char *suffix) {
    const size_t length = strlen(suffix);
    return length <= whole.length && slice_starts(slice_from(whole, whole.length - length), suffix);
}

bool slice_skip(bytes *whole, const char *prefix) {
    if (!slice_starts(*whole, prefix)) {
        return false;
    }
    *whole = slice_from(*whole, strlen(prefix));
    return true;
}

bool slice_drop(bytes *whole, const char *suffix) {
    if (!slice_ends(*whole, suffix)) {
        return false;
    }
    whole->length -= strlen(suffix);
    return true;
}

bool slice_unwrap(bytes *whole, const char *prefix, const char *suffix) {
    bytes inner = *whole;
    if (!slice_skip(&inner, prefix) || !slice_drop(&inner, suffix)) {
        return false;
    }
    *whole = inner;
    return true;
}

size_t slice_prefix_among(bytes whole, const char *const *prefixes) {
    for (; *prefixes != NULL; prefixes++) {
        if (slice_starts(whole, *prefixes)) {
            return strlen(*prefixes);
        }
    }
    return 0;
}

size_t slice_find_any(bytes whole, const char *set) {
    size_t at = 0;
    while (at < whole.length && !is_among(whole.data[at], set)) {
        at++;
    }
    return at;
}

size_t slice_find(bytes whole, const char *needle) {
    for (size_t i = 0; i < whole.length; i++) {
        if (whole.data[i] == needle[0] && slice_starts(slice_from(whole, i), needle)) {
            return i;
        }
    }
    return whole.length;
}

bool slice_holds(bytes whole, const char *needle) {
    return slice_find(whole, needle) < whole.length;
}

size_t slice_run_end(bytes whole, size_t begin, bool (*fit)(char)) {
    while (begin < whole.length && fit(whole.data[begin])) {
        begin++;
    }
    return begin;
}

bool slice_made_of(bytes whole, const char *set) {
    for (size_t i = 0; i < whole.length; i++) {
        if (!is_among(whole.data[i], set)) {
            return false;
        }
    }
    return whole.length > 0;
}

bool slice_is_number(bytes whole) {
    return slice_made_of(whole, "0123456789");
}

size_t slice_characters(bytes whole) {
    size_t count = 0;
    for (size_t i = 0; i < whole.length; i++) {
        count += !continues_character(whole.data[i]);
    }
    return count;
}

size_t character_length(bytes rest) {
    return slice_run_end(rest, 1, continues_character);
}

bool slice_next_line(bytes *rest, bytes *line) {
    if (rest->length == 0) {
        return false;
    }
    const char *end = memchr(rest->data, '\n', rest->length);
    *line = (bytes){rest->data, end != NULL ? (size_t)(end - rest->data) : rest->length};
    *rest = slice_from(*rest, line->length + (end != NULL));
    return true;
}

int slice_shown_length(bytes whole) {
    size_t length = whole.length < LONGEST_SHOWN ? whole.length : LONGEST_SHOWN;
    while (length > 0 && length < whole.length && continues_character(whole.data[length])) {
        length--;
    }
    return (int)length;
}

size_t opening_bracket(bytes rest) {
    const char first = slice_first(rest);
    if (first == '{' || first == '[' || first == '(') {
        return 1;
    }
    if (first == '<') {
        /* Not the head of an arrow. */
        return rest.length > 1 && is_alphanumeric(rest.data[1]);
    }
    return !is_ascii(first) && slice_starts(rest, "⟨") ? strlen("⟨") : 0;
}

static size_t closing_bracket(bytes rest) {
    const char first = slice_first(rest);
    if (first == '}' || first == ']' || first == ')' || first == '>') {
        return 1;
    }
    return !is_ascii(first) && slice_starts(rest, "⟩") ? strlen("⟩") : 0;
}

void track_brackets(bytes rest, const char *kinds, size_t *depth) {
    static const char openers[] = "{[(<";
    static const char closers[] = "}])>";
    const char c = slice_first(rest);
    if (is_alphanumeric(c)) {
        return;
    }
    if (opening_bracket(rest) > 0) {
        *depth += is_among((char)(is_ascii(c) ? c : '<'), kinds);
    } else if (*depth > 0 && closing_bracket(rest) > 0) {
        *depth -= is_among(openers[strchr(closers, is_ascii(c) ? c : '>') - closers], kinds);
    }
}

size_t bracketed_length(bytes rest, const char *kinds) {
    size_t depth = 0;
    for (size_t at = 0; at < rest.length; at++) {
        track_brackets(slice_from(rest, at), kinds, &depth);
        if (depth == 0) {
            return at == 0 ? 0 : at + closing_bracket(slice_from(rest, at));
        }
    }
    return 0;
}

bool slice_unbracket(bytes *whole) {
    if (whole->length == 0 || bracketed_length(*whole, ANY_BRACKET) != whole->length) {
        return false;
    }
    const size_t closing = is_ascii(slice_last(*whole)) ? 1 : strlen("⟩");
    *whole = slice_trim(slice_between(*whole, opening_bracket(*whole), whole->length - closing));
    return true;
}

bytes without_quotes(bytes whole) {
    const bool quoted =
        whole.length > 2 && is_among(whole.data[0], "'\"") && slice_last(whole) == whole.data[0];
    return quoted ? slice_between(whole, 1, whole.length - 1) : whole;
}

size_t slice_find_outside(bytes whole, const char *const *separators) {
    size_t depth = 0;
    for (size_t at = 0; at < whole.length; at++) {
        const bytes here = slice_from(whole, at);
        if (depth == 0 && slice_prefix_among(here, separators) > 0) {
            return at;
        }
        track_brackets(here, ANY_BRACKET, &depth);
    }
    return whole.length;
}

const char *const commas_only[] = {",", NULL};
const char *const commas_or_semicolons[] = {",", ";", NULL};
const char *const spaces_only[] = {" ", NULL};

bool slice_next_item(bytes *rest, const char *const *separators, bytes *item) {
    while (rest->length > 0) {
        const size_t end = slice_find_outside(*rest, separators);
        *item = slice_trim(slice_between(*rest, 0, end));
        *rest = slice_from(*rest, end + slice_prefix_among(slice_from(*rest, end), separators));
        if (item->length > 0) {
            return true;
        }
    }
    return false;
}

bool has_symbol(fsm_names alphabet, bytes symbol) {
    char name[LONGEST_SYMBOL + 1];
    if (symbol.length == 0 || symbol.length > LONGEST_SYMBOL) {
        return false;
    }
    memcpy(name, symbol.data, symbol.length);
    name[symbol.length] = '\0';
    return fsm_alphabet_find(alphabet, name) != FSM_NONE;
}

outcome slice_copy(context *cx, bytes whole, const char **string) {
    *string = whole.length == 0 ? "" : fsm_arena_string(arena_of(cx), whole.data, whole.length);
    return *string != NULL ? OUTCOME_OK : out_of_memory(cx);
}
