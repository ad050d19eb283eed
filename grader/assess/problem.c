#include "grader/assess/problem.h"

#include "grader/assess/sealed.h"
#include "grader/assess/task.h"

const char *const operation_names[FSM_DIFFERENCE + 1] = {
    [FSM_UNION] = "union", [FSM_INTERSECTION] = "intersection", [FSM_DIFFERENCE] = "difference"};

outcome problem_check_symbols(context *cx, const problem *question, fsm_names symbols,
                              const char *role) {
    for (uint32_t i = 0; i < symbols.count; i++) {
        const char *symbol = symbols.items[i];
        if (fsm_alphabet_find(question->alphabet, symbol) == FSM_NONE) {
            return REFUSE_PROBLEM(cx, question,
                                  "%s uses the symbol \"%s\", which is not in the `alphabet`", role,
                                  symbol);
        }
    }
    return OUTCOME_OK;
}

outcome problem_widen(context *cx, const problem *question, const fsm_machine *machine,
                      const char *role, fsm_machine *widened) {
    TRY(problem_check_symbols(cx, question, machine->symbols, role));
    const fsm_machine narrow = *machine;
    return from_core(cx,
                     fsm_widen(arena_of(cx), &narrow, question->alphabet, narrow.outputs, widened));
}

fsm_kind problem_kind(const problem *question) {
    if (question->sealed != NULL) {
        return question->sealed->kind;
    }
    return question->has_reference ? question->reference.kind : question->given[0].machine.kind;
}
