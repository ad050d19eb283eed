#include "grader/rubric/kit_context_free.h"

#include "core/grammar/slices.h"
#include "grader/rubric/values.h"
#include "grader/support/rules.h"

/* Reads a list of ids in which each string is its length and then its items. */
typedef struct {
    context *cx;
    const char *key;
    id_list ids;
    uint32_t at;
} id_reader;

static outcome open_ids(context *cx, const json_t *object, const char *key, id_reader *reader) {
    *reader = (id_reader){.cx = cx, .key = key};
    return kit_get_ids(cx, object, key, 1, &reader->ids);
}

static bool has_more(const id_reader *reader) {
    return reader->at < reader->ids.count;
}

static outcome take_id(id_reader *reader, uint32_t bound, uint32_t *id) {
    if (!has_more(reader) || reader->ids.items[reader->at] >= bound) {
        return KIT_DAMAGED(reader->cx, reader->key);
    }
    *id = reader->ids.items[reader->at++];
    return OUTCOME_OK;
}

static outcome take_length(id_reader *reader, uint32_t *length) {
    return take_id(reader, reader->ids.count - reader->at, length);
}

static outcome take_word(id_reader *reader, fsm_names alphabet, fsm_word *word) {
    TRY(take_length(reader, &word->length));
    fsm_symbol *symbols = NEW(reader->cx, fsm_symbol, word->length);
    if (symbols == NULL) {
        return out_of_memory(reader->cx);
    }
    word->symbols = symbols;
    for (uint32_t i = 0; i < word->length; i++) {
        TRY(take_id(reader, alphabet.count, &symbols[i].id));
    }
    return OUTCOME_OK;
}

static outcome take_stack_word(id_reader *reader, fsm_names alphabet, fsm_stack_word *word) {
    TRY(take_length(reader, &word->length));
    fsm_stack_symbol *symbols = NEW(reader->cx, fsm_stack_symbol, word->length);
    if (symbols == NULL) {
        return out_of_memory(reader->cx);
    }
    word->symbols = symbols;
    for (uint32_t i = 0; i < word->length; i++) {
        TRY(take_id(reader, alphabet.count, &symbols[i].id));
    }
    return OUTCOME_OK;
}

static void add_word(text *ids, fsm_word word) {
    kit_add_id(ids, word.length);
    for (uint32_t i = 0; i < word.length; i++) {
        kit_add_id(ids, word.symbols[i].id);
    }
}

static void add_stack_word(text *ids, fsm_stack_word word) {
    kit_add_id(ids, word.length);
    for (uint32_t i = 0; i < word.length; i++) {
        kit_add_id(ids, word.symbols[i].id);
    }
}

static outcome get_distinct_names(context *cx, const json_t *object, const char *key,
                                  fsm_names *names) {
    fsm_names sorted;
    TRY(kit_get_names(cx, object, key, names));
    TRY_CORE(cx, fsm_alphabet_make(arena_of(cx), *names, &sorted));
    return sorted.count == names->count ? OUTCOME_OK : KIT_DAMAGED(cx, key);
}

/* In a right side, the variables are numbered on from the symbols. */
json_t *kit_from_grammar(context *cx, const fsm_grammar *grammar) {
    text ids = text_start(cx);
    kit_add_id(&ids, grammar->start.id);
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_phrase body = grammar->rules[r].body;
        kit_add_id(&ids, grammar->rules[r].head.id);
        kit_add_id(&ids, body.length);
        for (uint32_t i = 0; i < body.length; i++) {
            kit_add_id(&ids,
                       body.terms[i].id + (body.terms[i].is_variable ? grammar->symbols.count : 0));
        }
    }
    json_t *object = kit_with(json_object(), "notation", json_string("grammar"));
    object = kit_with(object, "symbols", kit_from_names(grammar->symbols));
    object = kit_with(object, "variables", kit_from_names(grammar->variables));
    return kit_with(object, "rules", kit_from_ids(&ids));
}

static outcome take_rule(id_reader *reader, const fsm_grammar *shape, fsm_rule *rule) {
    TRY(take_id(reader, shape->variables.count, &rule->head.id));
    TRY(take_length(reader, &rule->body.length));
    fsm_element *terms = NEW(reader->cx, fsm_element, rule->body.length);
    if (terms == NULL) {
        return out_of_memory(reader->cx);
    }
    rule->body.terms = terms;
    const uint32_t symbols = shape->symbols.count;
    for (uint32_t i = 0; i < rule->body.length; i++) {
        uint32_t id = 0;
        TRY(take_id(reader, symbols + shape->variables.count, &id));
        terms[i] = (fsm_element){id >= symbols, id >= symbols ? id - symbols : id};
    }
    return OUTCOME_OK;
}

outcome kit_get_grammar(context *cx, const json_t *object, reading *given) {
    id_reader reader;
    TRY(open_ids(cx, object, "rules", &reader));
    fsm_grammar *grammar = NEW_ZEROED(cx, fsm_grammar, 1);
    fsm_rule *rules = NEW(cx, fsm_rule, reader.ids.count / 2 + 1);
    if (grammar == NULL || rules == NULL) {
        return out_of_memory(cx);
    }
    TRY(kit_get_alphabet(cx, object, "symbols", &grammar->symbols));
    TRY(get_distinct_names(cx, object, "variables", &grammar->variables));
    TRY(take_id(&reader, grammar->variables.count, &grammar->start.id));
    for (grammar->rules = rules; has_more(&reader); grammar->rule_count++) {
        TRY(take_rule(&reader, grammar, &rules[grammar->rule_count]));
    }
    return reading_set_grammar(cx, grammar, given);
}

