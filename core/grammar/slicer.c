#include "core/internal/slicer.h"

#include "core/internal/keys.h"

/* The shares of the budget in slices.h; and trying a split is far cheaper than making a node. */
enum { SHARE_TO_GOOD_LENGTH = 40, SHARE_BEYOND = 200, SPLITS_A_STEP = 4 };

static uint32_t code_of(fsm_element term) {
    return term.id * 2 + term.is_variable;
}

/* A → X Y Z becomes A → X ⟨YZ⟩ and ⟨YZ⟩ → Y Z. Rules that end alike share their added variables. */
static fsm_status cut_rules(fsm_workspace *work, const fsm_grammar *grammar, fsm_grammar *cut) {
    uint64_t most = 0;
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const uint32_t length = grammar->rules[r].body.length;
        FSM_TRY(fsm_spend(work, &most, length > 2 ? length - 1 : 1));
    }
    fsm_rule *rules = FSM_NEW(&work->arena, fsm_rule, (size_t)most);
    fsm_element *pairs = FSM_NEW(&work->arena, fsm_element, 2 * (size_t)most);
    fsm_keys endings;
    FSM_TRY(fsm_keys_init(&endings, &work->arena, (size_t)most - grammar->rule_count));
    if (rules == NULL || pairs == NULL) {
        return FSM_NO_MEMORY;
    }
    uint32_t count = 0;
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_phrase body = grammar->rules[r].body;
        if (body.length <= 2) {
            rules[count++] = grammar->rules[r];
            continue;
        }
        fsm_element ending = body.terms[body.length - 1];
        for (uint32_t at = body.length - 1; at-- > 0;) {
            fsm_element *pair = &pairs[2 * (size_t)count];
            pair[0] = body.terms[at];
            pair[1] = ending;
            if (at == 0) {
                rules[count++] = (fsm_rule){grammar->rules[r].head, {2, pair}};
                break;
            }
            const uint32_t known = endings.count;
            const uint32_t id =
                fsm_keys_id(&endings, fsm_key_pair(code_of(pair[0]), code_of(ending)));
            ending = (fsm_element){true, grammar->variables.count + id};
            if (id == known) {
                rules[count++] = (fsm_rule){{ending.id}, {2, pair}};
            }
        }
    }
    *cut = (fsm_grammar){.variables = {grammar->variables.count + endings.count, NULL},
                         .symbols = grammar->symbols,
                         .start = grammar->start,
                         .rule_count = count,
                         .rules = rules};
    return FSM_OK;
}

/* A counting sort. Among equals the later variable goes first, as it is more often used by the
 * earlier than the reverse. */
static void order_variables(fsm_slicer *slicer) {
    const uint32_t *around = slicer->lengths.surrounding;
    uint32_t ends[FSM_LONGEST_SLICE + 1] = {0};
    for (uint32_t v = 0; v < slicer->grammar.variables.count; v++) {
        if (around[v] <= FSM_LONGEST_SLICE) {
            ends[around[v]]++;
        }
    }
    for (uint32_t length = FSM_LONGEST_SLICE; length-- > 0;) {
        ends[length] += ends[length + 1];
    }
    slicer->useful_count = ends[0];
    for (uint32_t v = 0; v < slicer->grammar.variables.count; v++) {
        if (around[v] <= FSM_LONGEST_SLICE) {
            slicer->order[--ends[around[v]]] = v;
        }
    }
}

static uint32_t shortest_of(const fsm_slicer *slicer, fsm_element term) {
    return term.is_variable ? slicer->lengths.shortest[term.id] : 1;
}

static uint32_t longest_of(const fsm_slicer *slicer, fsm_element term) {
    return term.is_variable ? slicer->longest_found[term.id] : 1;
}

