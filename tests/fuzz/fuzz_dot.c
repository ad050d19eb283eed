/* DOT graphs, and the languages that are refused by name. */
#include "grader/read/dot/dot.h"
#include "grader/read/text/source_code.h"
#include "tests/fuzz/text_reader.h"

static outcome sniff_and_read(context *cx, bytes decoded_text, const read_hints *hints,
                              reading *result) {
    (void)holds_mermaid(decoded_text);
    (void)holds_python(decoded_text);
    (void)holds_json(decoded_text);
    return read_dot(cx, decoded_text, hints, result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_text_reader(sniff_and_read, data, size);
    return 0;
}
