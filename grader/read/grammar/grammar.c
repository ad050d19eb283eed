#include "grader/read/grammar/grammar.h"

#include "core/grammar/regular.h"
#include "grader/read/grammar/lines.h"
#include "grader/read/grammar/phrase.h"
#include "grader/read/grammar/start_variable.h"
#include "grader/read/grammar/unread.h"
#include "grader/support/slice.h"

outcome check_symbol_count(context *cx, fsm_names symbols) {
    if (symbols.count > cx->limits.symbols) {
        return OVER_LIMIT(cx, NOWHERE,
                          "there are more than %llu symbols; --max-symbols raises the limit",
                          (unsigned long long)cx->limits.symbols);
    }
    return OUTCOME_OK;
}

outcome reading_set_grammar(context *cx, const fsm_grammar *grammar, reading *result) {
    result->notation = NOTATION_GRAMMAR;
    result->grammar = grammar;
    if (!fsm_grammar_is_regular(grammar)) {
        return OUTCOME_OK;
    }
    return from_core(cx, fsm_grammar_to_machine(arena_of(cx), grammar, &result->machine));
}

static const drafted_rule *first_rule_of(const grammar_draft *draft, bytes head) {
    for (size_t i = 0; i < draft->count; i++) {
        if (is_same_variable(draft->items[i].head, head)) {
            return &draft->items[i];
        }
    }
    return NULL;
}

/* S0 -> S shows that S0 was only put before S. */
static bool leads_to_its_letter(const grammar_draft *draft, bytes head) {
    for (size_t i = 0; i < draft->count; i++) {
        const drafted_rule *rule = &draft->items[i];
        if (is_same_variable(rule->head, head) && rule->body.length == 1 &&
            is_new_start(head, rule->body) && slice_first(head) == slice_first(rule->body)) {
            return true;
        }
    }
    return false;
}

