#include "grader/read/names/name_key.h"

#include <stdlib.h>
#include <utf8proc.h>

#include "grader/read/text/normalise.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

name_keys name_keys_start(context *cx) {
    return (name_keys){.tidied = text_start(cx), .key = text_start(cx)};
}

bool is_empty_set(bytes written) {
    return spells(written, MEANS_EMPTY_SET) ||
           (slice_unbracket(&written) && (written.length == 0 || spells(written, MEANS_EMPTY_SET)));
}

bool is_no_move(bytes written) {
    return written.length == 0 || spells(written, MEANS_NO_MOVE) || is_empty_set(written);
}

static int32_t without_subscript(int32_t c) {
    int32_t plain = c;
    int boundary = 0;
    const bool lowered = utf8proc_get_property(c)->decomp_type == UTF8PROC_DECOMP_TYPE_SUB;
    return lowered && utf8proc_decompose_char(c, &plain, 1, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT,
                                              &boundary) == 1
               ? plain
               : c;
}

/* Spaces go, but in brackets one between two names is a comma. So is a semicolon. */
static void tidy(text *out, bytes name, bool bracketed, bool fold) {
    bool spaced = false;
    for (size_t at = 0; at < name.length;) {
        int32_t c = 0;
        const size_t length = character_at(name, at, &c);
        const char first = name.data[at];
        const bool between_digits = out->length > 0 && is_digit(out->data[out->length - 1]) &&
                                    (is_digit(first) || (first == '_' && at + 1 < name.length &&
                                                         is_digit(name.data[at + 1])));
        at += length > 0 ? length : 1;
        if (length == 0 || is_space(first) || (first == '_' && !between_digits)) {
            spaced |= is_space(first);
            continue;
        }
        if (spaced && (bracketed || between_digits) && !is_among(first, ",;") && out->length > 0 &&
            out->data[out->length - 1] != ',') {
            text_add_char(out, ',');
        }
        spaced = false;
        c = c == ';' ? ',' : without_subscript(c);
        add_code_point(out, fold ? utf8proc_tolower(c) : c);
    }
}

static int compare_members(const void *left, const void *right) {
    const bytes *a = left;
    const bytes *b = right;
    const int order = memcmp(a->data, b->data, a->length < b->length ? a->length : b->length);
    return order != 0 ? order : (a->length > b->length) - (a->length < b->length);
}

/* The length of a leading A or q12, or else of the whole. */
static size_t piece_length(bytes rest) {
    size_t length = slice_run_end(rest, 1, is_digit);
    return is_upper(rest.data[0]) || (is_letter(rest.data[0]) && length > 1) ? length : rest.length;
}

static outcome sort_members(name_keys *keys, bytes list, bool by_pieces) {
    context *cx = keys->key.cx;
    size_t count = 0;
    for (bytes member; slice_next_item(&list, commas_only, &member);) {
        while (member.length > 0) {
            const size_t length = by_pieces ? piece_length(member) : member.length;
            TRY(APPEND(cx, keys->members, count, keys->member_capacity,
                       slice_between(member, 0, length)));
            member = slice_from(member, length);
        }
    }
    if (count > 1) {
        qsort(keys->members, count, sizeof *keys->members, compare_members);
    }
    for (size_t i = 0; i < count; i++) {
        text_add(&keys->key, i > 0 ? "," : "");
        text_add_bytes(&keys->key, keys->members[i].data, keys->members[i].length);
    }
    return OUTCOME_OK;
}

outcome name_key(name_keys *keys, bytes name, key_kind kind, bytes *key) {
    if (kind == KEY_EXACT || is_empty_set(name)) {
        *key = kind == KEY_EXACT ? name : slice_of("∅");
        return OUTCOME_OK;
    }
    keys->tidied.length = 0;
    keys->key.length = 0;
    const bool bracketed = slice_unbracket(&name);
    tidy(&keys->tidied, name, bracketed, kind == KEY_FOLDED);
    TRY(text_finish_slice(&keys->tidied, key));
    if (kind == KEY_FOLDED && slice_is_number(*key)) {
        while (key->length > 1 && slice_skip(key, "0")) {
        }
    }
    if (kind == KEY_FOLDED && slice_is(*key, "qo")) {
        *key = slice_of("q0");
    }
    if (kind == KEY_TIDY || (kind != KEY_PIECES && !slice_holds(*key, ","))) {
        return OUTCOME_OK;
    }
    TRY(sort_members(keys, *key, kind == KEY_PIECES));
    return text_finish_slice(&keys->key, key);
}
