#include "grader/read/grammar/grammar.h"

#include "core/grammar/regular.h"
#include "grader/read/grammar/lines.h"
#include "grader/read/grammar/phrase.h"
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

static bool is_same_name(bytes left, bytes right) {
    while (left.length > 0 && right.length > 0) {
        if (left.data[0] == right.data[0]) {
            left = slice_from(left, 1);
            right = slice_from(right, 1);
        } else if (!slice_skip(&left, "_") && !slice_skip(&right, "_")) {
            return false;
        }
    }
    return left.length == right.length;
}

static const drafted_rule *first_rule_of(const grammar_draft *draft, bytes head) {
    for (size_t i = 0; i < draft->count; i++) {
        if (is_same_name(draft->items[i].head, head)) {
            return &draft->items[i];
        }
    }
    return NULL;
}

/* On the right side of another variable's rule. */
static bool is_used_by_others(const grammar_draft *draft, bytes head) {
    for (size_t i = 0; i < draft->count; i++) {
        const drafted_rule *rule = &draft->items[i];
        for (size_t at = 0;
             !is_same_name(rule->head, head) && at + head.length <= rule->body.length; at++) {
            if (memcmp(rule->body.data + at, head.data, head.length) == 0) {
                return true;
            }
        }
    }
    return false;
}

/* The first rule's variable, unless the file says otherwise, or an S further down is used by none.
 */
static outcome choose_start(context *cx, const grammar_draft *draft, note_list *notes,
                            bytes *start) {
    const drafted_rule *first = &draft->items[0];
    if (draft->start.length > 0) {
        const drafted_rule *declared = first_rule_of(draft, draft->start);
        if (declared == NULL) {
            return REFUSE(cx, "no-start", draft->start_at,
                          "the start variable \"%.*s\" has no rule", SLICE_ARGUMENTS(draft->start));
        }
        *start = declared->head;
        return OUTCOME_OK;
    }
    *start = first->head;
    static const char *const usual[] = {"S0", "S"};
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        const drafted_rule *rule = first_rule_of(draft, slice_of(usual[i]));
        if (rule == first || (i > 0 && slice_first(first->head) == 'S')) {
            break;
        }
        if (rule != NULL && !draft->from_jflap && !is_used_by_others(draft, rule->head)) {
            *start = rule->head;
            return note_assume(cx, notes, "start-assumed", rule->at,
                               "%.*s is read as the start variable, though its rules are not first",
                               SLICE_ARGUMENTS(rule->head));
        }
        if (rule != NULL && i > 0) {
            return note_assume(
                cx, notes, "start-assumed", first->at,
                "%.*s is read as the start variable, since its rule is first, and not S",
                SLICE_ARGUMENTS(first->head));
        }
    }
    return OUTCOME_OK;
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

static outcome build(context *cx, const grammar_draft *draft, fsm_names alphabet, place *places,
                     note_list *notes, fsm_grammar *grammar) {
    fsm_grammar_builder builder;
    fsm_grammar_builder_init(&builder, arena_of(cx));
    fsm_interner keys = {.arena = arena_of(cx)};
    fsm_variable *heads = NEW(cx, fsm_variable, draft->count);
    if (heads == NULL) {
        return out_of_memory(cx);
    }
    bytes start_name;
    fsm_variable start;
    TRY(choose_start(cx, draft, notes, &start_name));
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
    TRY(add_rules(&reader, draft, heads, places));
    fsm_grammar_alphabet(&builder, draft->symbols);
    return from_core(cx, fsm_grammar_finish(&builder, start, grammar));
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
    TRY(build(cx, draft, alphabet, places, &result->notes, grammar));
    TRY(check_symbol_count(cx, grammar->symbols));
    TRY(reading_set_grammar(cx, grammar, result));
    return sweep_unread(book, result);
}
