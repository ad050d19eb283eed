/* The rubric's `machine:`, and what each value asks of an answer. */
#ifndef GRADER_READ_FORM_H
#define GRADER_READ_FORM_H

#include "core/types.h"

/* What a file holds. An expression counts as its machine. */
typedef enum { DEVICE_MACHINE, DEVICE_GRAMMAR, DEVICE_PDA } device_kind;

enum { DEVICE_COUNT = DEVICE_PDA + 1 };

typedef enum {
    FORM_ANY,
    FORM_DFA,
    FORM_NFA,
    FORM_ENFA,
    FORM_REGEX,
    FORM_MOORE,
    FORM_MEALY,
    FORM_REGULAR_GRAMMAR,
    FORM_CFG,
    FORM_PDA
} machine_form;

enum { FORM_COUNT = FORM_PDA + 1 };

typedef struct {
    /* As in "the problem asks for ...". */
    const char *phrase;
    device_kind device;
    fsm_kind kind;
    /* Its languages need not be regular. */
    bool beyond_regular;
    /* For an automaton: several moves on one symbol are expected, and ε-moves are not allowed. */
    bool nondeterministic;
    bool forbids_epsilon;
} form_traits;

extern const form_traits traits_of_form[FORM_COUNT];
/* As in a rubric. The first is what an unset key means. */
extern const char *const rubric_form_names[FORM_COUNT];

static inline const char *form_phrase(machine_form form) {
    return traits_of_form[form].phrase;
}

static inline bool is_context_free_form(machine_form form) {
    return traits_of_form[form].device != DEVICE_MACHINE;
}

/* The form of a machine with that output, or `for_acceptor`. */
machine_form form_for_kind(fsm_kind kind, machine_form for_acceptor);

#endif
