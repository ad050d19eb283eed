/* Grammars typed as text: S -> aSb | ε, with any arrow, in BNF, LaTeX or Markdown. */
#ifndef GRADER_READ_GRAMMAR_RULE_LINES_H
#define GRADER_READ_GRAMMAR_RULE_LINES_H

#include "grader/read/grammar/lines.h"
#include "grader/read/reading.h"

/* Unless a grammar is `expected`, the lines must be unlike a list of an automaton's moves. */
bool holds_rules(const plain_lines *lines, bool expected);

outcome read_rule_lines(context *cx, plain_lines *lines, const read_hints *hints, reading *result);

#endif
