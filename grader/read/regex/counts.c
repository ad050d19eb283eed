#include "grader/read/regex/counts.h"

#include <stdlib.h>

#include "grader/support/slice.h"
#include "grader/support/text.h"

enum { MOST_RECOUNTED = 16, LONGEST_COUNT = 4, LONGEST_EXPRESSION = 2000 };

static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", NULL};

/* Puts `replacement` in the place of `span`, which is a part of `whole`. */
static outcome add_recounted(context *cx, bytes whole, bytes span, const char *replacement,
                             int step, recounted_list *list) {
    const size_t offset = (size_t)(span.data - whole.data);
    const char *expression = replacement == NULL
                                 ? NULL
                                 : format_string(cx, "%.*s%s%s", (int)offset, whole.data,
                                                 replacement, span.data + span.length);
    list->items = fsm_arena_grow(arena_of(cx), list->items, &list->capacity, list->count + 1,
                                 sizeof *list->items);
    if (expression == NULL || list->items == NULL) {
        return out_of_memory(cx);
    }
    list->items[list->count++] = (recounted){expression, offset, step};
    return OUTCOME_OK;
}

static outcome recount_number(context *cx, bytes whole, bytes span, long count, bool raised,
                              recounted_list *list) {
    for (int step = count > 0 ? -1 : 1; step <= 1; step += 2) {
        const char *number = format_string(cx, raised ? "^{%ld}" : "%ld", count + step);
        TRY(add_recounted(cx, whole, span, number, step, list));
    }
    return OUTCOME_OK;
}

/* The length of the {m,n} that starts the slice, unless it is a set of symbols such as {0,1}. */
static size_t count_braces_length(bytes rest) {
    const size_t inside = slice_first(rest) == '{' ? strspn(rest.data + 1, "0123456789, ") : 0;
    const bool closes = inside > 0 && rest.data[inside + 1] == '}';
    return closes && !slice_starts(rest, "{0,1}") && !is_among(rest.data[inside + 2], "*^")
               ? inside + 2
               : 0;
}

static outcome recount_digits(context *cx, bytes whole, bytes span, recounted_list *list) {
    for (size_t at = 0; at < span.length; at++) {
        const bytes digits = {span.data + at, strspn(span.data + at, "0123456789")};
        if (digits.length > 0 && digits.length <= LONGEST_COUNT) {
            TRY(recount_number(cx, whole, digits, strtol(digits.data, NULL, 10), false, list));
        }
        at += digits.length;
    }
    return OUTCOME_OK;
}

/* Σ, or a group that is written twice or more, without a star after it. */
static outcome recount_copies(context *cx, bytes whole, bytes rest, size_t *taken,
                              recounted_list *list) {
    static const char *const repeats[] = {"*", "+", "?", "^", "{", "⁺", NULL};
    const bool any = slice_starts(rest, "Σ");
    const bytes unit = {rest.data, any ? strlen("Σ") : bracketed_length(rest, "([")};
    size_t copies = 0;
    for (bytes after = rest; unit.length > 0 && strncmp(after.data, unit.data, unit.length) == 0;
         copies++) {
        after = slice_from(after, unit.length);
        if (slice_prefix_among(after, repeats) + slice_prefix_among(after, superscripts) > 0) {
            break;
        }
    }
    if (copies < (any ? 1 : 2)) {
        return OUTCOME_OK;
    }
    *taken = copies * unit.length;
    const char *copy = NULL;
    TRY(slice_copy(cx, unit, &copy));
    TRY(add_recounted(cx, whole, unit, "", -1, list));
    return add_recounted(cx, whole, (bytes){unit.data, 0}, copy, 1, list);
}

outcome list_recounted(context *cx, const char *expression, recounted_list *list) {
    const bytes whole = slice_of(expression);
    *list = (recounted_list){0};
    for (size_t at = 0, taken = 0;
         at < whole.length && at < LONGEST_EXPRESSION && list->count < MOST_RECOUNTED;
         at += taken) {
        const bytes rest = slice_from(whole, at);
        taken = at > 0 ? count_braces_length(rest) : 0;
        if (slice_first(rest) == '^' && at > 0) {
            taken = 1 + strspn(rest.data + 1, "0123456789");
        }
        if (taken > 0) {
            TRY(recount_digits(cx, whole, (bytes){rest.data, taken}, list));
            continue;
        }
        taken = 1;
        for (long digit = 0; superscripts[digit] != NULL; digit++) {
            if (slice_starts(rest, superscripts[digit])) {
                const bytes span = {rest.data, strlen(superscripts[digit])};
                TRY(recount_number(cx, whole, span, digit, true, list));
            }
        }
        TRY(recount_copies(cx, whole, rest, &taken, list));
    }
    return OUTCOME_OK;
}
