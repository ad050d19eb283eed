/* closure: the ε-closure of each state of the given machine. */
#include "core/epsilon.h"
#include "grader/assess/credit/tally.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/question_states.h"
#include "grader/read/steps/closures.h"

typedef struct {
    given_states states;
    const fsm_state_set *closures;
} closure_key;

static outcome prepare(context *cx, problem *question) {
    closure_key *key = NEW(cx, closure_key, 1);
    if (key == NULL) {
        return out_of_memory(cx);
    }
    TRY(require_given_acceptor(cx, question));
    TRY(question_states_required(cx, question, DEAD_STATE_UNNAMED, &key->states));
    question->prepared = key;
    return from_core(cx, fsm_epsilon_closures(&cx->work, &key->states.machine, &key->closures));
}

static const char *advice_on(fsm_state state, fsm_state_set written, fsm_state_set right) {
    if (!state_set_holds(written, state)) {
        return "a closure always holds the state itself";
    }
    for (uint32_t i = 0; i < written.count; i++) {
        if (!state_set_holds(right, written.states[i])) {
            return "it holds a state that ε-moves alone do not lead to";
        }
    }
    return "it lacks a state; keep following ε-moves until nothing new is reached";
}

static outcome explain(context *cx, const closure_key *key, fsm_state state,
                       const written_closure *written, note_list *notes) {
    const char *name = given_state_name(&key->states, state);
    const char *right = given_set_text(cx, &key->states, key->closures[state.id]);
    if (right == NULL) {
        return out_of_memory(cx);
    }
    if (!written->given) {
        TRY(note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "missing-step", NOWHERE,
                     "the closure of \"%s\" is missing", name));
    } else {
        TRY(note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "wrong-step", written->at,
                     "the closure of \"%s\" is wrong", name));
        TRY(note_add(cx, notes, FEEDBACK_HINT, "step-hint", written->at, "%s",
                     advice_on(state, written->states, key->closures[state.id])));
    }
    return note_add(cx, notes, FEEDBACK_REPAIR, "right-step", written->at,
                    "the closure of \"%s\" is %s", name, right);
}

static outcome assess_closures(context *cx, const problem *question, bytes answer,
                               result *verdict) {
    const closure_key *key = question->prepared;
    const uint32_t state_count = key->states.machine.state_count;
    const written_closure *closures;
    TRY(read_closures(cx, &key->states, (step_answer){answer, question->prompt, &verdict->notes},
                      &closures));
    tally count = tally_start(cx);
    bool all_alone = true;
    bool all_full = true;
    for (fsm_state state = {0}; state.id < state_count; state.id++) {
        const written_closure *written = &closures[state.id];
        all_alone = all_alone && written->states.count <= 1;
        all_full = all_full && written->states.count == state_count;
        tally_record_set(&count, written->states);
        if (tally_step(&count, state_sets_equal(written->states, key->closures[state.id]))) {
            TRY(explain(cx, key, state, written, &verdict->notes));
        }
    }
    if (all_alone || all_full) {
        return tally_finish_with(cx, question, &count, 0,
                                 all_alone ? "your answer follows no ε-move"
                                           : "your answer puts every state in every closure",
                                 verdict);
    }
    return tally_finish(cx, question, &count, "closures", verdict);
}

const task closure_task = {
    .name = "closure",
    .given_count = 1,
    .shape = ANSWER_STEPS,
    .answer_format = "A row for each state: the state, then its ε-closure.\n\n"
                     "state,ε-closure\ns,{s,t}\nt,{t}\n",
    .prepare = prepare,
    .assess = assess_closures,
};
