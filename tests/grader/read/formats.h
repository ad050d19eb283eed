/* What the tests of expressions and JFLAP files share. */
#ifndef TESTS_GRADER_READ_FORMATS_H
#define TESTS_GRADER_READ_FORMATS_H

#include "core/equivalence.h"
#include "grader/read/read.h"
#include "grader/read/regex/regex.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"
#include "tests/support/require.h"

/* `symbols` are set off by spaces. */
static inline read_hints hints_over(context *cx, const char *symbols) {
    const char **items = NEW(cx, const char *, strlen(symbols));
    fsm_names list = {0, items};
    bytes item;
    for (bytes rest = slice_of(symbols); rest.length > 0; slice_skip(&rest, " ")) {
        item = slice_between(rest, 0, slice_find(rest, " "));
        rest = slice_from(rest, item.length);
        REQUIRE_OK(slice_copy(cx, item, &items[list.count++]));
    }
    read_hints hints = {0};
    REQUIRE_OK(fsm_alphabet_make(arena_of(cx), list, &hints.alphabet));
    return hints;
}

static inline bool same_language(context *cx, const fsm_machine *left, const fsm_machine *right) {
    fsm_comparison comparison;
    REQUIRE_OK(fsm_compare(&cx->work, left, right, (fsm_compare_options){0}, &comparison));
    return comparison.verdict == FSM_EQUIVALENT;
}

/* `plain` has only symbols, quotes, ε, ∅, | and *. */
static inline bool has_language(context *cx, const reading *read, const char *plain) {
    reading expected;
    REQUIRE_OK(read_regex(cx, plain, NOWHERE, &(read_hints){0}, &expected));
    return same_language(cx, &read->machine, &expected.machine);
}

/* Their codes, set off by spaces, with ? after an assumption. */
static inline const char *codes_of(context *cx, const note_list *notes) {
    text out = text_start(cx);
    for (size_t i = 0; i < notes->count; i++) {
        text_addf(&out, "%s%s%s", i > 0 ? " " : "", notes->items[i].code,
                  notes->items[i].assumption ? "?" : "");
    }
    return out.length > 0 ? out.data : "";
}

#endif
