/* Which variable is the start, where the file does not say. */
#ifndef GRADER_READ_GRAMMAR_START_VARIABLE_H
#define GRADER_READ_GRAMMAR_START_VARIABLE_H

#include "grader/read/reading.h"

/* S_0 and S0 are one name. */
bool is_same_variable(bytes left, bytes right);

/* Whether it is named as the variable that is put before `start`: S0, S', Start, or E0 before E. */
bool is_new_start(bytes name, bytes start);

/*
 * The first rule's variable, unless one with a start's name comes later and is out of its reach. In
 * JFLAP it is always the first. The choice goes by names and uses alone, and a doubtful one is
 * noted.
 */
outcome choose_start(context *cx, const fsm_grammar *grammar, const place *rule_places,
                     bool from_jflap, note_list *notes, fsm_variable *start);

#endif
