#include "grader/read/form.h"

const form_traits traits_of_form[FORM_COUNT] = {
    [FORM_ANY] = {.phrase = "an automaton"},
    [FORM_DFA] = {.phrase = "a DFA", .forbids_epsilon = true},
    [FORM_NFA] = {.phrase = "an NFA without ε-moves",
                  .nondeterministic = true,
                  .forbids_epsilon = true},
    [FORM_ENFA] = {.phrase = "an ε-NFA", .nondeterministic = true},
    [FORM_REGEX] = {.phrase = "a regular expression"},
    [FORM_MOORE] = {.phrase = "a Moore machine", .kind = FSM_MOORE},
    [FORM_MEALY] = {.phrase = "a Mealy machine", .kind = FSM_MEALY},
    [FORM_REGULAR_GRAMMAR] = {.phrase = "a regular grammar", .device = DEVICE_GRAMMAR},
    [FORM_CFG] = {.phrase = "a context-free grammar",
                  .device = DEVICE_GRAMMAR,
                  .beyond_regular = true},
    [FORM_PDA] = {.phrase = "a pushdown automaton (PDA)",
                  .device = DEVICE_PDA,
                  .beyond_regular = true},
};

const char *const rubric_form_names[FORM_COUNT] = {
    [FORM_ANY] = "any",     [FORM_DFA] = "dfa",
    [FORM_NFA] = "nfa",     [FORM_ENFA] = "enfa",
    [FORM_REGEX] = "regex", [FORM_MOORE] = "moore",
    [FORM_MEALY] = "mealy", [FORM_REGULAR_GRAMMAR] = "regular-grammar",
    [FORM_CFG] = "cfg",     [FORM_PDA] = "pda",
};

machine_form form_for_kind(fsm_kind kind, machine_form for_acceptor) {
    if (kind == FSM_ACCEPTOR) {
        return for_acceptor;
    }
    return kind == FSM_MOORE ? FORM_MOORE : FORM_MEALY;
}
