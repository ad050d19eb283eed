/* Reads a table of pairs of states: a lower or upper triangle or a square, labelled on any side. */
#ifndef GRADER_READ_STEPS_TRIANGLE_H
#define GRADER_READ_STEPS_TRIANGLE_H

#include "grader/read/steps/pairs.h"

outcome read_triangle(context *cx, const given_states *states, step_answer answer, grid cells,
                      written_pairs *pairs);

#endif