static fsm_word_set words_of(const fsm_slicer *slicer, fsm_element term, uint32_t length) {
    if (!term.is_variable) {
        return length == 1 ? slicer->symbol_sets[term.id] : FSM_NO_WORDS;
    }
    if (length < slicer->lengths.shortest[term.id]) {
        return FSM_NO_WORDS;
    }
    return slicer->rounds[length + slicer->lengths.surrounding[term.id]][term.id];
}

/* The words that both terms have a part in. They rest on shorter words, which are all known. */
static fsm_word_set split_words(fsm_slicer *slicer, const fsm_element *pair, uint32_t length) {
    fsm_word_set words = FSM_NO_WORDS;
    const uint32_t right_least = shortest_of(slicer, pair[1]);
    const uint32_t right_most = longest_of(slicer, pair[1]);
    const uint32_t left_most = longest_of(slicer, pair[0]);
    uint32_t tried = 0;
    for (uint32_t left = right_most < length ? length - right_most : 1;
         left < length && left <= left_most && length - left >= right_least; left++, tried++) {
        const fsm_word_set first = words_of(slicer, pair[0], left);
        if (first.id != FSM_NO_WORDS.id) {
            const fsm_word_set joined = fsm_combine(&slicer->sets, FSM_CONCATENATION, first,
                                                    words_of(slicer, pair[1], length - left));
            words = fsm_combine(&slicer->sets, FSM_UNION, words, joined);
        }
    }
    fsm_word_sets_spend(&slicer->sets, tried / SPLITS_A_STEP);
    return words;
}

/* The words that one term gives alone, while the other, if any, gives ε. */
static fsm_word_set whole_words(fsm_slicer *slicer, fsm_phrase body, uint32_t length) {
    fsm_word_set words = FSM_NO_WORDS;
    for (uint32_t i = 0; i < body.length; i++) {
        if (body.length == 1 || shortest_of(slicer, body.terms[1 - i]) == 0) {
            words = fsm_combine(&slicer->sets, FSM_UNION, words,
                                words_of(slicer, body.terms[i], length));
        }
    }
    return words;
}

typedef enum { SPLIT_WORDS, WHOLE_WORDS } word_source;

/* Adds to a variable's set in the newest round, and tells whether it grew. */
static bool gather(fsm_slicer *slicer, uint32_t variable, uint32_t length, word_source source) {
    fsm_word_set *set = &slicer->rounds[length + slicer->lengths.surrounding[variable]][variable];
    const fsm_word_set before = *set;
    const uint32_t *first = &slicer->rules.first[variable];
    for (uint32_t i = first[0]; i < first[1]; i++) {
        const fsm_phrase body = slicer->grammar.rules[slicer->rules.rules[i]].body;
        if (source == WHOLE_WORDS) {
            *set = fsm_combine(&slicer->sets, FSM_UNION, *set, whole_words(slicer, body, length));
        } else if (body.length == 2) {
            *set = fsm_combine(&slicer->sets, FSM_UNION, *set,
                               split_words(slicer, body.terms, length));
        }
    }
    if (set->id != FSM_NO_WORDS.id) {
        slicer->longest_found[variable] = length;
    }
    return fsm_word_sets_spend(&slicer->sets, 1 + (first[1] - first[0]) / SPLITS_A_STEP) &&
           set->id != before.id;
}

/* Variables that pass whole words round in a cycle have as many symbols around them, so they are
 * in one group, and the fixed point is found within it. */
static void fill_group(fsm_slicer *slicer, const uint32_t *group, uint32_t count, uint32_t length) {
    for (uint32_t i = 0; i < count; i++) {
        gather(slicer, group[i], length, SPLIT_WORDS);
    }
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = 0; i < count; i++) {
            grew |= gather(slicer, group[i], length, WHOLE_WORDS);
        }
    }
}

