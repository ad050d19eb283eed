#include "grader/read/regex/counts.h"

#include <stdlib.h>

#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

enum { MOST_RECOUNTED = 16, LONGEST_COUNT = 4, LONGEST_UNIT = 200, LONGEST_EXPRESSION = 2000 };

/* Puts `replacement` in the place of `span`, which is a part of `whole`. */
static outcome add_recounted(context *cx, bytes whole, bytes span, const char *replacement,
                             int step, recounted_list *list) {
    const size_t offset = (size_t)(span.data - whole.data);
    const char *expression = replacement == NULL
                                 ? NULL
                                 : format_string(cx, "%.*s%s%s", (int)offset, whole.data,
                                                 replacement, span.data + span.length);
    return expression == NULL ? out_of_memory(cx)
                              : APPEND(cx, list->items, list->count, list->capacity,
                                       ((recounted){expression, offset, step}));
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

static bool starts_with_repeat(bytes rest) {
    static const char *const repeats[] = {"*", "+", "?", "^", "{", "⁺", NULL};
    return slice_prefix_among(rest, repeats) > 0 || superscript_value(rest) >= 0;
}

/* How often `unit` stands in a row at the start of `rest`, leaving out a copy under a star. */
static size_t count_copies(bytes rest, bytes unit) {
    size_t copies = 0;
    while (strncmp(rest.data, unit.data, unit.length) == 0) {
        rest = slice_from(rest, unit.length);
        if (starts_with_repeat(rest)) {
            break;
        }
        copies++;
    }
    return copies;
}

/* Σ, or the shortest piece with matched brackets that is written twice or more; else empty. */
static bytes counted_unit(bytes rest) {
    const bytes any = slice_of("Σ");
    if (count_copies(rest, any) > 0) {
        return (bytes){rest.data, any.length};
    }
    size_t depth = 0;
    for (bytes unit = {rest.data, 1}; unit.length <= LONGEST_UNIT && 2 * unit.length <= rest.length;
         unit.length++) {
        const char last = unit.data[unit.length - 1];
        if (depth == 0 && is_among(last, ")]}|")) {
            break;
        }
        track_brackets(slice_from(unit, unit.length - 1), PLAIN_BRACKETS, &depth);
        if (depth == 0 && count_copies(rest, unit) >= 2) {
            return unit;
        }
    }
    return (bytes){rest.data, 0};
}

static outcome recount_copies(context *cx, bytes whole, bytes rest, size_t *taken,
                              recounted_list *list) {
    const bytes unit = counted_unit(rest);
    if (unit.length == 0) {
        return OUTCOME_OK;
    }
    *taken = count_copies(rest, unit) * unit.length;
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
        if (superscript_value(rest) >= 0) {
            const bytes span = {rest.data, character_length(rest)};
            TRY(recount_number(cx, whole, span, superscript_value(rest), true, list));
        }
        TRY(recount_copies(cx, whole, rest, &taken, list));
    }
    return OUTCOME_OK;
}
