/* A PDA as Sipser tabulates it: a row for each state, and a column for each input and stack symbol.
 */
#ifndef GRADER_READ_GRAMMAR_MOVE_MATRIX_H
#define GRADER_READ_GRAMMAR_MOVE_MATRIX_H

#include "grader/read/grammar/lines.h"

/*
 * The header is two rows, Input and Stack, or one of pairs such as "(a,Z)". Rewrites the rows under
 * it as equations, if the text has such a table.
 */
outcome spell_out_move_matrix(context *cx, bytes decoded_text, plain_lines *lines);

#endif
