/* Pushdown automata as text. */
#include "tests/fuzz/context_free_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_context_free_reader(FORM_PDA, data, size);
    return 0;
}
