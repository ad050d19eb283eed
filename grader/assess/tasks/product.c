/* product: a DFA for the union, intersection or difference of two machines' languages. */
#include <string.h>

#include "core/minimize.h"
#include "core/trim.h"
#include "grader/assess/credit/construction.h"
#include "grader/assess/feedback/misreadings.h"
#include "grader/assess/form.h"
#include "grader/assess/machine_answer.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"
#include "grader/read/steps/pair_names.h"
#include "grader/support/named_dfa.h"

enum { OPERATION_COUNT = FSM_DIFFERENCE + 1 };

static const char *const final_rules[OPERATION_COUNT] = {
    [FSM_UNION] = "at least one of its states is final",
    [FSM_INTERSECTION] = "both of its states are final",
    [FSM_DIFFERENCE] = "its first state is final and its second is not",
};

typedef struct {
    given_states states[2];
    /* For each state of each: whether a final state can still be reached. */
    const bool *productive[2];
    fsm_dfa minimal[2];
    /* Whether answers can be checked pair by pair. */
    bool has_pairs;
    const construction *rules;
} product_key;

/* A state of each given machine. A missing move leads to the id after its last state. */
typedef struct {
    fsm_state of[2];
} state_pair;

static outcome prepare_given(context *cx, const problem *question, uint32_t which,
                             product_key *key) {
    const reading *given = &question->given[which];
    const char *role = which == 0 ? "the first given machine" : "the second given machine";
    if (given->machine.kind != FSM_ACCEPTOR) {
        return REFUSE_PROBLEM(cx, question, "the task product needs final states, but %s is %s",
                              role, kind_phrase(given->machine.kind));
    }
    fsm_machine machine;
    TRY(problem_widen(cx, question, &given->machine, role, &machine));
    TRY(given_states_make(cx, given, &machine, DEAD_STATE_NAMED, &key->states[which]));
    TRY_CORE(cx, fsm_productive(arena_of(cx), &machine, &key->productive[which]));
    key->has_pairs = key->has_pairs && key->states[which].usable && fsm_is_deterministic(&machine);
    return from_core(cx, fsm_canonical(&cx->work, &machine, &key->minimal[which]));
}

static outcome prepare(context *cx, problem *question) {
    product_key *key = NEW_ZEROED(cx, product_key, 1);
    if (key == NULL) {
        return out_of_memory(cx);
    }
    key->has_pairs = true;
    TRY(prepare_given(cx, question, 0, key));
    TRY(prepare_given(cx, question, 1, key));
    TRY(construction_make(cx, &key->states[0].machine, &key->states[1].machine, question->operation,
                          &key->rules));
    question->prepared = key;
    question->form = question->form == FORM_ANY ? FORM_DFA : question->form;
    fsm_dfa languages[DIFFERENCE_BACKWARDS + 1];
    const uint32_t count = OPERATION_COUNT + (question->operation == FSM_DIFFERENCE);
    for (uint32_t i = 0; i < count; i++) {
        const bool backwards = i == DIFFERENCE_BACKWARDS;
        fsm_dfa product;
        TRY_CORE(cx,
                 fsm_combine_dfas(&cx->work, &key->minimal[backwards], &key->minimal[!backwards],
                                  backwards ? FSM_DIFFERENCE : (fsm_operation)i, &product));
        TRY_CORE(cx, fsm_minimize(&cx->work, &product, &languages[i], NULL));
    }
    TRY(set_misreadings(cx, question, languages, count));
    fsm_machine reference;
    TRY(machine_of_dfa(cx, &languages[question->operation], &reference));
    return reference_adopt(cx, question, &reference, "the product");
}

typedef struct {
    context *cx;
    const problem *question;
    const product_key *key;
    const reading *answer;
    const bool *reachable;
    const bool *productive;
    /* For each state of the answer. A dead state that is not named as a pair has none. */
    state_pair *pairs;
    bool *is_pair;
    note_list *notes;
} pair_table;

/* `first` is the machine whose state comes first in each name. */
static bool read_pairs(pair_table *table, uint32_t first) {
    const fsm_machine *machine = &table->answer->machine;
    const given_states *states = table->key->states;
    for (uint32_t id = 0; id < machine->state_count; id++) {
        fsm_state *of = table->pairs[id].of;
        table->is_pair[id] = split_pair_name(machine->state_names.items[id], &states[first],
                                             &states[1 - first], &of[first], &of[1 - first]);
        if (!table->is_pair[id] && table->reachable[id] && table->productive[id]) {
            return false;
        }
    }
    return table->is_pair[machine->starts.states[0].id];
}

static bool is_marked(const pair_table *table, state_pair pair, uint32_t which, const bool *marks) {
    const uint32_t id = pair.of[which].id;
    return id < table->key->states[which].machine.state_count && marks[id];
}

static bool is_final(const pair_table *table, state_pair pair) {
    const given_states *states = table->key->states;
    return fsm_operation_holds(table->question->operation,
                               is_marked(table, pair, 0, states[0].machine.final),
                               is_marked(table, pair, 1, states[1].machine.final));
}

/* A pair from which no word is accepted may be left out. */
static bool is_hopeless(const pair_table *table, state_pair pair) {
    const fsm_operation operation = table->question->operation;
    const bool second = is_marked(table, pair, 1, table->key->productive[1]);
    return !fsm_operation_holds(operation, is_marked(table, pair, 0, table->key->productive[0]),
                                second && operation != FSM_DIFFERENCE);
}

