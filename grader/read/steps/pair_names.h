/* A state of a product, named after one state of each machine: (p,q), {p,q}, p_q or pq. */
#ifndef GRADER_READ_STEPS_PAIR_NAMES_H
#define GRADER_READ_STEPS_PAIR_NAMES_H

#include "grader/read/steps/given_states.h"

/* False unless the name can be cut in exactly one way into a name from each machine. */
bool split_pair_name(const char *name, const given_states *first, const given_states *second,
                     fsm_state *of_first, fsm_state *of_second);

#endif
