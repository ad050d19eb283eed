#include "core/grammar/ambiguity.h"

#include "core/grammar/parse.h"
#include "core/grammar/slices.h"

enum { STEPS_A_SYMBOL_AND_RULE = 4, MOST_WORDS_OF_A_LENGTH = 4096 };

static fsm_status has_two_trees(fsm_workspace *work, const fsm_grammar *grammar, fsm_word word,
                                bool *has) {
    const fsm_arena_mark mark = fsm_arena_here(&work->arena);
    fsm_parse_result parsed;
    const fsm_status status = fsm_parse(work, grammar, word, &parsed);
    *has = status == FSM_OK && parsed.tree_count > 1;
    fsm_arena_rewind(&work->arena, mark);
    return status;
}

static fsm_status search(fsm_workspace *work, const fsm_grammar *grammar, fsm_ambiguity *found) {
    fsm_slices slices;
    FSM_TRY(fsm_list_slices(work, grammar, FSM_GOOD_LENGTH, &slices));
    fsm_word *words = FSM_NEW(&work->arena, fsm_word, MOST_WORDS_OF_A_LENGTH);
    if (words == NULL) {
        return FSM_NO_MEMORY;
    }
    uint64_t spent = 0;
    for (uint32_t length = 0; length <= slices.longest; length++) {
        uint32_t count = 0;
        FSM_TRY(fsm_first_words(&work->arena, &slices, slices.by_length[length],
                                MOST_WORDS_OF_A_LENGTH, words, &count));
        for (uint32_t i = 0; i < count; i++) {
            spent += (uint64_t)STEPS_A_SYMBOL_AND_RULE * (length + 1) * grammar->rule_count;
            if (spent > work->limits.max_steps) {
                return FSM_TOO_MANY_STEPS;
            }
            FSM_TRY(has_two_trees(work, grammar, words[i], &found->word.found));
            if (found->word.found) {
                found->word.word = words[i];
                return FSM_OK;
            }
        }
        if (count == MOST_WORDS_OF_A_LENGTH) {
            return FSM_TOO_MANY_STEPS;
        }
        found->cleared_lengths++;
    }
    return FSM_OK;
}

fsm_status fsm_find_ambiguity(fsm_workspace *work, const fsm_grammar *grammar,
                              fsm_ambiguity *found) {
    *found = (fsm_ambiguity){0};
    const fsm_status status = search(work, grammar, found);
    return status == FSM_TOO_MANY_STEPS || status == FSM_TOO_MANY_STATES ? FSM_OK : status;
}
