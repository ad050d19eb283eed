#include "grader/assess/form.h"

#include "core/trim.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/feedback/surplus.h"
#include "grader/assess/task.h"

const char *kind_phrase(fsm_kind kind) {
    if (kind == FSM_ACCEPTOR) {
        return "an automaton without output";
    }
    return form_phrase(form_for_kind(kind, FORM_ANY));
}

bool form_is_deterministic(const problem *question) {
    return question->form == FORM_DFA || question->minimal;
}

bool form_counts_states(const problem *question) {
    return question->minimal || question->complete || question->max_states > 0;
}

place place_of_state(const reading *answer, fsm_state state) {
    const bool known = answer->state_places != NULL && state.id < answer->written_states;
    return known ? answer->state_places[state.id] : NOWHERE;
}

place place_of_move(const reading *answer, fsm_state state, fsm_symbol symbol) {
    place at = place_of_state(answer, state);
    const bool known =
        at.line > 0 && answer->symbol_places != NULL && symbol.id < answer->machine.symbols.count;
    at.column = known ? answer->symbol_places[symbol.id].column : 0;
    return at;
}

static const char *name_of(const reading *answer, fsm_state state) {
    return answer->machine.state_names.items[state.id];
}

/* What the answer is, where that is the wrong sort of thing altogether; else NULL. */
static const char *wrong_sort(const problem *question, const reading *answer) {
    const machine_form form = question->form;
    const fsm_kind kind = answer->machine.kind;
    if (answer->notation == NOTATION_REGEX) {
        const bool allowed =
            form == FORM_REGEX || (form == FORM_ANY && !form_counts_states(question));
        return allowed ? NULL : form_phrase(FORM_REGEX);
    }
    if (device_of(answer) != DEVICE_MACHINE) {
        return form == FORM_ANY && !form_counts_states(question) ? NULL : device_phrase(answer);
    }
    if (form == FORM_REGEX) {
        return form_phrase(FORM_ANY);
    }
    const fsm_kind wanted = traits_of_form[form].kind;
    return wanted != FSM_ACCEPTOR && kind != wanted ? kind_phrase(kind) : NULL;
}

static outcome check_no_epsilon(context *cx, const reading *answer, machine_form form,
                                note_list *notes) {
    const fsm_machine *machine = &answer->machine;
    for (fsm_state state = {0}; state.id < machine->state_count; state.id++) {
        const uint32_t end = machine->first_move[state.id + 1];
        if (end > machine->first_move[state.id] && machine->moves[end - 1].symbol.id == FSM_NONE) {
            return note_add(cx, notes, FEEDBACK_VERDICT, "has-epsilon",
                            place_of_move(answer, state, FSM_EPSILON),
                            "the problem asks for %s, but state \"%s\" has an ε-move",
                            form_phrase(form), name_of(answer, state));
        }
    }
    return OUTCOME_OK;
}

static outcome check_deterministic(context *cx, const reading *answer, note_list *notes) {
    const fsm_machine *machine = &answer->machine;
    if (machine->starts.count > 1) {
        return note_add(cx, notes, FEEDBACK_VERDICT, "not-deterministic",
                        place_of_state(answer, machine->starts.states[1]),
                        "the problem asks for a DFA, but both \"%s\" and \"%s\" are start states",
                        name_of(answer, machine->starts.states[0]),
                        name_of(answer, machine->starts.states[1]));
    }
    for (fsm_state state = {0}; state.id < machine->state_count; state.id++) {
        for (uint32_t i = machine->first_move[state.id] + 1; i < machine->first_move[state.id + 1];
             i++) {
            const fsm_symbol symbol = machine->moves[i].symbol;
            if (symbol.id != FSM_NONE && symbol.id == machine->moves[i - 1].symbol.id) {
                return note_add(
                    cx, notes, FEEDBACK_VERDICT, "not-deterministic",
                    place_of_move(answer, state, symbol),
                    "the problem asks for a DFA, but state \"%s\" has more than one move on \"%s\"",
                    name_of(answer, state), machine->symbols.items[symbol.id]);
            }
        }
    }
    return check_no_epsilon(cx, answer, FORM_DFA, notes);
}

