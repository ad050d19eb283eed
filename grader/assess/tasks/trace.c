/* trace: the given machine's state, or set of states, after each symbol of a word. */
#include "grader/assess/credit/tally.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/question_states.h"
#include "grader/assess/tasks/trace_marks.h"
#include "grader/support/words.h"

typedef struct {
    given_states states;
    fsm_word word;
    fsm_trace run;
} trace_key;

static outcome prepare(context *cx, problem *question) {
    trace_key *key = NEW(cx, trace_key, 1);
    if (key == NULL) {
        return out_of_memory(cx);
    }
    TRY(question_states_required(cx, question, DEAD_STATE_NAMED, &key->states));
    const outcome parsed = word_parse(cx, question->word, question->alphabet, &key->word);
    if (parsed == OUTCOME_REFUSED) {
        return REFUSE_PROBLEM(cx, question, "in `word`, %s", cx->trouble.message);
    }
    TRY(parsed);
    TRY_CORE(cx, fsm_run(&cx->work, &key->states.machine, key->word, &key->run));
    question->prepared = key;
    return OUTCOME_OK;
}

/* Before the first symbol, the start may be written with its ε-closure or without. */
static bool is_start(const trace_key *key, fsm_state_set written) {
    return state_sets_equal(written, key->run.configurations[0]) ||
           (key->word.length > 0 && state_sets_equal(written, key->states.machine.starts));
}

/* How many steps are right before the first wrong one, if they begin after `first` symbols. */
static uint32_t count_right(const trace_key *key, const written_path *path, uint32_t first) {
    uint32_t right = first == 0 && is_start(key, path->steps[0].states);
    while ((right > 0 || first > 0) && right < path->count && right + first <= key->word.length &&
           state_sets_equal(path->steps[right].states, key->run.configurations[right + first])) {
        right++;
    }
    return right;
}

/* Where neither the notation nor the number of steps tells, the steps show where they begin. */
static bool includes_start(const trace_key *key, const written_path *path) {
    const uint32_t with = count_right(key, path, 0);
    const uint32_t without = count_right(key, path, 1);
    if (path->count > key->word.length) {
        const bool ends_early = with == 0 && without > 1 && without == key->word.length;
        return with == path->count || !(path->opens_with_move || ends_early);
    }
    const bool is_complete =
        path->count == key->word.length ||
        (without == path->count && key->run.configurations[path->count + 1].count == 0);
    return !path->opens_with_move && with > 0 && (with > without || !is_complete);
}

static const char *moment_of(context *cx, const trace_key *key, uint32_t step) {
    if (step == 0) {
        return "before the first symbol";
    }
    return format_string(cx, "after symbol %u (\"%s\")", step,
                         key->states.machine.symbols.items[key->word.symbols[step - 1].id]);
}

static outcome explain(context *cx, const trace_key *key, uint32_t step, const path_step *written,
                       note_list *notes) {
    const fsm_machine *machine = &key->states.machine;
    const fsm_state_set right = key->run.configurations[step];
    const bool single = fsm_is_deterministic(machine);
    const char *moment = moment_of(cx, key, step);
    const char *shown = single && right.count == 1 ? given_state_name(&key->states, right.states[0])
                                                   : given_set_text(cx, &key->states, right);
    if (moment == NULL || shown == NULL) {
        return out_of_memory(cx);
    }
    const place at = written == NULL ? NOWHERE : written->at;
    TRY(note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE,
                 written == NULL ? "missing-step" : "wrong-step", at, "the %s %s is %s",
                 single ? "state" : "set of states", moment,
                 written == NULL ? "missing" : "wrong"));
    if (written != NULL && !single) {
        TRY(note_add(cx, notes, FEEDBACK_HINT, "step-hint", at,
                     "each step lists every state that the machine can be in%s",
                     fsm_has_epsilon(machine) ? ", after any ε-moves" : ""));
    }
    return note_add(cx, notes, FEEDBACK_REPAIR, "right-step", at, "%s the machine is in %s", moment,
                    shown);
}

