#include "grader/assess/feedback/mistakes.h"

#include "core/isomorphism.h"

static fsm_status matches(fsm_workspace *work, const wrong_answer *wrong,
                          const known_mistake *mistake, bool *same) {
    const fsm_dfa *answer = &wrong->minimal;
    if (mistake->minimal.kind == answer->kind &&
        fsm_names_equal(mistake->minimal.symbols, answer->symbols) &&
        fsm_names_equal(mistake->minimal.outputs, answer->outputs)) {
        *same = fsm_canonical_isomorphic(&mistake->minimal, answer);
        return FSM_OK;
    }
    fsm_machine machine;
    FSM_TRY(fsm_dfa_to_machine(&work->arena, answer, (fsm_names){0}, fsm_dfa_dead_state(answer),
                               &machine));
    const fsm_compare_options options = {.minimal_reference = &mistake->minimal};
    fsm_comparison comparison;
    FSM_TRY(fsm_compare(work, &mistake->machine, &machine, options, &comparison));
    *same = comparison.verdict == FSM_EQUIVALENT;
    return FSM_OK;
}

outcome find_known_mistake(context *cx, const wrong_answer *wrong, const known_mistake **found) {
    const problem *question = wrong->question;
    *found = NULL;
    for (uint32_t i = 0; i < question->mistake_count && *found == NULL; i++) {
        bool same = false;
        TRY(unless_over_limit(cx, matches(&cx->work, wrong, &question->mistakes[i], &same)));
        *found = same ? &question->mistakes[i] : NULL;
    }
    return OUTCOME_OK;
}
