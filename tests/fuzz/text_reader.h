/* Runs a reader of decoded text without hints and with them. */
#ifndef TESTS_FUZZ_TEXT_READER_H
#define TESTS_FUZZ_TEXT_READER_H

#include <stdlib.h>

#include "grader/read/read.h"
#include "grader/read/text/decode.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef outcome text_reader(context *cx, bytes decoded_text, const read_hints *hints,
                            reading *result);

static inline void fuzz_text_reader(text_reader *reader, const uint8_t *data, size_t size) {
    static const char *const symbols[] = {"+", "0", "1", "a", "b", "coin"};
    const read_hints hints[] = {{.plus = PLUS_REPEAT},
                                {.alphabet = {5, symbols}},
                                {.alphabet = {5, symbols + 1}, .plus = PLUS_UNION}};
    limits small = answer_limits;
    small.states = 2000;
    small.steps = 100000;
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        context cx;
        context_init(&cx, &small);
        reading result = {0};
        bytes decoded;
        outcome status =
            decode_text(&cx, (bytes){(const char *)data, size}, &result.notes, &decoded);
        if (status == OUTCOME_OK) {
            status = reader(&cx, decoded, &hints[i], &result);
        }
        if (status == OUTCOME_FAILED ||
            (status == OUTCOME_OK && result.machine.state_count > small.states)) {
            abort();
        }
        context_release(&cx);
    }
}

#endif
