/* determinize: any DFA for the given language. Where its states are subsets, they are checked. */
#include "core/run.h"
#include "core/trim.h"
#include "grader/assess/credit/construction.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/assess/form.h"
#include "grader/assess/machine_answer.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/question_states.h"

typedef struct {
    context *cx;
    const given_states *given;
    const reading *answer;
    /* For each reachable state of the answer, the ε-closed subset that its name means. */
    const bool *reachable;
    fsm_state_set *subsets;
    /* The same before the ε-closure is taken, which a right answer may leave out of its names. */
    fsm_state_set *named;
    note_list *notes;
} subset_table;

typedef struct {
    given_states states;
    const construction *rules;
} subset_key;

static outcome prepare(context *cx, problem *question) {
    subset_key *key = NEW(cx, subset_key, 1);
    if (key == NULL) {
        return out_of_memory(cx);
    }
    TRY(require_given_acceptor(cx, question));
    TRY(imply_form(cx, question, FORM_DFA));
    TRY(question_states(cx, question, DEAD_STATE_UNNAMED, &key->states));
    TRY(construction_make(cx, &key->states.machine, NULL, FSM_UNION, &key->rules));
    question->prepared = key;
    return reference_adopt_given(cx, question);
}

/* Where the given machine can be after reading `word` from any of `from`. */
static outcome advance(const subset_table *table, fsm_state_set from, fsm_word word,
                       fsm_state_set *to) {
    *to = from;
    if (from.count == 0) {
        return OUTCOME_OK;
    }
    fsm_machine moved = table->given->machine;
    moved.starts = from;
    fsm_trace trace;
    TRY_CORE(table->cx, fsm_run(&table->cx->work, &moved, word, &trace));
    *to = trace.configurations[word.length];
    return OUTCOME_OK;
}

/* States relabelled A, B, C may happen to share the given names, so one must be a real subset. */
static outcome read_subsets(subset_table *table, bool *named_as_subsets) {
    const fsm_machine *machine = &table->answer->machine;
    name_reader names = {.cx = table->cx, .states = table->given};
    bool known = true;
    *named_as_subsets = false;
    for (uint32_t id = 0; known && id < machine->state_count; id++) {
        const cell name = {machine->state_names.items[id], NOWHERE};
        fsm_state_set members = {0};
        if (table->reachable[id]) {
            TRY(read_state_names(&names, &name, &known, &members));
            *named_as_subsets = *named_as_subsets || members.count > 1 || name.text[0] == '{' ||
                                name.text[0] == '[';
        }
        table->named[id] = members;
        TRY(advance(table, members, (fsm_word){0}, &table->subsets[id]));
    }
    *named_as_subsets = *named_as_subsets && known;
    return OUTCOME_OK;
}

static outcome note_right_subset(const subset_table *table, place at, fsm_state_set right) {
    const char *shown = given_set_text(table->cx, table->given, right);
    if (shown == NULL) {
        return out_of_memory(table->cx);
    }
    return note_add(table->cx, table->notes, FEEDBACK_REPAIR, "right-step", at, "it should be %s",
                    shown);
}

static outcome note_not_closed(const subset_table *table, fsm_state state) {
    const place at = place_of_state(table->answer, state);
    TRY(note_add(table->cx, table->notes, FEEDBACK_HINT, "wrong-step", at,
                 "the subset \"%s\" lacks a state that ε-moves lead to",
                 table->answer->machine.state_names.items[state.id]));
    return note_right_subset(table, at, table->subsets[state.id]);
}

static fsm_state first_not_closed(const subset_table *table) {
    for (fsm_state state = {0}; state.id < table->answer->machine.state_count; state.id++) {
        if (table->named[state.id].count < table->subsets[state.id].count) {
            return state;
        }
    }
    return FSM_NO_STATE;
}

static outcome check_start(const subset_table *table) {
    const fsm_state start = table->answer->machine.starts.states[0];
    fsm_state_set right;
    TRY(advance(table, table->given->machine.starts, (fsm_word){0}, &right));
    if (state_sets_equal(table->subsets[start.id], right)) {
        return OUTCOME_OK;
    }
    const place at = place_of_state(table->answer, start);
    TRY(note_add(table->cx, table->notes, FEEDBACK_HINT, "wrong-step", at,
                 "your start state is not the subset in which the given machine starts"));
    return note_right_subset(table, at, right);
}

static bool holds_final(const subset_table *table, fsm_state_set subset) {
    for (uint32_t i = 0; i < subset.count; i++) {
        if (table->given->machine.final[subset.states[i].id]) {
            return true;
        }
    }
    return false;
}

