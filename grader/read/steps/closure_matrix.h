/* Reads closures from a matrix with a row and a column for each state, and yes or no in between. */
#ifndef GRADER_READ_STEPS_CLOSURE_MATRIX_H
#define GRADER_READ_STEPS_CLOSURE_MATRIX_H

#include "grader/read/steps/closures.h"

/* `cells` is the grid of `content`. Gives NULL if the answer is laid out otherwise. */
outcome read_closure_matrix(context *cx, const given_states *states, bytes content, grid cells,
                            note_list *notes, const written_closure **closures);

#endif
