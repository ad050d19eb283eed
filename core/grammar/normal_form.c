#include "core/grammar/normal_form.h"

#include "core/grammar/analysis.h"
#include "core/internal/keys.h"
#include "core/internal/work.h"

enum { STEPS_A_RULE = 16, MOST_OPTIONAL_TERMS = 30, LONGEST_NEW_NAME = 16 };

bool fsm_start_recurs(const fsm_grammar *grammar) {
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_phrase body = grammar->rules[r].body;
        for (uint32_t i = 0; i < body.length; i++) {
            if (body.terms[i].is_variable && body.terms[i].id == grammar->start.id) {
                return true;
            }
        }
    }
    return false;
}

static bool is_unit(fsm_phrase body) {
    return body.length == 1 && body.terms[0].is_variable;
}

static bool is_mixed(fsm_phrase body) {
    for (uint32_t i = 0; body.length > 1 && i < body.length; i++) {
        if (!body.terms[i].is_variable) {
            return true;
        }
    }
    return false;
}

fsm_cnf_faults fsm_find_cnf_faults(const fsm_grammar *grammar) {
    fsm_cnf_faults faults = {0};
    const uint32_t may_be_empty = fsm_start_recurs(grammar) ? FSM_NONE : grammar->start.id;
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_rule rule = grammar->rules[r];
        const bool has[FSM_CNF_FAULTS] = {
            [FSM_EMPTY_RULE] = rule.body.length == 0 && rule.head.id != may_be_empty,
            [FSM_UNIT_RULE] = is_unit(rule.body),
            [FSM_MIXED_RULE] = is_mixed(rule.body),
            [FSM_LONG_RULE] = rule.body.length > 2,
        };
        for (size_t fault = 0; fault < FSM_CNF_FAULTS; fault++) {
            if (has[fault] && faults.rule_count[fault]++ == 0) {
                faults.first_rule[fault] = r;
            }
            faults.total += has[fault];
        }
    }
    return faults;
}

typedef struct {
    fsm_workspace *work;
    const fsm_grammar *old;
    fsm_grammar_builder builder;
    fsm_variable start;
    uint64_t spent;
} rewriter;

static fsm_status add_rule(rewriter *next, fsm_variable head, fsm_phrase body) {
    fsm_grammar_rule(&next->builder, head, body);
    return next->builder.failed
               ? FSM_NO_MEMORY
               : fsm_spend(next->work, &next->spent, STEPS_A_RULE + (uint64_t)body.length);
}

static fsm_status keep_rules(rewriter *next, const fsm_grammar *source) {
    for (uint32_t r = 0; r < source->rule_count; r++) {
        FSM_TRY(add_rule(next, source->rules[r].head, source->rules[r].body));
    }
    return FSM_OK;
}

static fsm_status add_start(rewriter *next) {
    if (fsm_start_recurs(next->old)) {
        const fsm_element old_start = fsm_variable_element(next->start);
        next->start = fsm_grammar_fresh_variable(&next->builder, "S_0");
        FSM_TRY(add_rule(next, next->start, (fsm_phrase){1, &old_start}));
    }
    return keep_rules(next, next->old);
}

static bool is_optional(const uint32_t *shortest, fsm_element term) {
    return term.is_variable && shortest[term.id] == 0;
}

/* The rule with each choice of its optional variables left out. */
static fsm_status add_shortenings(rewriter *next, const uint32_t *shortest, fsm_rule rule) {
    fsm_element *terms = FSM_NEW(&next->work->arena, fsm_element, rule.body.length);
    if (terms == NULL) {
        return FSM_NO_MEMORY;
    }
    uint32_t optional = 0;
    for (uint32_t i = 0; i < rule.body.length; i++) {
        optional += is_optional(shortest, rule.body.terms[i]);
    }
    if (optional > MOST_OPTIONAL_TERMS) {
        return FSM_TOO_MANY_STEPS;
    }
    for (uint32_t left_out = 0; left_out < 1U << optional; left_out++) {
        uint32_t length = 0;
        for (uint32_t i = 0, bit = 0; i < rule.body.length; i++) {
            if (!is_optional(shortest, rule.body.terms[i]) || (left_out >> bit++ & 1) == 0) {
                terms[length++] = rule.body.terms[i];
            }
        }
        if (length > 0 || rule.head.id == next->start.id) {
            FSM_TRY(add_rule(next, rule.head, (fsm_phrase){length, terms}));
        }
    }
    return FSM_OK;
}

