#ifndef GRADER_SUPPORT_NAMED_DFA_H
#define GRADER_SUPPORT_NAMED_DFA_H

#include "core/dfa.h"
#include "grader/support/context.h"

/* A computed table as a complete machine with the states q0, q1, ... */
outcome machine_of_dfa(context *cx, const fsm_dfa *dfa, fsm_machine *machine);

#endif