static outcome mark_steps(context *cx, const trace_key *key, const written_path *path, tally *count,
                          note_list *notes) {
    const uint32_t first = includes_start(key, path) ? 0 : 1;
    /* The start is given, so it earns nothing unless it is all there is. */
    if (first == 0 && (!is_start(key, path->steps[0].states) || key->word.length == 0)) {
        tally_record_set(count, path->steps[0].states);
        if (tally_step(count, is_start(key, path->steps[0].states))) {
            TRY(explain(cx, key, 0, &path->steps[0], notes));
        }
    }
    for (uint32_t step = 1; step <= key->word.length; step++) {
        const path_step *written = step - first < path->count ? &path->steps[step - first] : NULL;
        /* A trace that is right so far may stop where the machine does. */
        const bool right = written == NULL
                               ? key->run.configurations[step].count == 0 && count->wrong == 0
                               : state_sets_equal(written->states, key->run.configurations[step]);
        tally_record_set(count, written == NULL ? (fsm_state_set){0} : written->states);
        if (tally_step(count, right)) {
            TRY(explain(cx, key, step, written, notes));
        }
    }
    for (uint32_t i = key->word.length + 1 - first; i < path->count; i++) {
        tally_record_set(count, path->steps[i].states);
        if (tally_step(count, false)) {
            TRY(note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "wrong-step", path->steps[i].at,
                         "the word has ended before this step"));
        }
    }
    return OUTCOME_OK;
}

static bool stands_still(const written_path *path) {
    for (uint32_t i = 1; i < path->count; i++) {
        if (!state_sets_equal(path->steps[i].states, path->steps[0].states)) {
            return false;
        }
    }
    return true;
}

/* The index of the first that differs from the outputs after the first `skipped`, or FSM_NONE. */
static uint32_t first_difference(const fsm_trace *right, output_run run, uint32_t skipped) {
    uint32_t given = right->output_count;
    while (given > skipped && right->outputs[given - 1].id == FSM_NONE) {
        given--;
    }
    for (uint32_t i = 0; i < run.count; i++) {
        if (i + skipped >= given || run.items[i].output.id != right->outputs[i + skipped].id) {
            return i;
        }
    }
    return run.count + skipped < given ? run.count - 1 : FSM_NONE;
}

/*
 * The place of the first wrong output in the run, or line 0. A Moore machine's first output may be
 * left out, and the last output may be given alone.
 */
static place wrong_output_in(const trace_key *key, output_run run) {
    const fsm_machine *machine = &key->states.machine;
    const fsm_trace *right = &key->run;
    if (run.state.id != FSM_NONE) {
        return run.items[0].output.id == machine->state_output[run.state.id].id ? NOWHERE
                                                                                : run.items[0].at;
    }
    const uint32_t skipped = run.count == 1 && right->output_count > 0
                                 ? right->output_count - 1
                                 : machine->kind == FSM_MOORE && run.count < right->output_count;
    const uint32_t differs = first_difference(right, run, skipped);
    return differs == FSM_NONE || first_difference(right, run, 0) == FSM_NONE
               ? NOWHERE
               : run.items[differs].at;
}

/* Outputs are not asked for, and leaving them out costs nothing, so a person sets their price. */
static outcome doubt_outputs(context *cx, const trace_key *key, place at, result *verdict) {
    fsm_names outputs;
    const char *shown;
    text right = text_start(cx);
    TRY(outputs_spell(cx, key->states.machine.outputs, &key->run, &outputs));
    word_add_quoted(&right, outputs);
    TRY(text_finish(&right, &shown));
    verdict->needs_review = true;
    TRY(note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "wrong-output", at,
                 "your states are right, but the outputs beside them are not the machine's"));
    return note_add(cx, &verdict->notes, FEEDBACK_REPAIR, "right-step", at,
                    "the machine outputs %s", shown);
}

