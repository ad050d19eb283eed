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
    return "a state is missing from it; keep following ε-moves until nothing new is reached";
}

static outcome explain(context *cx, const closure_key *key, fsm_state state,
                       const written_closure *written, bool advise, note_list *notes) {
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
    }
    if (written->given && advise) {
        TRY(note_add(cx, notes, FEEDBACK_HINT, "step-hint", written->at, "%s",
                     advice_on(state, written->states, key->closures[state.id])));
    }
    return note_add(cx, notes, FEEDBACK_REPAIR, "right-step", written->at,
                    "the closure of \"%s\" is %s", name, right);
}

/* One wrong rule, applied to every state. */
typedef enum { HABIT_NONE, HABIT_SELF_LEFT_OUT, HABIT_ONE_MOVE, HABIT_COUNT } habit;

static const struct {
    const char *name;
    const char *advice;
} habits[HABIT_COUNT] = {
    [HABIT_SELF_LEFT_OUT] =
        {"leaving a state out of its own closure",
         "you leave states out of their own closures, but a state always belongs there"},
    [HABIT_ONE_MOVE] = {"following only one ε-move",
                        "you follow only one ε-move from each state; keep following them until "
                        "nothing new is reached"},
};

typedef struct {
    const closure_key *key;
    const written_closure *closures;
    /* The states that the set in hand holds are those with its stamp. */
    uint32_t *stamps;
    uint32_t stamp;
    uint32_t size;
} comparer;

static void include(comparer *model, fsm_state state) {
    model->size += model->stamps[state.id] != model->stamp;
    model->stamps[state.id] = model->stamp;
}

static void include_all(comparer *model, fsm_state_set set) {
    for (uint32_t i = 0; i < set.count; i++) {
        include(model, set.states[i]);
    }
}

typedef enum { RIGHT_CLOSURE, ONE_MOVE_AWAY, OWN_CLOSURES_JOINED } model_set;

static void take_model(comparer *model, fsm_state state, model_set sort) {
    const fsm_machine *machine = &model->key->states.machine;
    model->stamp++;
    model->size = 0;
    include(model, state);
    if (sort == RIGHT_CLOSURE) {
        include_all(model, model->key->closures[state.id]);
        return;
    }
    for (uint32_t i = machine->first_move[state.id]; i < machine->first_move[state.id + 1]; i++) {
        const fsm_move move = machine->moves[i];
        if (move.symbol.id == FSM_NONE && move.target.id != state.id) {
            include(model, move.target);
            if (sort == OWN_CLOSURES_JOINED) {
                include_all(model, model->closures[move.target.id].states);
            }
        }
    }
}

/* How many of the other states in the written closure are in the model. */
static uint32_t others_found(const comparer *model, fsm_state state) {
    const fsm_state_set written = model->closures[state.id].states;
    uint32_t found = 0;
    for (uint32_t i = 0; i < written.count; i++) {
        const uint32_t id = written.states[i].id;
        found += id != state.id && model->stamps[id] == model->stamp;
    }
    return found;
}

static bool matches(comparer *model, fsm_state state, model_set sort, bool needs_self) {
    const fsm_state_set written = model->closures[state.id].states;
    const bool has_self = state_set_holds(written, state);
    take_model(model, state, sort);
    const uint32_t found = others_found(model, state);
    return (has_self || !needs_self) && found + 1 == model->size &&
           found + has_self == written.count;
}

typedef struct {
    step_marks marks;
    uint32_t carried;
    /* The first closure that is wrong in itself, or FSM_NO_STATE. */
    fsm_state first;
} closure_marks;

/* A state without ε-moves is its own closure, which earns nothing but can still be a slip. */
static closure_marks mark_closures(comparer *model, habit supposed) {
    closure_marks found = {.marks = {.slips_are_small = true, .habit = habits[supposed].name},
                           .first = FSM_NO_STATE};
    step_marks *marks = &found.marks;
    const bool needs_self = supposed != HABIT_SELF_LEFT_OUT;
    const model_set rule = supposed == HABIT_ONE_MOVE ? ONE_MOVE_AWAY : RIGHT_CLOSURE;
    bool omits_free_rows = false;
    for (fsm_state state = {0}; state.id < model->key->states.machine.state_count; state.id++) {
        const bool is_free = model->key->closures[state.id].count == 1;
        const bool right = matches(model, state, rule, needs_self);
        const bool tried = others_found(model, state) > 0;
        marks->steps += !is_free;
        marks->shows_work |= tried;
        if (right) {
            continue;
        }
        if (supposed != HABIT_ONE_MOVE && matches(model, state, OWN_CLOSURES_JOINED, needs_self)) {
            found.carried++;
            continue;
        }
        found.first = found.first.id == FSM_NONE ? state : found.first;
        if (is_free && !model->closures[state.id].given) {
            omits_free_rows = true;
        } else if (is_free || tried) {
            marks->slips++;
        } else {
            marks->undone++;
        }
    }
    marks->slips += omits_free_rows;
    /* Round a cycle of ε-moves, each wrong closure follows from the next. */
    if (found.carried > 0 && found.first.id == FSM_NONE) {
        found.carried--;
        marks->slips++;
    }
    return found;
}