static fsm_status remove_empty_rules(rewriter *next) {
    fsm_variable_lengths lengths;
    FSM_TRY(fsm_measure_variables(next->work, next->old, &lengths));
    for (uint32_t r = 0; r < next->old->rule_count; r++) {
        FSM_TRY(add_shortenings(next, lengths.shortest, next->old->rules[r]));
    }
    return FSM_OK;
}

static fsm_status remove_unit_rules(rewriter *next) {
    fsm_arena *arena = &next->work->arena;
    const uint32_t count = next->old->variables.count;
    fsm_rule_index index;
    FSM_TRY(fsm_rules_by_head(arena, next->old, &index));
    uint32_t *queue = FSM_NEW(arena, uint32_t, count);
    /* One more than the id of the last head that reached each variable. */
    uint32_t *reached_by = FSM_NEW_ZEROED(arena, uint32_t, count);
    if (queue == NULL || reached_by == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t turn = 0; turn < count; turn++) {
        const fsm_variable head = {(next->start.id + turn) % count};
        queue[0] = head.id;
        reached_by[head.id] = head.id + 1;
        for (uint32_t done = 0, known = 1; done < known; done++) {
            for (uint32_t i = index.first[queue[done]]; i < index.first[queue[done] + 1]; i++) {
                const fsm_phrase body = next->old->rules[index.rules[i]].body;
                FSM_TRY(is_unit(body) ? fsm_spend(next->work, &next->spent, 1)
                                      : add_rule(next, head, body));
                if (is_unit(body) && reached_by[body.terms[0].id] != head.id + 1) {
                    reached_by[body.terms[0].id] = head.id + 1;
                    queue[known++] = body.terms[0].id;
                }
            }
        }
    }
    return FSM_OK;
}

static fsm_status remove_useless_rules(rewriter *next) {
    fsm_grammar useful;
    FSM_TRY(fsm_drop_useless_rules(next->work, next->old, &useful));
    return keep_rules(next, &useful);
}

static fsm_variable numbered_variable(rewriter *next, char letter, uint32_t number) {
    char name[LONGEST_NEW_NAME] = {0};
    char *first = &name[LONGEST_NEW_NAME - 1];
    for (; number > 0; number /= 10) {
        *--first = (char)('0' + number % 10);
    }
    *--first = '_';
    *--first = letter;
    return fsm_grammar_fresh_variable(&next->builder, first);
}

/* T_a for a letter or a digit; a sign would not read back as part of a name. */
static fsm_variable variable_for_symbol(rewriter *next, uint32_t symbol) {
    const char *own = next->old->symbols.items[symbol];
    const bool is_plain = (own[0] >= 'a' && own[0] <= 'z') || (own[0] >= '0' && own[0] <= '9');
    const char name[] = {'T', '_', own[0], '\0'};
    return is_plain && own[1] == '\0' ? fsm_grammar_fresh_variable(&next->builder, name)
                                      : numbered_variable(next, 'U', symbol + 1);
}