/* The rubric's `machine:`, which the other rules take for granted. */
static outcome check_sort(context *cx, const problem *question, const reading *answer,
                          note_list *notes) {
    const char *sort = wrong_sort(question, answer);
    if (sort != NULL) {
        return note_add(cx, notes, FEEDBACK_VERDICT, "wrong-machine", NOWHERE,
                        "the problem asks for %s, but your answer is %s",
                        form_phrase(question->form), sort);
    }
    if (form_is_deterministic(question)) {
        return check_deterministic(cx, answer, notes);
    }
    return traits_of_form[question->form].forbids_epsilon
               ? check_no_epsilon(cx, answer, question->form, notes)
               : OUTCOME_OK;
}

/* Notes the first missing move after the first `allowed`. */
static outcome check_complete(context *cx, const problem *question, const reading *answer,
                              uint32_t allowed, note_list *notes) {
    const fsm_machine *machine = &answer->machine;
    uint32_t missing = 0;
    for (fsm_state state = {0}; state.id < machine->state_count; state.id++) {
        for (uint32_t i = 0; i < question->alphabet.count; i++) {
            const char *name = question->alphabet.items[i];
            const fsm_symbol symbol = {fsm_alphabet_find(machine->symbols, name)};
            missing += symbol.id == FSM_NONE || fsm_next(machine, state, symbol).id == FSM_NONE;
            if (missing > allowed) {
                return note_add(cx, notes, FEEDBACK_VERDICT, "not-complete",
                                place_of_move(answer, state, symbol),
                                "the problem asks for a complete machine, but state \"%s\" has no "
                                "move on \"%s\"",
                                name_of(answer, state), name);
            }
        }
    }
    return OUTCOME_OK;
}

static outcome note_not_minimal(context *cx, note_list *notes) {
    return note_add(
        cx, notes, FEEDBACK_VERDICT, "not-minimal", NOWHERE,
        "the problem asks for a minimal machine, but yours has more states than it needs");
}

static outcome check_minimal(context *cx, const problem *question, const reading *answer,
                             note_list *notes) {
    surplus found;
    TRY(find_surplus(cx, &answer->machine, question->ignore_first_output, &found));
    if (surplus_is_none(&found)) {
        return OUTCOME_OK;
    }
    TRY(note_not_minimal(cx, notes));
    if (found.unreachable.id != FSM_NONE) {
        TRY(note_add(cx, notes, FEEDBACK_HINT, "unreachable-state",
                     place_of_state(answer, found.unreachable),
                     "no word leads to state \"%s\", so it should be left out",
                     name_of(answer, found.unreachable)));
    }
    if (found.twin.id != FSM_NONE) {
        TRY(note_add(cx, notes, FEEDBACK_HINT, "equivalent-states",
                     place_of_state(answer, found.twin),
                     "no word tells states \"%s\" and \"%s\" apart, so they should be merged",
                     name_of(answer, found.original), name_of(answer, found.twin)));
    }
    return OUTCOME_OK;
}

/* A minimal DFA may draw its dead state even where that is one state too many. */
static outcome check_max_states(context *cx, const problem *question, const reading *answer,
                                note_list *notes) {
    const fsm_machine *machine = &answer->machine;
    if (question->max_states == 0 || machine->state_count <= question->max_states) {
        return OUTCOME_OK;
    }
    if (machine->state_count - 1 == question->max_states && fsm_is_deterministic(machine)) {
        surplus found;
        TRY(find_surplus(cx, machine, question->ignore_first_output, &found));
        if (surplus_is_none(&found) && found.draws_dead_state) {
            return OUTCOME_OK;
        }
    }
    return note_add(cx, notes, FEEDBACK_VERDICT, "too-many-states", NOWHERE,
                    "the problem allows at most %u state%s, but your machine has %u",
                    question->max_states, question->max_states == 1 ? "" : "s",
                    machine->state_count);
}

