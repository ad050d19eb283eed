/*
 * Under a grammar, "S -> ε" may be one more rule or only an example. Which it is matters only if it
 * would add words, so that is tested.
 */
#ifndef GRADER_READ_GRAMMAR_LATE_RULES_H
#define GRADER_READ_GRAMMAR_LATE_RULES_H

#include "core/grammar/grammar.h"
#include "grader/support/notes.h"

/* Lines of rules that a heading, a label or prose sets apart, and that define no new variable. */
typedef struct {
    uint32_t first_line;
    uint32_t last_line;
    bool is_example;
} late_block;

typedef struct {
    late_block *items;
    size_t count;
    size_t capacity;
} late_blocks;

/* Takes the rules that are remarks out of the grammar, and their places out of `places`. */
outcome settle_late_rules(context *cx, late_blocks late, note_list *notes, fsm_grammar *grammar,
                          place *places);

/* Only short words are compared. If the steps run out first, the rules count as adding some. */
outcome rules_add_words(context *cx, const fsm_grammar *grammar, const fsm_rule *rules,
                        size_t count, bool *add);

#endif