static fsm_status name_symbols(rewriter *next) {
    fsm_arena *arena = &next->work->arena;
    const fsm_grammar *old = next->old;
    fsm_element *stand_ins = FSM_NEW_ZEROED(arena, fsm_element, old->symbols.count);
    if (stand_ins == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t r = 0; r < old->rule_count; r++) {
        const fsm_phrase body = old->rules[r].body;
        fsm_element *terms = FSM_NEW(arena, fsm_element, body.length);
        if (terms == NULL) {
            return FSM_NO_MEMORY;
        }
        for (uint32_t i = 0; i < body.length; i++) {
            const fsm_element term = body.terms[i];
            const bool stays = term.is_variable || body.length == 1;
            if (!stays && !stand_ins[term.id].is_variable) {
                stand_ins[term.id] = fsm_variable_element(variable_for_symbol(next, term.id));
            }
            terms[i] = stays ? term : stand_ins[term.id];
        }
        FSM_TRY(add_rule(next, old->rules[r].head, (fsm_phrase){body.length, terms}));
    }
    for (fsm_symbol symbol = {0}; symbol.id < old->symbols.count; symbol.id++) {
        const fsm_element term = fsm_symbol_element(symbol);
        if (stand_ins[symbol.id].is_variable) {
            FSM_TRY(
                add_rule(next, (fsm_variable){stand_ins[symbol.id].id}, (fsm_phrase){1, &term}));
        }
    }
    return FSM_OK;
}

/* Right sides that end alike share their new variables, which are numbered as `pairs` are. */
static fsm_status cut_long_rules(rewriter *next) {
    const fsm_grammar *old = next->old;
    fsm_keys pairs;
    FSM_TRY(fsm_keys_init(&pairs, &next->work->arena, 0));
    for (uint32_t r = 0; r < old->rule_count; r++) {
        const fsm_rule rule = old->rules[r];
        if (rule.body.length <= 2) {
            FSM_TRY(add_rule(next, rule.head, rule.body));
            continue;
        }
        fsm_element pair[2] = {{0}, rule.body.terms[rule.body.length - 1]};
        for (uint32_t i = rule.body.length - 2; i > 0; i--) {
            pair[0] = rule.body.terms[i];
            const uint32_t known = pairs.count;
            uint32_t number;
            FSM_TRY(fsm_keys_intern(&pairs, fsm_key_pair(pair[0].id, pair[1].id), &number));
            if (number == known) {
                FSM_TRY(add_rule(next, numbered_variable(next, 'X', number + 1),
                                 (fsm_phrase){2, pair}));
            }
            pair[1] = fsm_variable_element((fsm_variable){old->variables.count + number});
        }
        pair[0] = rule.body.terms[0];
        FSM_TRY(add_rule(next, rule.head, (fsm_phrase){2, pair}));
    }
    return FSM_OK;
}

fsm_status fsm_to_cnf(fsm_workspace *work, const fsm_grammar *grammar,
                      fsm_grammar after[FSM_CNF_STAGES]) {
    static fsm_status (*const stages[FSM_CNF_STAGES])(rewriter *) = {
        [FSM_ADD_START] = add_start,
        [FSM_REMOVE_EMPTY_RULES] = remove_empty_rules,
        [FSM_REMOVE_UNIT_RULES] = remove_unit_rules,
        [FSM_REMOVE_USELESS_RULES] = remove_useless_rules,
        [FSM_NAME_SYMBOLS] = name_symbols,
        [FSM_CUT_LONG_RULES] = cut_long_rules,
    };
    for (size_t stage = 0; stage < FSM_CNF_STAGES; stage++) {
        const fsm_grammar *old = stage == 0 ? grammar : &after[stage - 1];
        rewriter next = {.work = work, .old = old, .start = old->start};
        fsm_grammar_builder_init(&next.builder, &work->arena);
        fsm_grammar_alphabet(&next.builder, old->symbols);
        for (uint32_t v = 0; v < old->variables.count; v++) {
            fsm_grammar_variable(&next.builder, old->variables.items[v]);
        }
        FSM_TRY(stages[stage](&next));
        FSM_TRY(fsm_grammar_finish(&next.builder, next.start, &after[stage]));
    }
    return FSM_OK;
}
