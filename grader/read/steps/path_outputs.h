/* Reads any outputs that are written beside the trace of a Moore or Mealy machine. */
#ifndef GRADER_READ_STEPS_PATH_OUTPUTS_H
#define GRADER_READ_STEPS_PATH_OUTPUTS_H

#include "grader/read/steps/path.h"
#include "grader/read/steps/pieces.h"

/*
 * Looks after slashes, after a word such as "output", under such a heading, and in rows and
 * columns that hold nothing else.
 */
outcome read_outputs(context *cx, const given_states *states, grid cells, fsm_word word,
                     written_path *path);
/* Takes "output 1" and "λ(q,a) = 1" out of the rows, since 1 may be a state too. */
void drop_output_clauses(worksheet *sheet);

#endif