static outcome check_final_mark(const subset_table *table, fsm_state state) {
    const fsm_machine *machine = &table->answer->machine;
    if (holds_final(table, table->subsets[state.id]) == machine->final[state.id]) {
        return OUTCOME_OK;
    }
    if (holds_final(table, table->named[state.id]) == machine->final[state.id]) {
        return note_not_closed(table, state);
    }
    return note_add(
        table->cx, table->notes, FEEDBACK_HINT, "wrong-final-mark",
        place_of_state(table->answer, state),
        "check whether \"%s\" is final: a subset is final if and only if it holds a final "
        "state",
        machine->state_names.items[state.id]);
}

static outcome check_cell(const subset_table *table, fsm_state state, fsm_symbol given_symbol) {
    const fsm_machine *machine = &table->answer->machine;
    const char *name = table->given->machine.symbols.items[given_symbol.id];
    const fsm_symbol symbol = {fsm_alphabet_find(machine->symbols, name)};
    const fsm_state target =
        symbol.id == FSM_NONE ? FSM_NO_STATE : fsm_next(machine, state, symbol);
    const fsm_state_set written =
        target.id == FSM_NONE ? (fsm_state_set){0} : table->subsets[target.id];
    const fsm_arena_mark mark = fsm_arena_here(arena_of(table->cx));
    fsm_state_set right;
    TRY(advance(table, table->subsets[state.id], (fsm_word){1, &given_symbol}, &right));
    if (state_sets_equal(written, right)) {
        fsm_arena_rewind(arena_of(table->cx), mark);
        return OUTCOME_OK;
    }
    const place at = place_of_move(table->answer, state, symbol);
    TRY(note_add(table->cx, table->notes, FEEDBACK_HINT, "wrong-step", at,
                 "the first wrong cell is the move of \"%s\" on \"%s\"",
                 machine->state_names.items[state.id], name));
    return note_right_subset(table, at, right);
}

static outcome point_to_first_slip(subset_table *table) {
    const fsm_machine *machine = &table->answer->machine;
    const size_t before = table->notes->count;
    bool named_as_subsets;
    TRY(read_subsets(table, &named_as_subsets));
    if (!named_as_subsets) {
        return OUTCOME_OK;
    }
    const fsm_state not_closed = first_not_closed(table);
    if (not_closed.id != FSM_NONE && note_find(table->notes, HABIT_NOTE) != NULL) {
        return note_not_closed(table, not_closed);
    }
    TRY(check_start(table));
    for (fsm_state state = {0}; state.id < machine->state_count; state.id++) {
        if (table->reachable[state.id] && table->notes->count == before) {
            TRY(check_final_mark(table, state));
        }
        for (fsm_symbol symbol = {0}; table->reachable[state.id] && table->notes->count == before &&
                                      symbol.id < table->given->machine.symbols.count;
             symbol.id++) {
            TRY(check_cell(table, state, symbol));
        }
    }
    return OUTCOME_OK;
}

static bool names_several_states(const subset_table *table) {
    for (uint32_t id = 0; id < table->answer->machine.state_count; id++) {
        if (table->named[id].count > 1) {
            return true;
        }
    }
    return false;
}

static outcome diagnose(context *cx, const problem *question, const reading *answer,
                        result *verdict) {
    const subset_key *key = question->prepared;
    TRY(credit_construction(cx, question, key->rules, answer, verdict));
    subset_table table = {
        .cx = cx, .given = &key->states, .answer = answer, .notes = &verdict->notes};
    if (!table.given->usable || answer->notation == NOTATION_REGEX ||
        !fsm_is_deterministic(&answer->machine)) {
        return OUTCOME_OK;
    }
    TRY_CORE(cx, fsm_reachable(arena_of(cx), &answer->machine, &table.reachable));
    table.subsets = NEW_ZEROED(cx, fsm_state_set, answer->machine.state_count);
    table.named = NEW_ZEROED(cx, fsm_state_set, answer->machine.state_count);
    if (table.subsets == NULL || table.named == NULL) {
        return out_of_memory(cx);
    }
    /* Passing a limit here only costs a hint: the grade is already known. */
    const outcome done = point_to_first_slip(&table);
    /* Names change no score, but these show work in a table that was taken for a copy. */
    verdict->needs_review |=
        note_find(&verdict->notes, NO_SUBSETS_NOTE) != NULL && names_several_states(&table);
    return done == OUTCOME_OVER_LIMIT ? OUTCOME_OK : done;
}

static outcome assess_subsets(context *cx, const problem *question, bytes answer, result *verdict) {
    return assess_machine_with(cx, question, answer, diagnose, verdict);
}

const task determinize_task = {
    .name = "determinize",
    .given_count = 1,
    .builds_rows = true,
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT
    " Name the states as subsets, and the feedback can point to the wrong cell.\n\n"
    "state,x,y\n->{s},{s,t},{s}\n*{s,t},{s,t},-\n",
    .prepare = prepare,
    .assess = assess_subsets,
};
