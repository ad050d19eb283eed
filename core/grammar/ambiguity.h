/* Looks for a word with two parse trees. Ambiguity is undecidable, so the search may end without.
 */
#ifndef FSM_GRAMMAR_AMBIGUITY_H
#define FSM_GRAMMAR_AMBIGUITY_H

#include "core/grammar/grammar.h"
#include "core/search.h"

typedef struct {
    /* The shortest, and of those the first in symbol order. */
    fsm_found_word word;
    /* Every word with fewer symbols than this has at most one tree. */
    uint32_t cleared_lengths;
} fsm_ambiguity;

/* Parses the grammar's words in order, as far as the steps go. */
fsm_status fsm_find_ambiguity(fsm_workspace *work, const fsm_grammar *grammar,
                              fsm_ambiguity *found);

#endif
