#include "grader/assess/feedback/surplus.h"

#include "core/refine.h"
#include "core/transform.h"
#include "core/trim.h"

static outcome classes_of(context *cx, const fsm_machine *machine, fsm_dfa *dfa,
                          fsm_partition *classes) {
    TRY_CORE(cx, fsm_dfa_from_machine(&cx->work, machine, dfa));
    return from_core(cx, fsm_equivalent_states(&cx->work, dfa, classes));
}

static bool is_entered(const fsm_machine *machine, fsm_state state) {
    for (uint32_t i = 0; i < machine->first_move[machine->state_count]; i++) {
        if (machine->moves[i].target.id == state.id) {
            return true;
        }
    }
    return false;
}

/* A start that nothing enters gives only the first output, so a state with its moves can stand in.
 */
static outcome find_spare_start(context *cx, const fsm_machine *moore, surplus *found) {
    const fsm_state start = moore->starts.states[0];
    if (is_entered(moore, start)) {
        return OUTCOME_OK;
    }
    fsm_machine mealy;
    fsm_dfa dfa;
    fsm_partition classes;
    TRY_CORE(cx, fsm_to_mealy(arena_of(cx), moore, &mealy));
    TRY(classes_of(cx, &mealy, &dfa, &classes));
    for (uint32_t id = 0; id < moore->state_count; id++) {
        if (id != start.id && classes.block_of[id] == classes.block_of[start.id]) {
            found->original = start;
            found->twin = (fsm_state){id};
            break;
        }
    }
    return OUTCOME_OK;
}

outcome find_surplus(context *cx, const fsm_machine *machine, bool ignore_first_output,
                     surplus *found) {
    *found = (surplus){FSM_NO_STATE, FSM_NO_STATE, FSM_NO_STATE, false};
    const bool *reachable;
    fsm_dfa dfa;
    fsm_partition classes;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), machine, &reachable));
    TRY(classes_of(cx, machine, &dfa, &classes));
    /* One more than the id of the class's first reachable state. */
    uint32_t *first_in_class = NEW_ZEROED(cx, uint32_t, classes.block_count);
    if (first_in_class == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t id = 0; id < machine->state_count; id++) {
        uint32_t *first = &first_in_class[classes.block_of[id]];
        if (!reachable[id]) {
            found->unreachable.id = found->unreachable.id == FSM_NONE ? id : found->unreachable.id;
        } else if (*first == 0) {
            *first = id + 1;
        } else if (found->twin.id == FSM_NONE) {
            found->original = (fsm_state){*first - 1};
            found->twin = (fsm_state){id};
        }
    }
    const fsm_state dead = fsm_dfa_dead_state(&dfa);
    found->draws_dead_state = dead.id != FSM_NONE && first_in_class[classes.block_of[dead.id]] > 0;
    if (ignore_first_output && machine->kind == FSM_MOORE && surplus_is_none(found)) {
        return find_spare_start(cx, machine, found);
    }
    return OUTCOME_OK;
}
