/* Finds where a rule opens on a line: its left side and its arrow. */
#ifndef GRADER_READ_GRAMMAR_RULE_SYNTAX_H
#define GRADER_READ_GRAMMAR_RULE_SYNTAX_H

#include "grader/read/grammar/lines.h"

/* A file's rules all have one sort of arrow. A derivation beside them has another. */
typedef enum { NO_ARROW, SIGN_AS_ARROW, DOUBLE_ARROW, RULE_ARROW } arrow_sort;

typedef struct {
    /* A number, a label or "P = {". */
    bytes before;
    bytes head;
    bytes after;
    arrow_sort arrow;
} rule_opening;

arrow_sort usual_arrow(const plain_lines *lines);
/* With NO_ARROW unless the line is a rule. */
rule_opening opening_of(bytes line, arrow_sort usual);
/* Whatever stands around it. */
rule_opening first_arrow(bytes line);
/* "where" or "and", before the left side. */
bool leads_to_rule(bytes word);
/* In S -> aSb -> ab, no right side stands between the arrows. */
bool is_chain(rule_opening opening);

/* The length of a quoted symbol such as "|" or '->' at `at`, or 0. */
size_t quoted_length(bytes line, size_t at);

#endif
