#include "grader/assess/feedback/final_marks.h"

#include "core/determinize.h"

bool has_no_final_marks(const wrong_answer *wrong) {
    const fsm_machine *machine = &wrong->written;
    if (machine->kind != FSM_ACCEPTOR || is_expression(wrong)) {
        return false;
    }
    for (uint32_t state = 0; state < machine->state_count; state++) {
        if (machine->final[state]) {
            return false;
        }
    }
    return true;
}

static bool holds_candidate(fsm_state_set set, const bool *ruled_out) {
    for (uint32_t i = 0; i < set.count; i++) {
        if (!ruled_out[set.states[i].id]) {
            return true;
        }
    }
    return false;
}

/* The best choice is every state that no rejected word reaches; each accepted word needs one. */
static fsm_status marks_suffice(fsm_workspace *work, const wrong_answer *wrong, bool *suffice) {
    fsm_dfa subsets;
    const fsm_state_set *members = NULL;
    FSM_TRY(fsm_determinize(work, &wrong->written, &subsets, &members));
    fsm_pairing pairing;
    FSM_TRY(fsm_pair_up(work, wrong->reference, &subsets, &pairing));
    bool *ruled_out = FSM_NEW_ZEROED(&work->arena, bool, wrong->written.state_count);
    if (ruled_out == NULL) {
        return FSM_NO_MEMORY;
    }
    const bool *accepted = wrong->reference->final;
    for (uint32_t i = 0; i < pairing.count; i++) {
        const fsm_pair pair = pairing.pairs[i];
        for (uint32_t j = 0; !accepted[pair.left.id] && j < members[pair.right.id].count; j++) {
            ruled_out[members[pair.right.id].states[j].id] = true;
        }
    }
    for (uint32_t i = 0; i < pairing.count; i++) {
        const fsm_pair pair = pairing.pairs[i];
        if (accepted[pair.left.id] && !holds_candidate(members[pair.right.id], ruled_out)) {
            return FSM_OK;
        }
    }
    *suffice = true;
    return FSM_OK;
}

outcome lacks_only_final_marks(context *cx, const wrong_answer *wrong, bool *lacks) {
    *lacks = false;
    if (!has_no_final_marks(wrong)) {
        return OUTCOME_OK;
    }
    return unless_over_limit(cx, marks_suffice(&cx->work, wrong, lacks));
}
