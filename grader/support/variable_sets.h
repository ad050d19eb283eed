#ifndef GRADER_SUPPORT_VARIABLE_SETS_H
#define GRADER_SUPPORT_VARIABLE_SETS_H

#include "core/grammar/cyk.h"
#include "grader/support/context.h"

/* {S,A}, or ∅; NULL if memory ran out. */
const char *variable_set_text(context *cx, const fsm_grammar *grammar, fsm_variable_set set);

#endif
