/* What a typed grammar says beside its rules: its start, variables and symbols. */
#ifndef GRADER_READ_GRAMMAR_RULE_DECLARATIONS_H
#define GRADER_READ_GRAMMAR_RULE_DECLARATIONS_H

#include "grader/read/grammar/grammar.h"
#include "grader/read/grammar/rule_syntax.h"

/*
 * Takes them off their lines, wherever they stand, since the alphabet decides how rules are cut.
 * `open_braces` counts each "P = {", whose brace a later line closes.
 */
outcome take_grammar_declarations(context *cx, plain_lines *lines, arrow_sort usual,
                                  grammar_draft *draft, size_t *open_braces);

#endif
