/* TikZ pictures. */
#include "grader/read/tikz/tikz.h"
#include "tests/fuzz/text_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_text_reader(read_tikz, data, size);
    return 0;
}
