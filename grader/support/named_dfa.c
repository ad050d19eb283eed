#include "grader/support/named_dfa.h"

#include "grader/support/text.h"

outcome machine_of_dfa(context *cx, const fsm_dfa *dfa, fsm_machine *machine) {
    const char **names = NEW(cx, const char *, dfa->state_count);
    if (names == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t id = 0; id < dfa->state_count; id++) {
        names[id] = format_string(cx, "q%u", id);
        if (names[id] == NULL) {
            return out_of_memory(cx);
        }
    }
    return from_core(cx, fsm_dfa_to_machine(arena_of(cx), dfa, (fsm_names){dfa->state_count, names},
                                            FSM_NO_STATE, machine));
}