outcome check_form(context *cx, const problem *question, const reading *answer, note_list *notes,
                   bool *kept) {
    const size_t before = notes->count;
    TRY(check_sort(cx, question, answer, notes));
    if (notes->count == before) {
        if (question->complete) {
            TRY(check_complete(cx, question, answer, 0, notes));
        }
        if (question->minimal) {
            TRY(check_minimal(cx, question, answer, notes));
        }
        TRY(check_max_states(cx, question, answer, notes));
    }
    *kept = notes->count == before;
    return OUTCOME_OK;
}

/* The right machine's dead state is room for a state only in an answer that seems to draw one. */
static outcome room_in_right_machine(context *cx, const problem *question,
                                     const fsm_machine *machine, uint32_t *room) {
    const fsm_dfa *right = &question->minimal_reference;
    *room = right->state_count;
    if (machine->kind != FSM_ACCEPTOR || machine->state_count != *room ||
        fsm_dfa_dead_state(right).id == FSM_NONE || fsm_is_complete(machine)) {
        return OUTCOME_OK;
    }
    const bool *productive;
    TRY_CORE(cx, fsm_productive(arena_of(cx), machine, &productive));
    bool draws_dead_state = false;
    for (uint32_t id = 0; id < machine->state_count; id++) {
        draws_dead_state = draws_dead_state || !productive[id];
    }
    *room -= !draws_dead_state;
    return OUTCOME_OK;
}

/*
 * An answer no larger than the right one may owe a spare state to its slip. A known mistake is a
 * misreading rather than a slip, so it need only be minimal for its own language.
 */
static outcome check_size(context *cx, const problem *question, const reading *answer,
                          result *verdict) {
    const fsm_machine *machine = &answer->machine;
    if (form_is_deterministic(question) || machine->kind != FSM_ACCEPTOR) {
        if (!question->has_reference || machine->kind != question->minimal_reference.kind) {
            return OUTCOME_OK;
        }
        uint32_t room;
        TRY(room_in_right_machine(cx, question, machine, &room));
        if (machine->state_count <= room) {
            return OUTCOME_OK;
        }
    }
    if (question->minimal) {
        surplus found;
        TRY(find_surplus(cx, machine, question->ignore_first_output, &found));
        if (!surplus_is_none(&found)) {
            TRY(note_not_minimal(cx, &verdict->notes));
        } else if (note_find(&verdict->notes, ONLY_EMPTY_WORD_NOTE) != NULL) {
            /* The spare state is there only to get ε wrong. */
            return OUTCOME_OK;
        } else if (verdict->repair_edits > 0 && !is_known_mistake(verdict)) {
            TRY(note_add(cx, &verdict->notes, FEEDBACK_HINT, "not-minimal", NOWHERE,
                         "even when fixed, your machine would have more states than it needs"));
        }
    }
    return check_max_states(cx, question, answer, &verdict->notes);
}

static bool gets_stuck(const fsm_machine *machine, const witness *shown) {
    fsm_state state = machine->starts.states[0];
    for (uint32_t i = 0; shown != NULL && i < shown->word.count && state.id != FSM_NONE; i++) {
        const fsm_symbol symbol = {fsm_alphabet_find(machine->symbols, shown->word.items[i])};
        state = symbol.id == FSM_NONE ? FSM_NO_STATE : fsm_next(machine, state, symbol);
    }
    return state.id == FSM_NONE;
}

outcome check_form_despite_slip(context *cx, const problem *question, const reading *answer,
                                result *verdict, bool *kept) {
    const size_t before = verdict->notes.count;
    TRY(check_sort(cx, question, answer, &verdict->notes));
    if (verdict->notes.count == before) {
        if (question->complete) {
            const bool gap_is_slip = gets_stuck(&answer->machine, verdict->counterexample);
            /* In a complement, all the gaps are the one dead state that was left out. */
            const uint32_t gaps =
                question->task->flips_language ? UINT32_MAX : verdict->repair_edits;
            TRY(check_complete(cx, question, answer, gap_is_slip ? gaps : 0, &verdict->notes));
        }
        TRY(check_size(cx, question, answer, verdict));
    }
    *kept = verdict->notes.count == before;
    return OUTCOME_OK;
}