/* Nor is a verdict asked for. */
static outcome doubt_verdict(context *cx, written_verdict said, result *verdict) {
    verdict->needs_review = true;
    return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "wrong-verdict", said.at,
                    "your states are right, but you say that the word is %s, and it leads to %s "
                    "final state",
                    said.accepts ? "accepted" : "rejected", said.accepts ? "no" : "a");
}

static outcome score_wrong_trace(context *cx, const problem *question, const written_path *path,
                                 tally *count, result *verdict) {
    const trace_key *key = question->prepared;
    if (stands_still(path)) {
        const char *reason = path->count == 1
                                 ? "your trace has only one step, which earns nothing"
                                 : "your trace is the same at every step, which earns nothing";
        return tally_finish_with(cx, question, count, 0, reason, verdict);
    }
    const uint32_t skipped = includes_start(key, path) ? 1 : 0;
    const bool start_is_wrong = skipped == 1 && !is_start(key, path->steps[0].states);
    const written_trace trace = {.machine = &key->states.machine,
                                 .word = key->word,
                                 .right = &key->run,
                                 .start = start_is_wrong ? path->steps[0].states
                                                         : key->run.configurations[0],
                                 .start_is_wrong = start_is_wrong,
                                 .steps = path->steps + skipped,
                                 .count = path->count - skipped};
    trace_marks found;
    TRY(mark_trace(cx, &trace, &found));
    TRY(note_carried_steps(cx, found.carried, "later step", "later steps", &verdict->notes));
    if (found.cause != NULL) {
        TRY(note_habit(cx, found.cause, &verdict->notes));
    }
    return tally_finish_marked(cx, question, count, &found.marks, "steps", verdict);
}

/* A wrong number of steps may be the reader's fault, unless one is plainly missing or extra. */
static bool may_be_miscounted(const trace_key *key, const written_path *path) {
    const uint32_t length = key->word.length;
    const bool has_start = includes_start(key, path) && is_start(key, path->steps[0].states);
    return path->count < length || path->count > length + 1 ||
           (path->is_uneven && path->count != length + has_start);
}

static outcome assess_trace(context *cx, const problem *question, bytes answer, result *verdict) {
    const trace_key *key = question->prepared;
    written_path path;
    TRY(read_path(cx, &key->states, key->word, step_answer_to(question, answer, verdict), &path));
    place wrong_output = NOWHERE;
    for (uint32_t i = 0; i < path.run_count && wrong_output.line == 0; i++) {
        wrong_output = wrong_output_in(key, path.runs[i]);
    }
    tally count = tally_start(cx);
    TRY(mark_steps(cx, key, &path, &count, &verdict->notes));
    if (count.wrong > 0 && may_be_miscounted(key, &path)) {
        TRY(note_assume(cx, &verdict->notes, "steps-assumed", NOWHERE,
                        "your answer was read as %u step%s, for a word of %u symbol%s", path.count,
                        path.count == 1 ? "" : "s", key->word.length,
                        key->word.length == 1 ? "" : "s"));
    }
    if (count.wrong == 0 && wrong_output.line > 0) {
        TRY(doubt_outputs(cx, key, wrong_output, verdict));
    }
    if (count.wrong > 0) {
        return score_wrong_trace(cx, question, &path, &count, verdict);
    }
    if (path.verdict.at.line > 0 && path.verdict.accepts != key->run.accepted) {
        TRY(doubt_verdict(cx, path.verdict, verdict));
    }
    return tally_finish(cx, question, &count, "steps", verdict);
}

const task trace_task = {
    .name = "trace",
    .given_count = 1,
    .takes_word = true,
    .shape = ANSWER_STEPS,
    .answer_format = "The start state, then the state after each symbol, on one row. For an NFA "
                     "write each step as a set, after any ε-moves.\n\n{s} -> {s,t} -> {t}\n",
    .prepare = prepare,
    .assess = assess_trace,
};