/* The start, the initial stack, each state's final mark, and then the moves. */
json_t *kit_from_pda(context *cx, const fsm_pda *pda) {
    text ids = text_start(cx);
    kit_add_id(&ids, pda->start.id);
    add_stack_word(&ids, pda->initial_stack);
    for (uint32_t state = 0; state < pda->states.count; state++) {
        kit_add_id(&ids, pda->final[state]);
    }
    for (const fsm_pda_move *move = pda->moves; move != pda->moves + pda->move_count; move++) {
        kit_add_id(&ids, move->from.id);
        add_word(&ids, move->read);
        add_stack_word(&ids, move->pop);
        kit_add_id(&ids, move->to.id);
        add_stack_word(&ids, move->push);
    }
    json_t *object = kit_with(json_object(), "notation", json_string("pda"));
    object = kit_with(object, "symbols", kit_from_names(pda->symbols));
    object = kit_with(object, "states", kit_from_names(pda->states));
    object = kit_with(object, "stack_symbols", kit_from_names(pda->stack_symbols));
    object = kit_with(object, "accept", json_string(acceptance_names[pda->acceptance]));
    return kit_with(object, "moves", kit_from_ids(&ids));
}

static outcome take_move(id_reader *reader, const fsm_pda *shape, fsm_pda_move *move) {
    TRY(take_id(reader, shape->states.count, &move->from.id));
    TRY(take_word(reader, shape->symbols, &move->read));
    TRY(take_stack_word(reader, shape->stack_symbols, &move->pop));
    TRY(take_id(reader, shape->states.count, &move->to.id));
    return take_stack_word(reader, shape->stack_symbols, &move->push);
}

static outcome get_pda_shape(context *cx, const json_t *object, fsm_pda *shape) {
    uint32_t acceptance = 0;
    TRY(kit_get_choice(cx, object, "accept", NAMES_OF(acceptance_names), &acceptance));
    *shape = (fsm_pda){.acceptance = (fsm_pda_acceptance)acceptance};
    TRY(kit_get_alphabet(cx, object, "symbols", &shape->symbols));
    TRY(get_distinct_names(cx, object, "states", &shape->states));
    return get_distinct_names(cx, object, "stack_symbols", &shape->stack_symbols);
}

outcome kit_get_pda(context *cx, const json_t *object, reading *given) {
    enum { LEAST_IDS_A_MOVE = 5 };
    id_reader reader;
    fsm_pda shape;
    TRY(open_ids(cx, object, "moves", &reader));
    TRY(get_pda_shape(cx, object, &shape));
    fsm_pda *pda = fsm_arena_copy(arena_of(cx), &shape, 1, sizeof shape);
    bool *final = NEW(cx, bool, shape.states.count);
    fsm_pda_move *moves = NEW(cx, fsm_pda_move, reader.ids.count / LEAST_IDS_A_MOVE + 1);
    if (pda == NULL || final == NULL || moves == NULL) {
        return out_of_memory(cx);
    }
    TRY(take_id(&reader, pda->states.count, &pda->start.id));
    TRY(take_stack_word(&reader, pda->stack_symbols, &pda->initial_stack));
    for (uint32_t state = 0; state < pda->states.count; state++) {
        uint32_t mark = 0;
        TRY(take_id(&reader, 2, &mark));
        final[state] = mark == 1;
    }
    pda->final = final;
    for (pda->moves = moves; has_more(&reader); pda->move_count++) {
        TRY(take_move(&reader, pda, &moves[pda->move_count]));
    }
    *given = (reading){.notation = NOTATION_PDA, .pda = pda};
    return OUTCOME_OK;
}

json_t *kit_from_sealed_words(context *cx, const sealed_words *sealed) {
    text hashes = text_start(cx);
    for (uint32_t i = 0; i < HASH_PARTS * (sealed->longest + 1); i++) {
        kit_add_id(&hashes, sealed->hashes[i]);
    }
    text words = text_start(cx);
    for (uint32_t i = 0; i < sealed->word_count; i++) {
        add_word(&words, sealed->words[i]);
    }
    json_t *object = kit_with(json_object(), "regular", json_boolean(sealed->is_regular));
    object = kit_with(object, "hashes", kit_from_ids(&hashes));
    object = kit_with(object, "listed_lengths", json_integer(sealed->listed_lengths));
    return kit_with(object, "words", kit_from_ids(&words));
}

outcome kit_get_sealed_words(context *cx, const json_t *object, fsm_names alphabet,
                             const sealed_words **sealed) {
    id_list hashes;
    id_reader reader;
    TRY(kit_get_ids(cx, object, "hashes", HASH_PARTS, &hashes));
    TRY(open_ids(cx, object, "words", &reader));
    sealed_words *found = NEW_ZEROED(cx, sealed_words, 1);
    fsm_word *words = NEW(cx, fsm_word, reader.ids.count);
    if (found == NULL || words == NULL) {
        return out_of_memory(cx);
    }
    if (hashes.count == 0 || hashes.count / HASH_PARTS > FSM_LONGEST_SLICE + 1) {
        return KIT_DAMAGED(cx, "hashes");
    }
    *found = (sealed_words){
        .longest = hashes.count / HASH_PARTS - 1, .hashes = hashes.items, .words = words};
    TRY(kit_get_flag(cx, object, "regular", &found->is_regular));
    TRY(kit_get_count(cx, object, "listed_lengths", found->longest + 1, &found->listed_lengths));
    for (; has_more(&reader); found->word_count++) {
        TRY(take_word(&reader, alphabet, &words[found->word_count]));
        if (words[found->word_count].length >= found->listed_lengths) {
            return KIT_DAMAGED(cx, "words");
        }
    }
    *sealed = found;
    return OUTCOME_OK;
}
