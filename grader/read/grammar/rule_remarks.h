/* Parts a rule from the words that share its line. */
#ifndef GRADER_READ_GRAMMAR_RULE_REMARKS_H
#define GRADER_READ_GRAMMAR_RULE_REMARKS_H

#include "grader/read/grammar/lines.h"

/* What tells words from names and symbols. */
typedef struct {
    fsm_names alphabet;
    bool has_triples;
    bool has_small_names;
} remark_terms;

typedef struct {
    /* The length of the text, if it has no remark. */
    size_t begin;
    /* Nothing sets the words off, so the rule may only be their subject. */
    bool is_sentence;
} rule_remark;

/* `body` is all that follows the arrow. */
rule_remark find_remark(bytes body, remark_terms terms);

/* Takes the words off "The grammar is S -> aSb", unless S has rules on another line. */
outcome skip_introduction(plain_lines *lines);

#endif
