#include "grader/present/lecture/conversions.h"

#include "core/epsilon.h"
#include "core/minimize.h"
#include "core/transform.h"
#include "core/trim.h"
#include "grader/present/lecture/context_free.h"
#include "grader/present/lecture/elimination.h"
#include "grader/present/lecture/grammar_tasks.h"
#include "grader/present/lecture/tables.h"
#include "grader/present/machine.h"
#include "grader/support/words.h"

static const sheet no_table = {0};

static outcome show_machine(context *cx, document *steps, const char *title, const char *remark,
                            const fsm_machine *machine) {
    if (steps == NULL) {
        return OUTCOME_OK;
    }
    sheet table;
    TRY(require_showable(cx, machine->state_count));
    TRY(machine_sheet(cx, machine, &table));
    return document_append(cx, steps, title, remark, table);
}

static outcome show_remark(context *cx, document *steps, const char *title, const char *remark) {
    return steps == NULL ? OUTCOME_OK : document_append(cx, steps, title, remark, no_table);
}

static outcome show_closures(context *cx, document *steps, const fsm_machine *machine) {
    if (steps == NULL || !fsm_has_epsilon(machine)) {
        return OUTCOME_OK;
    }
    sheet table;
    TRY(closure_sheet(cx, machine, &table));
    return document_append(cx, steps, "ε-closures",
                           "A state's closure is all that it reaches by ε-moves alone, itself "
                           "included.",
                           table);
}

static outcome to_nfa(context *cx, const reading *source, document *steps, fsm_machine *nfa) {
    TRY(show_closures(cx, steps, &source->machine));
    TRY(show_remark(cx, steps, "Removing ε-moves",
                    "On a symbol, a state moves to the closure of all that its own closure moves "
                    "to. It is final if its closure holds a final state."));
    TRY_CORE(cx, fsm_remove_epsilon(&cx->work, &source->machine, nfa));
    return source->notation == NOTATION_REGEX ? from_core(cx, fsm_trim(arena_of(cx), nfa, nfa))
                                              : OUTCOME_OK;
}

static outcome to_dfa(context *cx, const fsm_machine *machine, document *steps, named_dfa *named,
                      fsm_machine *dfa) {
    TRY(named_by_subsets(cx, machine, named));
    TRY_CORE(cx, fsm_dfa_to_machine(arena_of(cx), &named->dfa, named->names, FSM_NO_STATE, dfa));
    TRY(show_closures(cx, steps, machine));
    if (!fsm_is_deterministic(machine)) {
        return show_machine(
            cx, steps, "Subset construction",
            "Begin with the closure of the start. A cell is the closure of all that "
            "the row's states move to, and each new set gets a row. A set is final "
            "if it holds a final state.",
            dfa);
    }
    if (dfa->state_count == machine->state_count && fsm_is_complete(machine)) {
        return OUTCOME_OK;
    }
    return show_machine(cx, steps, "The complete, reachable machine",
                        "States that no word reaches are dropped, and any missing move goes to the "
                        "dead state ∅.",
                        dfa);
}

static outcome show_merges(context *cx, document *steps, const named_dfa *named) {
    fsm_dfa minimal;
    const char **classes = NULL;
    sheet table;
    TRY(merged_names(cx, named, &minimal, &classes));
    TRY(sheet_init(cx, (size_t)minimal.state_count + 1, 2, &table));
    *sheet_cell(&table, 0, 0) = "new state";
    *sheet_cell(&table, 0, 1) = "stands for";
    /* A machine with output is written without its dead state, and the numbers close up. */
    const fsm_state omitted =
        minimal.kind == FSM_ACCEPTOR ? FSM_NO_STATE : fsm_dfa_dead_state(&minimal);
    const fsm_machine numbered = {0};
    text name = text_start(cx);
    for (uint32_t state = 0; state < minimal.state_count; state++) {
        if (state == omitted.id) {
            text_add(&name, "-");
        } else {
            state_name_add(&name, &numbered, (fsm_state){state - (state > omitted.id)});
        }
        TRY(text_take(&name, sheet_cell(&table, state + 1, 0)));
        *sheet_cell(&table, state + 1, 1) = classes[state];
    }
    return document_append(cx, steps, "Merging",
                           "Each block of the last round becomes one state. They are numbered "
                           "breadth-first from the start.",
                           table);
}

