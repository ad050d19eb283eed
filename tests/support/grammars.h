/* Grammars and pushdown automata for tests, and plain oracles that share no code with core/. */
#ifndef TESTS_SUPPORT_GRAMMARS_H
#define TESTS_SUPPORT_GRAMMARS_H

#include "core/grammar/language.h"
#include "tests/support/random.h"

/* From rules such as "S:aSb S:", where capitals are variables and the first head is the start. */
fsm_grammar grammar_of(fsm_arena *arena, const char *rules);

/* Over a and b, with ε-rules, unit cycles and useless variables as they come. */
fsm_grammar random_grammar(fsm_arena *arena, rng *random);
/* Over a and b. Moves read, pop and push strings, and either acceptance is used. */
fsm_pda random_pda(fsm_arena *arena, rng *random);

enum { ORACLE_LONGEST_PARSE = 10 };

/* The number of parse trees, or 2 if there are more. Words are strings of one-letter symbols. */
uint32_t oracle_tree_count(const fsm_grammar *grammar, const char *word);

/* Tries all configurations with at most `height` symbols, up to 12, on the stack. */
bool oracle_pda_accepts(const fsm_pda *pda, const char *word, uint32_t height);

#endif
