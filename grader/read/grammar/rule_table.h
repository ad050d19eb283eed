/* Grammars in a table whose header says which column holds which side of a rule. */
#ifndef GRADER_READ_GRAMMAR_RULE_TABLE_H
#define GRADER_READ_GRAMMAR_RULE_TABLE_H

#include "grader/read/grammar/lines.h"

/* Rewrites the rows under such a header as "S -> aSb", unless the lines have arrows already. */
outcome spell_out_rule_table(context *cx, plain_lines *lines);

#endif
