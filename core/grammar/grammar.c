#include "core/grammar/grammar.h"

#include "core/internal/keys.h"
#include "core/internal/renaming.h"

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
        fsm_term *terms = fsm_arena_copy(arena, body.terms, body.length, sizeof *terms);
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
    *builder = (fsm_grammar_builder){
        .arena = arena, .variables = {.arena = arena}, .symbols = {.arena = arena}};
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

void fsm_grammar_rule(fsm_grammar_builder *builder, fsm_variable head, fsm_phrase body) {
    fsm_rule *rules = fsm_arena_grow(builder->arena, builder->rules, &builder->rule_capacity,
                                     (size_t)builder->rule_count + 1, sizeof *rules);
    body.terms = fsm_arena_copy(builder->arena, body.terms, body.length, sizeof *body.terms);
    if (rules == NULL || body.terms == NULL) {
        builder->failed = true;
        return;
    }
    builder->rules = rules;
    rules[builder->rule_count++] = (fsm_rule){head, body};
}

/* A repeated rule would pass for a second parse tree. Rules are spelled out along a trie. */
static fsm_status drop_repeats(fsm_grammar_builder *builder) {
    fsm_keys trie;
    FSM_TRY(fsm_keys_init(&trie, builder->arena, builder->rule_count));
    uint32_t kept = 0;
    for (uint32_t r = 0; r < builder->rule_count; r++) {
        const fsm_rule rule = builder->rules[r];
        uint32_t node;
        FSM_TRY(fsm_keys_intern(&trie, fsm_key_pair(FSM_NONE, rule.head.id), &node));
        for (uint32_t i = 0; i < rule.body.length; i++) {
            const fsm_term term = rule.body.terms[i];
            FSM_TRY(
                fsm_keys_intern(&trie, fsm_key_pair(node, term.id * 2 + term.is_variable), &node));
        }
        const uint32_t known = trie.count;
        FSM_TRY(fsm_keys_intern(&trie, fsm_key_pair(node, FSM_NONE), &node));
        if (trie.count > known) {
            builder->rules[kept++] = rule;
        }
    }
    builder->rule_count = kept;
    fsm_keys_discard(&trie);
    return FSM_OK;
}

fsm_status fsm_grammar_finish(fsm_grammar_builder *builder, fsm_variable start,
                              fsm_grammar *grammar) {
    if (builder->failed) {
        return FSM_NO_MEMORY;
    }
    if (start.id >= builder->variables.count) {
        return FSM_MALFORMED;
    }
    FSM_TRY(drop_repeats(builder));
    const fsm_grammar unsorted = {.variables = fsm_interner_finish(&builder->variables),
                                  .symbols = fsm_interner_finish(&builder->symbols),
                                  .start = start,
                                  .rule_count = builder->rule_count,
                                  .rules = builder->rules};
    fsm_names alphabet;
    FSM_TRY(fsm_alphabet_make(builder->arena, unsorted.symbols, &alphabet));
    return move_to_alphabet(builder->arena, unsorted, alphabet, grammar);
}
