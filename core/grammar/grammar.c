#include "core/grammar/grammar.h"

#include "core/internal/renaming.h"

enum { BYTES_A_NUMBER = 5 };

bool fsm_is_word(fsm_phrase phrase) {
    for (uint32_t i = 0; i < phrase.length; i++) {
        if (phrase.terms[i].is_variable) {
            return false;
        }
    }
    return true;
}

bool fsm_has_rule(const fsm_grammar *grammar, fsm_rule rule) {
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        if (grammar->rules[r].head.id == rule.head.id &&
            fsm_phrases_equal(grammar->rules[r].body, rule.body)) {
            return true;
        }
    }
    return false;
}

bool fsm_phrases_equal(fsm_phrase left, fsm_phrase right) {
    if (left.length != right.length) {
        return false;
    }
    for (uint32_t i = 0; i < left.length; i++) {
        if (left.terms[i].is_variable != right.terms[i].is_variable ||
            left.terms[i].id != right.terms[i].id) {
            return false;
        }
    }
    return true;
}

/* `alphabet` holds every symbol of the grammar, whose own list need not be sorted. */
static fsm_status move_to_alphabet(fsm_arena *arena, fsm_grammar grammar, fsm_names alphabet,
                                   fsm_grammar *moved) {
    *moved = grammar;
    if (fsm_names_equal(grammar.symbols, alphabet)) {
        return FSM_OK;
    }
    const uint32_t *ids = fsm_ids_in(arena, grammar.symbols, alphabet);
    fsm_rule *rules = FSM_NEW(arena, fsm_rule, grammar.rule_count);
    if (ids == NULL || rules == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t r = 0; r < grammar.rule_count; r++) {
        const fsm_phrase body = grammar.rules[r].body;
        fsm_element *terms = fsm_arena_copy(arena, body.terms, body.length, sizeof *terms);
        if (terms == NULL) {
            return FSM_NO_MEMORY;
        }
        for (uint32_t i = 0; i < body.length; i++) {
            if (!terms[i].is_variable) {
                terms[i].id = ids[terms[i].id];
            }
        }
        rules[r] = (fsm_rule){grammar.rules[r].head, {body.length, terms}};
    }
    moved->symbols = alphabet;
    moved->rules = rules;
    return FSM_OK;
}

fsm_status fsm_grammar_widen(fsm_arena *arena, const fsm_grammar *grammar, fsm_names symbols,
                             fsm_grammar *widened) {
    fsm_names both;
    FSM_TRY(fsm_alphabet_union(arena, grammar->symbols, symbols, &both));
    return move_to_alphabet(arena, *grammar, both, widened);
}

void fsm_grammar_builder_init(fsm_grammar_builder *builder, fsm_arena *arena) {
    *builder = (fsm_grammar_builder){.arena = arena,
                                     .variables = {.arena = arena},
                                     .symbols = {.arena = arena},
                                     .spellings = {.arena = arena}};
}

fsm_variable fsm_grammar_variable(fsm_grammar_builder *builder, const char *name) {
    return (fsm_variable){fsm_intern_or_fail(&builder->variables, name, &builder->failed)};
}

fsm_symbol fsm_grammar_symbol(fsm_grammar_builder *builder, const char *name) {
    return (fsm_symbol){fsm_intern_or_fail(&builder->symbols, name, &builder->failed)};
}

fsm_variable fsm_grammar_fresh_variable(fsm_grammar_builder *builder, const char *name) {
    const uint32_t id = fsm_intern_fresh(&builder->variables, &builder->symbols, name);
    builder->failed |= id == FSM_NONE;
    return (fsm_variable){id};
}

void fsm_grammar_alphabet(fsm_grammar_builder *builder, fsm_names symbols) {
    for (uint32_t i = 0; i < symbols.count; i++) {
        fsm_grammar_symbol(builder, symbols.items[i]);
    }
}

/* Seven bits to a byte, with the top bit set, since a name holds no NUL. */
static void spell_number(char *bytes, uint32_t number) {
    for (int i = 0; i < BYTES_A_NUMBER; i++, number >>= 7) {
        bytes[i] = (char)(0x80 | (number & 0x7f));
    }
}

/* A repeated rule would pass for a second parse tree. */
static bool is_new_rule(fsm_grammar_builder *builder, fsm_variable head, fsm_phrase body) {
    const size_t length = ((size_t)body.length + 1) * BYTES_A_NUMBER;
    char *spelling = FSM_NEW(builder->arena, char, length);
    if (spelling == NULL) {
        builder->failed = true;
        return false;
    }
    spell_number(spelling, head.id);
    for (size_t i = 0; i < body.length; i++) {
        spell_number(spelling + (i + 1) * BYTES_A_NUMBER,
                     body.terms[i].id * 2 + body.terms[i].is_variable);
    }
    const uint32_t id = fsm_intern(&builder->spellings, spelling, length);
    builder->failed |= id == FSM_NONE;
    return id == builder->rule_count;
}

bool fsm_grammar_rule(fsm_grammar_builder *builder, fsm_variable head, fsm_phrase body) {
    if (!is_new_rule(builder, head, body)) {
        return false;
    }
    fsm_rule *rules = fsm_arena_grow(builder->arena, builder->rules, &builder->rule_capacity,
                                     (size_t)builder->rule_count + 1, sizeof *rules);
    /* The old array is gone, and rules may still be added after a failure. */
    builder->rules = rules != NULL ? rules : builder->rules;
    body.terms = fsm_arena_copy(builder->arena, body.terms, body.length, sizeof *body.terms);
    if (rules == NULL || body.terms == NULL) {
        builder->failed = true;
        return false;
    }
    rules[builder->rule_count++] = (fsm_rule){head, body};
    return true;
}

fsm_status fsm_grammar_finish(fsm_grammar_builder *builder, fsm_variable start,
                              fsm_grammar *grammar) {
    if (builder->failed) {
        return FSM_NO_MEMORY;
    }
    if (start.id >= builder->variables.count) {
        return FSM_MALFORMED;
    }
    fsm_interner_finish(&builder->spellings);
    const fsm_grammar unsorted = {.variables = fsm_interner_finish(&builder->variables),
                                  .symbols = fsm_interner_finish(&builder->symbols),
                                  .start = start,
                                  .rule_count = builder->rule_count,
                                  .rules = builder->rules};
    fsm_names alphabet;
    FSM_TRY(fsm_alphabet_make(builder->arena, unsorted.symbols, &alphabet));
    return move_to_alphabet(builder->arena, unsorted, alphabet, grammar);
}
