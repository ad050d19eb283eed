/* Looks at and narrows a run of bytes without copying it. */
#ifndef GRADER_SUPPORT_SLICE_H
#define GRADER_SUPPORT_SLICE_H

#include <string.h>

#include "core/names.h"
#include "grader/support/context.h"

/* A NULL-terminated list of spellings, which lasts to the end of the block. */
#define SPELT(...) ((const char *const[]){__VA_ARGS__, NULL})

/* For "%.*s" in a message. A very long slice is cut. */
#define SLICE_ARGUMENTS(slice) slice_shown_length(slice), (slice).data

/* Unlike those of ctype.h, these take a plain char and ignore the locale. */
static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

static inline bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

static inline bool is_letter(char c) {
    return is_upper(c) || is_lower(c);
}

static inline bool is_alphanumeric(char c) {
    return is_letter(c) || is_digit(c);
}

static inline bool is_ascii(char c) {
    return (unsigned char)c < 0x80;
}

static inline bool is_space(char c) {
    return c == ' ' || c == '\t' || c == '\n';
}

static inline bool is_among(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

static inline bool continues_character(char c) {
    return ((unsigned char)c & 0xC0) == 0x80;
}

static inline char lower_case(char c) {
    return (char)(is_upper(c) ? c - 'A' + 'a' : c);
}

static inline char upper_case(char c) {
    return (char)(is_lower(c) ? c - 'a' + 'A' : c);
}

/* The digit that a letter is typed for by mistake, or NUL. */
static inline char digit_like(char c) {
    return (char)(c == 'O' ? '0' : c == 'l' ? '1' : '\0');
}

static inline bytes slice_of(const char *string) {
    return (bytes){string, strlen(string)};
}

static inline bytes slice_between(bytes whole, size_t begin, size_t end) {
    return (bytes){whole.data + begin, end - begin};
}

static inline bytes slice_from(bytes whole, size_t begin) {
    return slice_between(whole, begin, whole.length);
}

/* NUL for an empty slice. */
static inline char slice_first(bytes whole) {
    return (char)(whole.length > 0 ? whole.data[0] : '\0');
}

static inline char slice_last(bytes whole) {
    return (char)(whole.length > 0 ? whole.data[whole.length - 1] : '\0');
}

/* Without the bytes of `leading` at its start, and those of `trailing` at its end. */
bytes slice_strip(bytes whole, const char *leading, const char *trailing);
bytes slice_trim(bytes whole);
bool slice_is(bytes whole, const char *string);
bool slice_is_among(bytes whole, const char *const *strings);
bool slice_equal_but_for_case(bytes left, bytes right);
bool slice_starts(bytes whole, const char *prefix);
bool slice_ends(bytes whole, const char *suffix);
/* These narrow `whole` if it has the prefix or suffix, and say whether it had. */
bool slice_skip(bytes *whole, const char *prefix);
bool slice_drop(bytes *whole, const char *suffix);
/* The same for both at once. Unless it has both, it stays as it is. */
bool slice_unwrap(bytes *whole, const char *prefix, const char *suffix);
/* The length of the first of `prefixes` (NULL-terminated) that starts the slice, or 0. */
size_t slice_prefix_among(bytes whole, const char *const *prefixes);
/* Where the first byte of `set` is, or the slice's length. */
size_t slice_find_any(bytes whole, const char *set);
/* Where `needle` first is, or the slice's length. */
size_t slice_find(bytes whole, const char *needle);
bool slice_holds(bytes whole, const char *needle);
/* Where the run of bytes that `fit` ends, from `begin` on. */
size_t slice_run_end(bytes whole, size_t begin, bool (*fit)(char));
/* Whether the slice is not empty and has only bytes of `set`. */
bool slice_made_of(bytes whole, const char *set);
bool slice_is_number(bytes whole);
size_t slice_characters(bytes whole);
/* In bytes, of the character that starts a slice which is not empty. */
size_t character_length(bytes rest);
/* Takes the next line, without its end, off `rest`. False when none is left. */
bool slice_next_line(bytes *rest, bytes *line);
int slice_shown_length(bytes whole);

/* The length of the bracket that starts the slice, or 0. They are {}, [], (), <> and ⟨⟩. */
size_t opening_bracket(bytes rest);

/* The one bracket scanner. `kinds` lists the opening brackets that count; < stands for ⟨ too. */
#define ANY_BRACKET "{[(<"
#define PLAIN_BRACKETS "{[("
/* Updates `depth` for the character that starts `rest`. A bracket that closes nothing is text. */
void track_brackets(bytes rest, const char *kinds, size_t *depth);
/* The length of the group that starts the slice, with its brackets; 0 if none does or it is open.
 */
size_t bracketed_length(bytes rest, const char *kinds);
/* Where the first of `separators` (NULL-terminated) is outside brackets, or the slice's length. */
size_t slice_find_outside(bytes whole, const char *const *separators);

/* Takes off, and trims inside, one pair of brackets that holds the whole slice. */
bool slice_unbracket(bytes *whole);
/* Without the ' or " around it, if it has them and something between. */
bytes without_quotes(bytes whole);
/*
 * Takes the next item off a list, trimmed. Items end at any of `separators` (NULL-terminated) that
 * is outside brackets. Empty items are passed over.
 */
bool slice_next_item(bytes *rest, const char *const *separators, bytes *item);
extern const char *const commas_only[], *const commas_or_semicolons[], *const spaces_only[];

/* Whether an alphabet, which may be unknown and so empty, has this symbol. */
bool has_symbol(fsm_names alphabet, bytes symbol);
outcome slice_copy(context *cx, bytes whole, const char **string);

#endif
