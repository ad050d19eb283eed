/* Empty efforts: answers that treat every word alike. */
#ifndef GRADER_ASSESS_CREDIT_EFFORT_H
#define GRADER_ASSESS_CREDIT_EFFORT_H

#include "core/dfa.h"

/* A minimal machine cut down to `alphabet`, which is part of its own, and minimised again. */
fsm_status over_alphabet(fsm_workspace *work, const fsm_dfa *minimal, fsm_names alphabet,
                         fsm_dfa *narrowed);

/* What a minimal machine does if it is an empty effort, such as "accepts every word"; or NULL. */
const char *empty_effort(const fsm_dfa *minimal);

#endif
