/* The table of Cocke, Younger and Kasami, for a grammar in Chomsky normal form. O(rules × |w|³). */
#ifndef FSM_GRAMMAR_CYK_H
#define FSM_GRAMMAR_CYK_H

#include "core/grammar/grammar.h"

/* The table is for people to read; core/grammar/parse.h has no such limit. */
enum { FSM_MOST_CYK_VARIABLES = 64 };

/* Bit v stands for the variable with the id v. */
typedef uint64_t fsm_variable_set;

/* The part of a word that has `length` symbols, one or more, from `begin` on. */
typedef struct {
    uint32_t begin;
    uint32_t length;
} fsm_word_part;

/* For each part of a word, the variables that derive it. */
typedef struct {
    uint32_t word_length;
    fsm_variable_set *cells;
} fsm_cyk_table;

static inline fsm_variable_set *fsm_cyk_cell(const fsm_cyk_table *table, fsm_word_part part) {
    return &table->cells[(size_t)(part.length - 1) * table->word_length + part.begin];
}

/* The parts go by length, then from the left, starting at {0, 1}. Gives a length of 0 at the end.
 */
static inline fsm_word_part fsm_next_part(uint32_t word_length, fsm_word_part part) {
    if (part.begin + part.length < word_length) {
        return (fsm_word_part){part.begin + 1, part.length};
    }
    return (fsm_word_part){0, part.length < word_length ? part.length + 1 : 0};
}

#define FSM_FIRST_PART ((fsm_word_part){0, 1})

static inline bool fsm_set_has(fsm_variable_set set, uint32_t variable) {
    return (set >> variable & 1) != 0;
}

fsm_status fsm_cyk_blank(fsm_arena *arena, uint32_t word_length, fsm_cyk_table *table);

/* Every A with a rule A → BC that has B in `left` and C in `right`. */
fsm_variable_set fsm_cyk_join(const fsm_grammar *grammar, fsm_variable_set left,
                              fsm_variable_set right);
/* What one cell should hold, going by the cells of shorter parts in any table. One symbol needs
 * none. */
fsm_variable_set fsm_cyk_step(const fsm_grammar *grammar, fsm_word word, const fsm_cyk_table *table,
                              fsm_word_part part);

/* FSM_MALFORMED for the empty word, or a grammar in another form or with too many variables. */
fsm_status fsm_cyk(fsm_workspace *work, const fsm_grammar *grammar, fsm_word word,
                   fsm_cyk_table *table);

#endif
