/* JFLAP files. */
#include "grader/read/jflap/jflap.h"
#include "tests/fuzz/text_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_text_reader(read_jflap, data, size);
    return 0;
}
