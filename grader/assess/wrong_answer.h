/* An answer with the wrong language: what the counterexamples, hints and credit all start from. */
#ifndef GRADER_ASSESS_WRONG_ANSWER_H
#define GRADER_ASSESS_WRONG_ANSWER_H

#include "core/pairing.h"
#include "grader/assess/problem.h"
#include "grader/assess/result.h"

/* The machines here share their alphabets. */
typedef struct {
    const problem *question;
    const reading *answer;
    /* The answer's own states and kind, even where it was compared as a Mealy machine. */
    fsm_machine written;
    fsm_dfa minimal;
    /* Minimal. NULL for a sealed problem. */
    const fsm_dfa *reference;
    /* Of `reference` and `minimal`. NULL for a sealed problem, or if it is too large. */
    const fsm_pairing *pairing;
    /* No state is marked final, and marking some is all that it takes. */
    bool lacks_only_final_marks;
    /* Every word but ε is right. */
    bool only_empty_word;
} wrong_answer;

static inline bool is_expression(const wrong_answer *wrong) {
    return wrong->answer->notation == NOTATION_REGEX;
}

static inline const char *subject_of(const wrong_answer *wrong) {
    return is_expression(wrong) ? "your expression" : "your machine";
}

static inline const char *state_name_in(const wrong_answer *wrong, fsm_state state) {
    return wrong->written.state_names.items[state.id];
}

static inline place place_of_row(const wrong_answer *wrong, fsm_state state) {
    const reading *answer = wrong->answer;
    const bool known = answer->state_places != NULL && state.id < answer->written_states;
    return known ? answer->state_places[state.id] : NOWHERE;
}

/* The verdict is in by now, so a limit only costs a hint or some credit, and is no error. */
static inline outcome unless_over_limit(context *cx, fsm_status status) {
    const bool over_limit = status == FSM_TOO_MANY_STATES || status == FSM_TOO_MANY_STEPS;
    return over_limit ? OUTCOME_OK : from_core(cx, status);
}

#endif
