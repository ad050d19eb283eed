#include "grader/assess/feedback/diagnosis.h"

#include <string.h>

#include "core/isomorphism.h"
#include "core/minimize.h"
#include "core/transform.h"
#include "grader/assess/credit/credit.h"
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

static bool show_the_same(const fsm_dfa *left, fsm_state one, const fsm_dfa *right,
                          fsm_state other) {
    if (left->kind == FSM_MOORE) {
        return left->state_output[one.id].id == right->state_output[other.id].id;
    }
    return left->final[one.id] == right->final[other.id];
}

/* Both machines are minimal, so past the start each state must go with just one of the other's. */
outcome is_right_on_longer_words(context *cx, const wrong_answer *wrong, bool *right) {
    const fsm_dfa *reference = wrong->reference;
    const fsm_dfa *answer = &wrong->minimal;
    fsm_state *partner = NEW(cx, fsm_state, reference->state_count);
    fsm_pair *queue = NEW(cx, fsm_pair, (size_t)reference->state_count + 1);
    if (partner == NULL || queue == NULL) {
        return out_of_memory(cx);
    }
    memset(partner, 0xff, reference->state_count * sizeof *partner);
    queue[0] = (fsm_pair){.left = reference->start, .right = answer->start};
    *right = true;
    for (uint32_t i = 0, count = 1; i < count && *right; i++) {
        for (fsm_symbol symbol = {0}; symbol.id < reference->symbols.count && *right; symbol.id++) {
            const fsm_pair next = {.left = fsm_dfa_next(reference, queue[i].left, symbol),
                                   .right = fsm_dfa_next(answer, queue[i].right, symbol)};
            if (partner[next.left.id].id == FSM_NONE) {
                partner[next.left.id] = next.right;
                queue[count++] = next;
            }
            *right = partner[next.left.id].id == next.right.id &&
                     show_the_same(reference, next.left, answer, next.right);
        }
    }
    return OUTCOME_OK;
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
    if (count_differing_pairs(pairing) == pairing->count) {
        TRY(hint(cx, verdict, "complement",
                 "this is the complement: it accepts exactly the words that it should reject"));
    }
    bool reversal = false;
    if (may_be_reversal(pairing)) {
        TRY(unless_over_limit(cx, is_reversal(&cx->work, wrong, &reversal)));
    }
    if (reversal) {
        TRY(hint(cx, verdict, REVERSAL_NOTE,
                 "this is the reversal: it accepts the right words written backwards"));
    }
    if (verdict->wrongly_rejected == NULL) {
        return hint(cx, verdict, "accepts-too-much",
                    "it accepts every word that it should, but also some that it should reject");
    }
    if (verdict->wrongly_accepted == NULL) {
        return hint(cx, verdict, "accepts-too-little",
                    "every word it accepts is right, but it rejects some that it should accept");
    }
    return OUTCOME_OK;
}

outcome add_diagnoses(context *cx, const wrong_answer *wrong, result *verdict) {
    if (wrong->lacks_only_final_marks) {
        verdict->needs_review = true;
        /* The reader has said that no state is final, and how to mark one. */
        return note_add(cx, &verdict->notes, FEEDBACK_HINT, "final-marks-missing", NOWHERE,
                        "the moves are right, so only the final marks are missing");
    }
    if (wrong->only_empty_word) {
        return hint(cx, verdict, ONLY_EMPTY_WORD_NOTE,
                    wrong->written.kind == FSM_ACCEPTOR
                        ? "only the empty word is wrong; every other word is right"
                        : "only the first output, before any symbol, is wrong");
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

/* What names the mistake comes first, then where it is, and last what many mistakes have in common.
 */
static const char *const most_telling_first[] = {
    KNOWN_MISTAKE_NOTE, "final-marks-missing", "only-extra-symbols", ONLY_EMPTY_WORD_NOTE,
    "nearby-question",  "systematic-mistake",  "stopped-early",      "epsilon-erased",
    "no-subsets",       "flipped-incomplete",  "flipped-nfa",        "not-flipped",
    "same-mistake",     "complement",          REVERSAL_NOTE,        "wrong-final-mark",
    "wrong-step",       "right-step",          "wrong-start",        "repair-place",
    "accepts-too-much", "accepts-too-little",
};

enum { RANK_OF_OTHERS = COUNT_OF(most_telling_first), RANK_OF_REPAIR, RANK_OF_SCORE };

static size_t rank_of(const note *remark) {
    if (strcmp(remark->code, SCORE_NOTE) == 0) {
        return RANK_OF_SCORE;
    }
    for (size_t rank = 0; remark->level >= FEEDBACK_HINT && rank < RANK_OF_OTHERS; rank++) {
        if (strcmp(most_telling_first[rank], remark->code) == 0) {
            return rank;
        }
    }
    return remark->level == FEEDBACK_REPAIR ? RANK_OF_REPAIR : RANK_OF_OTHERS;
}

void order_diagnoses(note_list *notes) {
    size_t first = 0;
    while (first < notes->count && rank_of(&notes->items[first]) == RANK_OF_OTHERS) {
        first++;
    }
    for (size_t i = first + 1; i < notes->count; i++) {
        const note moved = notes->items[i];
        const size_t rank = rank_of(&moved);
        size_t at = i;
        for (; at > first && rank_of(&notes->items[at - 1]) > rank; at--) {
            notes->items[at] = notes->items[at - 1];
        }
        notes->items[at] = moved;
    }
}