/* S_0 and S0 are one variable, under the name first written. */
static outcome intern_head(context *cx, fsm_grammar_builder *builder, fsm_interner *keys,
                           bytes head, fsm_variable *variable) {
    char *key = NEW(cx, char, head.length);
    size_t length = 0;
    if (key != NULL && triple_length(head) == head.length) {
        head = (bytes){key, plain_triple(head, key)};
    }
    for (size_t i = 0; key != NULL && i < head.length; i++) {
        if (head.data[i] != '_' || i + 1 == head.length || !is_digit(head.data[i + 1])) {
            key[length++] = head.data[i];
        }
    }
    variable->id = key == NULL ? FSM_NONE : fsm_intern(keys, key, length);
    if (variable->id == builder->variables.count) {
        variable->id = fsm_intern(&builder->variables, head.data, head.length);
    }
    return variable->id == FSM_NONE ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome check_head(context *cx, const drafted_rule *rule, fsm_names alphabet,
                          bool from_jflap) {
    const bytes head = rule->head;
    const bool after_symbols =
        head.length > 1 && is_upper(slice_last(head)) &&
        has_symbol(alphabet, slice_between(head, 0, 1)) &&
        has_symbol(alphabet, slice_between(head, head.length - 2, head.length - 1));
    const bool is_jflaps = is_upper(slice_first(head)) &&
                           (head.length == 1 || slice_made_of(slice_from(head, 1), "0123456789_'"));
    if (after_symbols || (from_jflap && !is_jflaps) || has_symbol(alphabet, head)) {
        return REFUSE(
            cx, "not-context-free", rule->at,
            "the left side of a rule must be one variable, such as S, but here it is \"%.*s\"",
            SLICE_ARGUMENTS(head));
    }
    return OUTCOME_OK;
}

static outcome add_rules(phrase_reader *reader, const grammar_draft *draft,
                         const fsm_variable *heads, place *places) {
    context *cx = reader->cx;
    uint64_t size = 0;
    for (size_t i = 0; i < draft->count; i++) {
        const drafted_rule *rule = &draft->items[i];
        size += 1 + rule->body.length;
        if (size > most_for_steps(cx, STEPS_PER_LINE_BYTE)) {
            return OVER_LIMIT(cx, rule->at,
                              "the grammar is too large; --max-steps raises the limit");
        }
        TRY(check_head(cx, rule, reader->alphabet, draft->from_jflap));
        if (slice_is(rule->body, "∅")) {
            TRY(note_assume_first(
                cx, reader->notes, "empty-set-assumed", rule->at,
                "∅ is read as no right side at all; the empty word is written ε"));
            continue;
        }
        fsm_phrase body;
        TRY(read_phrase(reader, rule->body, rule->at, &body));
        if (fsm_grammar_rule(reader->builder, heads[i], body)) {
            places[reader->builder->rule_count - 1] = rule->at;
        }
    }
    return OUTCOME_OK;
}

static outcome build(context *cx, const grammar_draft *draft, fsm_names alphabet, bytes start_name,
                     place *places, note_list *notes, fsm_grammar *grammar) {
    fsm_grammar_builder builder;
    fsm_grammar_builder_init(&builder, arena_of(cx));
    fsm_interner keys = {.arena = arena_of(cx)};
    fsm_variable *heads = NEW(cx, fsm_variable, draft->count);
    if (heads == NULL) {
        return out_of_memory(cx);
    }
    fsm_variable start;
    TRY(intern_head(cx, &builder, &keys, start_name, &start));
    for (size_t i = 0; i < draft->count; i++) {
        TRY(intern_head(cx, &builder, &keys, draft->items[i].head, &heads[i]));
    }
    for (uint32_t i = 0; i < draft->variables.count; i++) {
        /* Some books list the symbols among the variables. */
        const bytes name = slice_of(draft->variables.items[i]);
        fsm_variable declared;
        if (!has_symbol(alphabet, name) && (name.length > 1 || is_upper(slice_first(name)))) {
            TRY(intern_head(cx, &builder, &keys, name, &declared));
        }
    }
    phrase_reader reader = phrase_reader_start(cx, &builder, alphabet, notes);
    reader.literal = draft->from_jflap;
    reader.start_is_new = leads_to_its_letter(draft, start_name);
    TRY(add_rules(&reader, draft, heads, places));
    fsm_grammar_alphabet(&builder, draft->symbols);
    return from_core(cx, fsm_grammar_finish(&builder, start, grammar));
}

/* Which variables are used is known only once the right sides are cut, so a guess may take two
 * tries. */
static outcome build_from_start(context *cx, const grammar_draft *draft, fsm_names alphabet,
                                place *places, note_list *notes, fsm_grammar *grammar) {
    const bool is_declared = draft->start.length > 0;
    const drafted_rule *first = is_declared ? first_rule_of(draft, draft->start) : draft->items;
    if (first == NULL) {
        return REFUSE(cx, "no-start", draft->start_at, "the start variable \"%.*s\" has no rule",
                      SLICE_ARGUMENTS(draft->start));
    }
    const size_t earlier_notes = notes->count;
    TRY(build(cx, draft, alphabet, first->head, places, notes, grammar));
    if (is_declared) {
        return OUTCOME_OK;
    }
    fsm_variable start;
    note_list on_start = {0};
    TRY(choose_start(cx, grammar, places, draft->from_jflap, &on_start, &start));
    if (start.id != grammar->start.id) {
        notes->count = earlier_notes;
        TRY(build(cx, draft, alphabet, slice_of(grammar->variables.items[start.id]), places, notes,
                  grammar));
    }
    return notes_append(cx, notes, &on_start);
}

outcome grammar_from_draft(context *cx, const grammar_draft *draft, account *book,
                           const read_hints *hints, reading *result) {
    if (draft->count == 0) {
        return REFUSE(cx, "no-rules", NOWHERE,
                      "the grammar has no rules; write one on each line, as in S -> aSb | ε");
    }
    fsm_grammar *grammar = NEW(cx, fsm_grammar, 1);
    place *places = NEW(cx, place, draft->count);
    if (grammar == NULL || places == NULL) {
        return out_of_memory(cx);
    }
    *result = (reading){.rule_places = places, .notes = result->notes};
    fsm_names alphabet;
    TRY_CORE(cx, fsm_alphabet_union(arena_of(cx), draft->symbols, hints->alphabet, &alphabet));
    TRY(build_from_start(cx, draft, alphabet, places, &result->notes, grammar));
    TRY(settle_late_rules(cx, draft->late, &result->notes, grammar, places));
    TRY(check_symbol_count(cx, grammar->symbols));
    TRY(reading_set_grammar(cx, grammar, result));
    return sweep_unread(book, result);
}
