/* Files that hold a regular expression. */
#include "grader/read/regex/regex_text.h"
#include "tests/fuzz/text_reader.h"

static outcome sniff_and_read(context *cx, bytes decoded_text, const read_hints *hints,
                              reading *result) {
    bool likely = false;
    TRY(regex_text_likely(cx, decoded_text, &likely));
    return regex_text_read(cx, decoded_text, hints, result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_text_reader(sniff_and_read, data, size);
    return 0;
}
