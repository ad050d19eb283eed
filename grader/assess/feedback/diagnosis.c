#include "grader/assess/feedback/diagnosis.h"

#include "core/isomorphism.h"
#include "core/minimize.h"
#include "core/transform.h"
#include "grader/assess/credit/repair.h"

/* Words tried backwards before the reference is reversed in earnest. */
enum { REVERSAL_SAMPLES = 32 };

static outcome hint(context *cx, result *verdict, const char *code, const char *message) {
    return note_push(cx, &verdict->notes,
                     (note){.code = code, .message = message, .level = FEEDBACK_HINT});
}

static uint32_t count_differing_pairs(const fsm_pairing *pairing) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < pairing->count; i++) {
        const fsm_pair pair = pairing->pairs[i];
        count += pairing->left->final[pair.left.id] != pairing->right->final[pair.right.id];
    }
    return count;
}

static bool returns_to_first_pair(const fsm_pairing *pairing) {
    const size_t cells = (size_t)pairing->count * pairing->left->symbols.count;
    for (size_t cell = 0; cell < cells; cell++) {
        if (pairing->next[cell] == 0) {
            return true;
        }
    }
    return false;
}

/* Following a pair's parents spells its word backwards, which makes for a quick first test. */
static bool may_be_reversal(const fsm_pairing *pairing) {
    const fsm_dfa *reference = pairing->left;
    for (uint32_t i = 0; i < pairing->count && i < REVERSAL_SAMPLES; i++) {
        for (fsm_symbol last = {0}; last.id < reference->symbols.count; last.id++) {
            fsm_state state = fsm_dfa_next(reference, reference->start, last);
            for (uint32_t at = i; at != 0; at = pairing->pairs[at].parent) {
                state = fsm_dfa_next(reference, state, pairing->pairs[at].symbol);
            }
            const fsm_state got = fsm_dfa_next(pairing->right, pairing->pairs[i].right, last);
            if (reference->final[state.id] != pairing->right->final[got.id]) {
                return false;
            }
        }
    }
    return true;
}

static fsm_status is_reversal(fsm_workspace *work, const wrong_answer *wrong, bool *reversal) {
    fsm_machine reversed;
    FSM_TRY(fsm_reverse(&work->arena, &wrong->written, &reversed));
    fsm_dfa minimal;
    FSM_TRY(fsm_canonical(work, &reversed, &minimal));
    *reversal = fsm_canonical_isomorphic(&minimal, wrong->reference);
    return FSM_OK;
}

static outcome diagnose_language(context *cx, const wrong_answer *wrong, result *verdict) {
    const fsm_pairing *pairing = wrong->pairing;
    const uint32_t differing = count_differing_pairs(pairing);
    if (differing == 1 && verdict->counterexample->word.count == 0 &&
        !returns_to_first_pair(pairing)) {
        return hint(cx, verdict, "only-empty-word",
                    "only the empty word is wrong; every other word is right");
    }
    if (differing == pairing->count) {
        TRY(hint(cx, verdict, "complement",
                 "this is the complement: it accepts exactly the words that it should reject"));
    }
    bool reversal = false;
    if (may_be_reversal(pairing)) {
        TRY(unless_over_limit(cx, is_reversal(&cx->work, wrong, &reversal)));
    }
    if (reversal) {
        TRY(hint(cx, verdict, "reversal",
                 "this is the reversal: it accepts the right words written backwards"));
    }
    if (verdict->wrongly_rejected == NULL) {
        return hint(cx, verdict, "accepts-too-much",
                    "it accepts too much: every word that it should, but others too");
    }
    if (verdict->wrongly_accepted == NULL) {
        return hint(cx, verdict, "accepts-too-little",
                    "it accepts too little: only words that it should, but not all of them");
    }
    return OUTCOME_OK;
}

outcome add_diagnoses(context *cx, const wrong_answer *wrong, result *verdict) {
    if (wrong->lacks_only_final_marks) {
        verdict->needs_review = true;
        return hint(cx, verdict, "final-marks-missing",
                    "the moves are right, but no state is marked as final; mark each final state "
                    "with *");
    }
    if (wrong->pairing != NULL && wrong->written.kind == FSM_ACCEPTOR) {
        TRY(diagnose_language(cx, wrong, verdict));
    }
    bool other_start = false;
    TRY(is_right_from_another_start(cx, wrong, &other_start));
    if (other_start) {
        return hint(cx, verdict, "wrong-start", "it would be right with another start state");
    }
    return OUTCOME_OK;
}
