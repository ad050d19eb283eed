/* A machine as a picture for TikZ's automata library. */
#ifndef GRADER_PRESENT_TIKZ_H
#define GRADER_PRESENT_TIKZ_H

#include "grader/read/read.h"
#include "grader/support/text.h"

/*
 * `positions` has one for each state; if it is NULL, states stand in columns by their distance
 * from the start. Refuses with "diagram-too-large" a machine that would not fit on TeX's page.
 */
outcome tikz_add_machine(text *out, const fsm_machine *machine, const screen_point *positions);

#endif
