/* Holds ways of writing a machine against its plain table. */
#ifndef TESTS_GRADER_READ_EXAMPLES_H
#define TESTS_GRADER_READ_EXAMPLES_H

#include "tests/grader/read/formats.h"

typedef struct {
    const char *written;
    /* As codes_of() gives them. */
    const char *notes;
} example;

static inline read_hints question(context *cx, const char *symbols, machine_form form,
                                  const char *outputs) {
    read_hints hints = hints_over(cx, symbols);
    hints.form = form;
    hints.outputs = hints_over(cx, outputs).alphabet;
    return hints;
}

static inline void expect_all(context *cx, read_hints hints, const char *plain,
                              const example *cases, size_t count) {
    reading meant;
    REQUIRE_OK(read_machine(cx, slice_of(plain), &hints, &meant));
    for (const example *each = cases; each < cases + count; each++) {
        reading read;
        if (read_machine(cx, slice_of(each->written), &hints, &read) != OUTCOME_OK) {
            cr_expect_fail("%s\n%s", cx->trouble.message, each->written);
            continue;
        }
        const char *notes = codes_of(cx, &read.notes);
        cr_expect(read.machine.state_count == meant.machine.state_count &&
                      same_language(cx, &read.machine, &meant.machine),
                  "misread:\n%s", each->written);
        cr_expect_str_eq(notes, each->notes, "notes \"%s\" on\n%s", notes, each->written);
    }
}

#endif