static bool stands_for(const pair_table *table, fsm_state state, state_pair pair) {
    if (state.id == FSM_NONE || !table->is_pair[state.id]) {
        return is_hopeless(table, pair);
    }
    const state_pair named = table->pairs[state.id];
    return (named.of[0].id == pair.of[0].id && named.of[1].id == pair.of[1].id) ||
           (is_hopeless(table, named) && is_hopeless(table, pair));
}

static outcome note_right_pair(const pair_table *table, place at, state_pair pair) {
    const given_states *states = table->key->states;
    return note_add(table->cx, table->notes, FEEDBACK_REPAIR, "right-step", at,
                    "it should be (%s,%s)", given_state_name(&states[0], pair.of[0]),
                    given_state_name(&states[1], pair.of[1]));
}

static state_pair next_pair(const pair_table *table, state_pair pair, fsm_symbol symbol) {
    for (uint32_t which = 0; which < 2; which++) {
        const fsm_machine *machine = &table->key->states[which].machine;
        if (pair.of[which].id < machine->state_count) {
            const fsm_state next = fsm_next(machine, pair.of[which], symbol);
            pair.of[which].id = next.id == FSM_NONE ? machine->state_count : next.id;
        }
    }
    return pair;
}

static outcome check_row(const pair_table *table, fsm_state state) {
    const fsm_machine *machine = &table->answer->machine;
    const char *name = machine->state_names.items[state.id];
    const fsm_names alphabet = table->question->alphabet;
    if (is_final(table, table->pairs[state.id]) != machine->final[state.id]) {
        return note_add(
            table->cx, table->notes, FEEDBACK_HINT, "wrong-final-mark",
            place_of_state(table->answer, state),
            "check whether \"%s\" is final: for the %s, a pair is final if and only if %s", name,
            operation_names[table->question->operation], final_rules[table->question->operation]);
    }
    for (fsm_symbol symbol = {0}; symbol.id < alphabet.count; symbol.id++) {
        const fsm_symbol own = {fsm_alphabet_find(machine->symbols, alphabet.items[symbol.id])};
        const fsm_state target = own.id == FSM_NONE ? FSM_NO_STATE : fsm_next(machine, state, own);
        const state_pair right = next_pair(table, table->pairs[state.id], symbol);
        if (!stands_for(table, target, right)) {
            const place at = place_of_move(table->answer, state, own);
            TRY(note_add(table->cx, table->notes, FEEDBACK_HINT, "wrong-step", at,
                         "the first wrong cell is the move of \"%s\" on \"%s\"", name,
                         alphabet.items[symbol.id]));
            return note_right_pair(table, at, right);
        }
    }
    return OUTCOME_OK;
}

static outcome point_to_first_slip(pair_table *table) {
    context *cx = table->cx;
    const fsm_machine *machine = &table->answer->machine;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), machine, &table->reachable));
    TRY_CORE(cx, fsm_productive(arena_of(cx), machine, &table->productive));
    table->pairs = NEW_ZEROED(cx, state_pair, machine->state_count);
    table->is_pair = NEW_ZEROED(cx, bool, machine->state_count);
    if (table->pairs == NULL || table->is_pair == NULL) {
        return out_of_memory(cx);
    }
    if (!read_pairs(table, 0) && !read_pairs(table, 1)) {
        return OUTCOME_OK;
    }
    const given_states *states = table->key->states;
    const state_pair start = {
        {states[0].machine.starts.states[0], states[1].machine.starts.states[0]}};
    if (!stands_for(table, machine->starts.states[0], start)) {
        const place at = place_of_state(table->answer, machine->starts.states[0]);
        TRY(note_add(cx, table->notes, FEEDBACK_HINT, "wrong-step", at,
                     "your start state is not the pair of the two start states"));
        return note_right_pair(table, at, start);
    }
    const size_t before = table->notes->count;
    for (fsm_state state = {0}; state.id < machine->state_count && table->notes->count == before;
         state.id++) {
        if (table->reachable[state.id] && table->is_pair[state.id]) {
            TRY(check_row(table, state));
        }
    }
    return OUTCOME_OK;
}

static outcome diagnose(context *cx, const problem *question, const reading *answer,
                        result *verdict) {
    const product_key *key = question->prepared;
    for (uint32_t which = 0; which < 2; which++) {
        digest language;
        TRY(digest_of_language(cx, (bytes){"", 0}, &key->minimal[which], &language));
        const bool same = memcmp(&language, &verdict->group, sizeof language) == 0;
        /* With more states it may be a product whose final marks follow one machine. */
        if (same && answer->machine.state_count <= question->given[which].machine.state_count) {
            return judge_handed_back(cx, question, answer, verdict);
        }
    }
    TRY(credit_construction(cx, question, key->rules, answer, verdict));
    if (!key->has_pairs || answer->notation == NOTATION_REGEX ||
        !fsm_is_deterministic(&answer->machine)) {
        return OUTCOME_OK;
    }
    return point_to_first_slip(&(pair_table){
        .cx = cx, .question = question, .key = key, .answer = answer, .notes = &verdict->notes});
}

static outcome assess_product(context *cx, const problem *question, bytes answer, result *verdict) {
    return assess_machine_with(cx, question, answer, diagnose, verdict);
}

const task product_task = {
    .name = "product",
    .given_count = 2,
    .builds_rows = true,
    .shape = ANSWER_MACHINE,
    .answer_format =
        TABLE_FORMAT " Name the states as pairs, and the feedback can point to the wrong cell.\n\n"
                     "state,x,y\n->(s,u),(t,u),(s,u)\n*(t,u),(t,u),-\n",
    .prepare = prepare,
    .assess = assess_product,
};