/* Why the answer took no work, or NULL. */
static const char *lazy_reason(comparer *model, const step_marks *marks) {
    const uint32_t state_count = model->key->states.machine.state_count;
    bool all_full = true;
    bool copies_moves = true;
    uint32_t chains = 0;
    for (fsm_state state = {0}; state.id < state_count; state.id++) {
        const fsm_state_set written = model->closures[state.id].states;
        all_full = all_full && written.count == state_count;
        const bool is_free = model->key->closures[state.id].count == 1;
        copies_moves = copies_moves && (is_free || !state_set_holds(written, state)) &&
                       matches(model, state, ONE_MOVE_AWAY, false);
        chains += model->size < model->key->closures[state.id].count;
    }
    if (!marks->shows_work && marks->steps > 0) {
        return "your answer follows no ε-move, which earns nothing";
    }
    if (copies_moves && chains > 0) {
        return "your answer only copies the ε-moves from the question, which earns nothing";
    }
    return all_full ? "your answer puts every state in every closure, which earns nothing" : NULL;
}

/* Some leave the state out only where it has ε-moves, and some only where it has none. */
static bool mostly_lacks_own_state(const comparer *model) {
    /* By whether the state has ε-moves. */
    uint32_t lacking[2] = {0};
    uint32_t holding[2] = {0};
    for (fsm_state state = {0}; state.id < model->key->states.machine.state_count; state.id++) {
        const written_closure *written = &model->closures[state.id];
        const bool has_moves = model->key->closures[state.id].count > 1;
        const bool holds = state_set_holds(written->states, state);
        holding[has_moves] += holds;
        lacking[has_moves] += written->given && !holds;
    }
    return lacking[false] > holding[false] || lacking[true] > holding[true];
}

static outcome score_wrong_closures(context *cx, const problem *question, comparer *model,
                                    fsm_state first_wrong, tally *count, result *verdict) {
    const closure_marks plain = mark_closures(model, HABIT_NONE);
    closure_marks best = plain;
    habit named = HABIT_NONE;
    for (habit supposed = HABIT_NONE + 1; supposed < HABIT_COUNT; supposed++) {
        const closure_marks other = mark_closures(model, supposed);
        const bool is_seen = supposed != HABIT_SELF_LEFT_OUT || mostly_lacks_own_state(model);
        if (is_seen && share_for_steps(&other.marks) > share_for_steps(&best.marks)) {
            best = other;
            named = supposed;
        }
    }
    const fsm_state shown = plain.first.id == FSM_NONE ? first_wrong : plain.first;
    TRY(explain(cx, model->key, shown, &model->closures[shown.id], named == HABIT_NONE,
                &verdict->notes));
    if (named != HABIT_NONE) {
        TRY(note_habit(cx, habits[named].advice, &verdict->notes));
    }
    const char *lazy = lazy_reason(model, &plain.marks);
    if (lazy != NULL) {
        return tally_finish_with(cx, question, count, 0, lazy, verdict);
    }
    TRY(note_carried_steps(cx, best.carried, "other closure", "other closures", &verdict->notes));
    return tally_finish_marked(cx, question, count, &best.marks, "closures with ε-moves", verdict);
}

static outcome assess_closures(context *cx, const problem *question, bytes answer,
                               result *verdict) {
    const closure_key *key = question->prepared;
    const uint32_t state_count = key->states.machine.state_count;
    comparer model = {.key = key, .stamps = NEW_ZEROED(cx, uint32_t, state_count)};
    if (model.stamps == NULL) {
        return out_of_memory(cx);
    }
    TRY(read_closures(cx, &key->states, step_answer_to(question, answer, verdict),
                      &model.closures));
    tally count = tally_start(cx);
    fsm_state first_wrong = FSM_NO_STATE;
    for (fsm_state state = {0}; state.id < state_count; state.id++) {
        const fsm_state_set written = model.closures[state.id].states;
        tally_record_set(&count, written);
        if (tally_step(&count, state_sets_equal(written, key->closures[state.id]))) {
            first_wrong = state;
        }
    }
    if (count.wrong > 0) {
        return score_wrong_closures(cx, question, &model, first_wrong, &count, verdict);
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
