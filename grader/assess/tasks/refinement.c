#include "grader/assess/tasks/refinement.h"

#include "core/trim.h"
#include "grader/assess/task.h"

outcome refinement_prepare(context *cx, problem *question) {
    refinement *key = NEW_ZEROED(cx, refinement, 1);
    if (key == NULL) {
        return out_of_memory(cx);
    }
    TRY(question_states_required(cx, question, DEAD_STATE_NAMED, &key->states));
    const fsm_machine *machine = &key->states.machine;
    if (!fsm_is_deterministic(machine)) {
        return REFUSE_PROBLEM(cx, question,
                              "the task %s needs a deterministic machine in `given`; "
                              "`fsmgrade convert FILE --to dfa` makes one",
                              question->task->name);
    }
    const bool *reachable;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), machine, &reachable));
    TRY_CORE(cx, fsm_dfa_from_machine(&cx->work, machine, &key->dfa));
    TRY_CORE(cx, fsm_refinement_rounds(&cx->work, &key->dfa, &key->rounds));
    bool *required = NEW_ZEROED(cx, bool, key->dfa.state_count);
    if (required == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t id = 0; id < machine->state_count; id++) {
        required[id] = reachable[id];
    }
    key->required = required;
    question->prepared = key;
    return OUTCOME_OK;
}