#define LATER_ROUNDS                                                                               \
    " Each later round splits a block whose states move, on some symbol, to different blocks of "  \
    "the round before. Stop when nothing splits."
#define LATER_MARKS                                                                                \
    "; then each pair that some symbol leads to a marked pair, until none is left. Unmarked "      \
    "pairs "                                                                                       \
    "are equivalent."

static const char *rounds_remark(const fsm_machine *machine) {
    return machine->kind == FSM_ACCEPTOR
               ? "The first round separates the final states from the others." LATER_ROUNDS
               : "The first round separates the states by their outputs." LATER_ROUNDS;
}

static const char *triangle_remark(const fsm_machine *machine) {
    return machine->kind == FSM_ACCEPTOR
               ? "Mark each pair of a final and a non-final state" LATER_MARKS
               : "Mark each pair of states that differ in an output" LATER_MARKS;
}

static outcome show_minimisation(context *cx, const fsm_machine *machine, document *steps) {
    named_dfa named;
    fsm_machine dfa;
    sheet table;
    TRY(to_dfa(cx, machine, steps, &named, &dfa));
    TRY(rounds_sheet(cx, &named, &table));
    TRY(document_append(cx, steps, "Partition rounds", rounds_remark(machine), table));
    if (named.written > 1) {
        TRY(triangle_sheet(cx, &named, &table));
        TRY(document_append(cx, steps, "Table filling", triangle_remark(machine), table));
    }
    return show_merges(cx, steps, &named);
}

static outcome to_minimal(context *cx, const fsm_machine *machine, document *steps,
                          fsm_machine *result) {
    if (steps != NULL) {
        TRY(show_minimisation(cx, machine, steps));
    }
    fsm_dfa minimal;
    TRY_CORE(cx, fsm_canonical(&cx->work, machine, &minimal));
    const fsm_state omitted =
        minimal.kind == FSM_ACCEPTOR ? FSM_NO_STATE : fsm_dfa_dead_state(&minimal);
    TRY_CORE(cx, fsm_dfa_to_machine(arena_of(cx), &minimal, (fsm_names){0}, omitted, result));
    fsm_dfa_discard(arena_of(cx), &minimal);
    return OUTCOME_OK;
}

static outcome to_complement(context *cx, const fsm_machine *machine, document *steps,
                             fsm_machine *result) {
    named_dfa named;
    TRY(to_dfa(cx, machine, steps, &named, result));
    TRY(show_remark(cx, steps, "Flipping the final marks",
                    "In a complete DFA each word ends in exactly one state, so swapping final and "
                    "non-final states swaps accepted and rejected words."));
    TRY_CORE(cx, fsm_complement(arena_of(cx), &named.dfa, &named.dfa));
    return from_core(
        cx, fsm_dfa_to_machine(arena_of(cx), &named.dfa, named.names, FSM_NO_STATE, result));
}

static outcome require_kind(context *cx, const fsm_machine *machine, conversion target) {
    const bool needs_output = target == TO_MOORE || target == TO_MEALY;
    const bool takes_any = target == TO_TABLE || target == TO_MINIMAL || target == TO_PARTITION ||
                           target == TO_TABLE_FILLING;
    if (takes_any || needs_output == (machine->kind != FSM_ACCEPTOR)) {
        return OUTCOME_OK;
    }
    return REFUSE(cx, "wrong-kind", NOWHERE, "this conversion needs %s, not this %s",
                  needs_output ? "a Moore or Mealy machine" : "a machine that accepts words",
                  machine_kind_name(machine));
}