static fsm_status add_round(fsm_slicer *slicer) {
    const uint32_t round = slicer->round_count;
    const uint32_t *around = slicer->lengths.surrounding;
    const uint32_t variable_count = slicer->grammar.variables.count;
    if (!fsm_word_sets_spend(&slicer->sets, variable_count)) {
        return slicer->sets.status;
    }
    fsm_word_set *row = FSM_NEW_ZEROED(slicer->sets.arena, fsm_word_set, variable_count);
    if (row == NULL) {
        return FSM_NO_MEMORY;
    }
    slicer->rounds[round] = row;
    for (uint32_t begin = 0, end = 0; begin < slicer->useful_count; begin = end) {
        const uint32_t surrounding = around[slicer->order[begin]];
        for (; end < slicer->useful_count && around[slicer->order[end]] == surrounding; end++) {
            if (surrounding == round && slicer->lengths.shortest[slicer->order[end]] == 0) {
                row[slicer->order[end]] = FSM_EMPTY_WORD;
            }
        }
        if (surrounding < round) {
            fill_group(slicer, slicer->order + begin, end - begin, round - surrounding);
        }
    }
    FSM_TRY(slicer->sets.status);
    slicer->by_length[slicer->round_count++] = row[slicer->grammar.start.id];
    return FSM_OK;
}

fsm_status fsm_slicer_start(fsm_workspace *work, const fsm_grammar *grammar, fsm_slicer *slicer) {
    fsm_arena *arena = &work->arena;
    fsm_grammar cut;
    FSM_TRY(cut_rules(work, grammar, &cut));
    *slicer = (fsm_slicer){.order = FSM_NEW(arena, uint32_t, cut.variables.count),
                           .longest_found = FSM_NEW_ZEROED(arena, uint32_t, cut.variables.count),
                           .symbol_sets = FSM_NEW(arena, fsm_word_set, cut.symbols.count),
                           .by_length = FSM_NEW(arena, fsm_word_set, FSM_LONGEST_SLICE + 1)};
    if (slicer->order == NULL || slicer->longest_found == NULL || slicer->symbol_sets == NULL ||
        slicer->by_length == NULL) {
        return FSM_NO_MEMORY;
    }
    FSM_TRY(fsm_drop_useless_rules(work, &cut, &slicer->grammar));
    FSM_TRY(fsm_measure_variables(work, &slicer->grammar, &slicer->lengths));
    FSM_TRY(fsm_rules_by_head(arena, &slicer->grammar, &slicer->rules));
    order_variables(slicer);
    FSM_TRY(fsm_word_sets_init(&slicer->sets, arena, work->limits.max_steps));
    for (fsm_symbol symbol = {0}; symbol.id < cut.symbols.count; symbol.id++) {
        slicer->symbol_sets[symbol.id] = fsm_one_symbol(&slicer->sets, symbol);
    }
    return add_round(slicer);
}

bool fsm_slicer_is_cheap(const fsm_slicer *slicer) {
    return slicer->sets.spent < slicer->sets.budget / SHARE_BEYOND;
}

static bool may_begin(const fsm_slicer *slicer, uint32_t length) {
    if (length <= FSM_USUAL_LENGTH) {
        return true;
    }
    if (length <= FSM_GOOD_LENGTH) {
        return slicer->sets.spent < slicer->sets.budget / SHARE_TO_GOOD_LENGTH;
    }
    return length <= FSM_LONGEST_SLICE && fsm_slicer_is_cheap(slicer);
}

fsm_status fsm_slicer_extend(fsm_slicer *slicer, bool *extended) {
    const fsm_status status =
        may_begin(slicer, slicer->round_count) ? add_round(slicer) : FSM_TOO_MANY_STEPS;
    *extended = status == FSM_OK;
    return status == FSM_TOO_MANY_STEPS ? FSM_OK : status;
}

fsm_slices fsm_slicer_view(const fsm_slicer *slicer) {
    return (fsm_slices){.symbols = slicer->grammar.symbols,
                        .longest = slicer->round_count - 1,
                        .by_length = slicer->by_length,
                        .set_count = slicer->sets.node_count,
                        .first_edge = slicer->sets.first_edge,
                        .edges = slicer->sets.edges};
}
