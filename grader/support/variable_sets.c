#include "grader/support/variable_sets.h"

#include "grader/support/text.h"

const char *variable_set_text(context *cx, const fsm_grammar *grammar, fsm_variable_set set) {
    text out = text_start(cx);
    for (uint32_t v = 0; v < grammar->variables.count; v++) {
        if (fsm_set_has(set, v)) {
            text_addf(&out, "%c%s", out.length == 0 ? '{' : ',', grammar->variables.items[v]);
        }
    }
    text_add(&out, set == 0 ? "∅" : "}");
    return out.failed ? NULL : out.data;
}
