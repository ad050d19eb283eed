#include "grader/assess/feedback/pattern_words.h"

#include "grader/support/words.h"

enum { LONGEST_SPELT = 24, MOST_CHOICES = 4 };

typedef struct {
    uint32_t length;
    fsm_symbol symbols[LONGEST_SPELT];
} spelt_word;

typedef struct {
    uint32_t count;
    spelt_word words[MOST_CHOICES];
} word_choices;

/* Stands for any one symbol. */
static const fsm_symbol gap = {FSM_NONE};

static bool is_all_gap(const fsm_dfa *minimal, fsm_state state) {
    for (fsm_symbol symbol = {1}; symbol.id < minimal->symbols.count; symbol.id++) {
        if (fsm_dfa_next(minimal, state, symbol).id !=
            fsm_dfa_next(minimal, state, (fsm_symbol){0}).id) {
            return false;
        }
    }
    return minimal->symbols.count > 1;
}

/* Adds each way on from `state`, which `so_far` leads to. False if they are too many or long. */
static bool add_choices(const fsm_dfa *minimal, fsm_state dead, fsm_state state, spelt_word so_far,
                        word_choices *choices) {
    if (state.id == dead.id) {
        return true;
    }
    if (so_far.length == LONGEST_SPELT ||
        (minimal->final[state.id] && choices->count == MOST_CHOICES)) {
        return false;
    }
    if (minimal->final[state.id]) {
        choices->words[choices->count++] = so_far;
    }
    const bool any = is_all_gap(minimal, state);
    so_far.length++;
    for (fsm_symbol symbol = {0}; symbol.id < (any ? 1 : minimal->symbols.count); symbol.id++) {
        so_far.symbols[so_far.length - 1] = any ? gap : symbol;
        if (!add_choices(minimal, dead, fsm_dfa_next(minimal, state, symbol), so_far, choices)) {
            return false;
        }
    }
    return true;
}

static bool list_choices(const fsm_dfa *minimal, word_choices *choices) {
    choices->count = 0;
    return add_choices(minimal, fsm_dfa_dead_state(minimal), minimal->start, (spelt_word){0},
                       choices) &&
           choices->count > 0;
}

bool pattern_has_words(const word_pattern *pattern) {
    word_choices choices;
    return pattern->is_word || list_choices(&pattern->matches, &choices);
}

static void add_plain_word(text *out, fsm_names alphabet, fsm_word word) {
    fsm_names spelling = {0};
    if (fsm_spell(arena_of(out->cx), alphabet, word, &spelling) != FSM_OK) {
        out->failed = true;
    } else if (spelling.count == 0) {
        text_add(out, "ε");
    } else {
        word_add(out, spelling);
    }
}

static void add_word_with_gaps(text *out, fsm_names alphabet, const spelt_word *word) {
    uint32_t at = 0;
    do {
        const bool is_gap = at < word->length && word->symbols[at].id == gap.id;
        uint32_t length = 0;
        while (at + length < word->length && (word->symbols[at + length].id == gap.id) == is_gap) {
            length++;
        }
        text_add(out, at > 0 ? " followed by " : "");
        if (!is_gap) {
            add_plain_word(out, alphabet, (fsm_word){length, word->symbols + at});
        } else if (length == 1) {
            text_add(out, "any symbol");
        } else {
            text_addf(out, "any %u symbols", length);
        }
        at += length;
    } while (at < word->length);
}

void pattern_add_words(text *out, const word_pattern *pattern) {
    const fsm_names alphabet = pattern->matches.symbols;
    word_choices choices;
    if (pattern->is_word) {
        add_plain_word(out, alphabet, pattern->word);
    } else if (list_choices(&pattern->matches, &choices)) {
        text_add(out, choices.count > 1 ? "(" : "");
        for (uint32_t i = 0; i < choices.count; i++) {
            text_add(out, i > 0 ? " or " : "");
            add_word_with_gaps(out, alphabet, &choices.words[i]);
        }
        text_add(out, choices.count > 1 ? ")" : "");
    }
}