static outcome to_sheet(context *cx, const fsm_machine *machine, conversion target, document *steps,
                        sheet *table) {
    if (target == TO_CLOSURE) {
        return closure_sheet(cx, machine, table);
    }
    named_dfa named;
    TRY(named_as_written(cx, machine, &named));
    if (target == TO_PARTITION) {
        TRY(show_remark(cx, steps, "Partition rounds", rounds_remark(machine)));
        return rounds_sheet(cx, &named, table);
    }
    TRY(show_remark(cx, steps, "Table filling", triangle_remark(machine)));
    return triangle_sheet(cx, &named, table);
}

static outcome show_source(context *cx, const reading *source, conversion target, document *steps) {
    const fsm_machine *machine = &source->machine;
    if (device_of(source) == DEVICE_MACHINE) {
        return show_machine(cx, steps, "The machine as read",
                            machine->kind == FSM_ACCEPTOR
                                ? "-> marks the start, and * a final state."
                                : "-> marks the start.",
                            machine);
    }
    TRY(show_device_as_read(cx, steps, language_of(source)));
    const bool takes_any = target == TO_TABLE || target == TO_CFG || target == TO_PDA ||
                           target == TO_CNF || is_about_a_word(target);
    return takes_any ? OUTCOME_OK : grammar_to_automaton(cx, source, steps);
}

outcome convert_machine(context *cx, const reading *source, conversion target, document *steps,
                        converted *made) {
    static const product_shape as_read[DEVICE_COUNT] = {
        [DEVICE_MACHINE] = MADE_MACHINE, [DEVICE_GRAMMAR] = MADE_GRAMMAR, [DEVICE_PDA] = MADE_PDA};
    const fsm_machine *machine = &source->machine;
    *made = (converted){.shape = MADE_MACHINE, .machine = *machine};
    TRY(show_source(cx, source, target, steps));
    TRY(require_kind(cx, machine, target));
    named_dfa named;
    switch (target) {
    case TO_TABLE:
        *made = (converted){as_read[device_of(source)], *machine, no_table, source->grammar,
                            source->pda};
        return OUTCOME_OK;
    case TO_REGULAR_GRAMMAR:
        return automaton_to_grammar(cx, machine, steps, made);
    case TO_CFG:
        return device_to_grammar(cx, language_of(source), steps, made);
    case TO_PDA:
        return device_to_pda(cx, language_of(source), steps, made);
    case TO_CNF:
        return device_to_cnf(cx, language_of(source), steps, made);
    case TO_CYK:
    case TO_LEFTMOST:
    case TO_RIGHTMOST:
        return REFUSE(cx, "usage", NOWHERE, "this needs a word, as in --word abb");
    case TO_NFA:
        return to_nfa(cx, source, steps, &made->machine);
    case TO_DFA:
        return to_dfa(cx, machine, steps, &named, &made->machine);
    case TO_MINIMAL:
        return to_minimal(cx, machine, steps, &made->machine);
    case TO_COMPLEMENT:
        return to_complement(cx, machine, steps, &made->machine);
    case TO_MOORE:
        TRY(show_remark(
            cx, steps, "Splitting states",
            "A state gets one copy, STATE_OUTPUT, for each output on the moves into it, "
            "and each move goes to the copy for its output. The start's own output is "
            "arbitrary."));
        return from_core(cx, fsm_to_moore(&cx->work, machine, &made->machine));
    case TO_MEALY:
        TRY(show_remark(cx, steps, "Moving outputs to the moves",
                        "Each move outputs what its target did. The start's own output is lost."));
        return from_core(cx, fsm_to_mealy(arena_of(cx), machine, &made->machine));
    case TO_REGEX:
        made->shape = MADE_EXPRESSION;
        return steps == NULL ? OUTCOME_OK : show_elimination(cx, machine, steps);
    case TO_CLOSURE:
    case TO_PARTITION:
    case TO_TABLE_FILLING:
        break;
    }
    made->shape = MADE_SHEET;
    return to_sheet(cx, machine, target, steps, &made->table);
}
