/* Pushdown automata typed as text: a table or equations, with lines such as "start: p". */
#ifndef GRADER_READ_GRAMMAR_MOVE_LINES_H
#define GRADER_READ_GRAMMAR_MOVE_LINES_H

#include "grader/read/grammar/lines.h"
#include "grader/read/reading.h"

/* Where a PDA is `expected`, a table needs no header, and an equation no brackets. */
bool holds_moves(const plain_lines *lines, bool expected);

outcome read_move_lines(context *cx, plain_lines *lines, const read_hints *hints, reading *result);

#endif
