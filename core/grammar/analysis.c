#include "core/grammar/analysis.h"

#include <string.h>

#include "core/internal/work.h"

typedef enum { BY_HEAD, BY_BODY } index_key;

/* Counts into `slots`, or fills `rules` backwards from them. */
static void file_rules(const fsm_grammar *grammar, index_key key, uint32_t *slots,
                       uint32_t *rules) {
    for (uint32_t r = grammar->rule_count; r-- > 0;) {
        const fsm_element head = fsm_variable_element(grammar->rules[r].head);
        const fsm_phrase keys = key == BY_HEAD ? (fsm_phrase){1, &head} : grammar->rules[r].body;
        for (uint32_t i = 0; i < keys.length; i++) {
            if (!keys.terms[i].is_variable) {
                continue;
            }
            if (rules == NULL) {
                slots[keys.terms[i].id]++;
            } else {
                rules[--slots[keys.terms[i].id]] = r;
            }
        }
    }
}

static fsm_status index_rules(fsm_arena *arena, const fsm_grammar *grammar, index_key key,
                              fsm_rule_index *index) {
    const uint32_t count = grammar->variables.count;
    uint32_t *first = FSM_NEW_ZEROED(arena, uint32_t, (size_t)count + 1);
    if (first == NULL) {
        return FSM_NO_MEMORY;
    }
    file_rules(grammar, key, first, NULL);
    for (uint32_t v = 0; v < count; v++) {
        first[v + 1] += first[v];
    }
    uint32_t *rules = FSM_NEW(arena, uint32_t, first[count]);
    if (rules == NULL) {
        return FSM_NO_MEMORY;
    }
    file_rules(grammar, key, first, rules);
    *index = (fsm_rule_index){first, rules};
    return FSM_OK;
}

fsm_status fsm_rules_by_head(fsm_arena *arena, const fsm_grammar *grammar, fsm_rule_index *index) {
    return index_rules(arena, grammar, BY_HEAD, index);
}

static uint32_t capped(uint32_t length) {
    return length < FSM_VERY_LONG ? length : FSM_VERY_LONG;
}

uint32_t fsm_shortest_yield(const uint32_t *shortest, fsm_phrase phrase) {
    uint32_t sum = 0;
    for (uint32_t i = 0; i < phrase.length; i++) {
        const uint32_t length = phrase.terms[i].is_variable ? shortest[phrase.terms[i].id] : 1;
        if (length == FSM_NONE) {
            return FSM_NONE;
        }
        sum = capped(sum + length);
    }
    return sum;
}

/* A length for each variable, and a queue of those whose length fell since they were seen. */
typedef struct {
    uint32_t size;
    uint32_t *lengths;
    bool *queued;
    uint32_t *ring;
    uint32_t front;
    uint32_t waiting;
    uint64_t spent;
} relaxation;

static fsm_status start_relaxation(fsm_arena *arena, uint32_t size, relaxation *state) {
    *state = (relaxation){.size = size,
                          .lengths = FSM_NEW(arena, uint32_t, size),
                          .queued = FSM_NEW_ZEROED(arena, bool, size),
                          .ring = FSM_NEW(arena, uint32_t, size)};
    if (state->lengths == NULL || state->queued == NULL || state->ring == NULL) {
        return FSM_NO_MEMORY;
    }
    memset(state->lengths, 0xff, size * sizeof *state->lengths);
    return FSM_OK;
}

static void offer(relaxation *state, uint32_t variable, uint32_t length) {
    if (length >= state->lengths[variable]) {
        return;
    }
    state->lengths[variable] = length;
    if (!state->queued[variable]) {
        state->queued[variable] = true;
        state->ring[(state->front + state->waiting++) % state->size] = variable;
    }
}

static uint32_t take_next(relaxation *state) {
    const uint32_t variable = state->ring[state->front];
    state->front = (state->front + 1) % state->size;
    state->waiting--;
    state->queued[variable] = false;
    return variable;
}

static fsm_status find_shortest(fsm_workspace *work, const fsm_grammar *grammar,
                                const uint32_t **shortest) {
    relaxation state;
    fsm_rule_index uses;
    FSM_TRY(start_relaxation(&work->arena, grammar->variables.count, &state));
    FSM_TRY(index_rules(&work->arena, grammar, BY_BODY, &uses));
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_rule *rule = &grammar->rules[r];
        offer(&state, rule->head.id, fsm_shortest_yield(state.lengths, rule->body));
    }
    while (state.waiting > 0) {
        const uint32_t variable = take_next(&state);
        for (uint32_t i = uses.first[variable]; i < uses.first[variable + 1]; i++) {
            const fsm_rule *rule = &grammar->rules[uses.rules[i]];
            FSM_TRY(fsm_spend(work, &state.spent, rule->body.length));
            offer(&state, rule->head.id, fsm_shortest_yield(state.lengths, rule->body));
        }
    }
    *shortest = state.lengths;
    return FSM_OK;
}

static fsm_status find_surrounding(fsm_workspace *work, const fsm_grammar *grammar,
                                   const uint32_t *shortest, const uint32_t **surrounding) {
    relaxation state;
    fsm_rule_index own;
    FSM_TRY(start_relaxation(&work->arena, grammar->variables.count, &state));
    FSM_TRY(fsm_rules_by_head(&work->arena, grammar, &own));
    if (shortest[grammar->start.id] != FSM_NONE) {
        offer(&state, grammar->start.id, 0);
    }
    while (state.waiting > 0) {
        const uint32_t head = take_next(&state);
        for (uint32_t i = own.first[head]; i < own.first[head + 1]; i++) {
            const fsm_phrase body = grammar->rules[own.rules[i]].body;
            FSM_TRY(fsm_spend(work, &state.spent, body.length));
            const uint32_t yield = fsm_shortest_yield(shortest, body);
            for (uint32_t at = 0; yield != FSM_NONE && at < body.length; at++) {
                const fsm_element term = body.terms[at];
                if (term.is_variable) {
                    offer(&state, term.id, capped(state.lengths[head] + yield - shortest[term.id]));
                }
            }
        }
    }
    *surrounding = state.lengths;
    return FSM_OK;
}

fsm_status fsm_measure_variables(fsm_workspace *work, const fsm_grammar *grammar,
                                 fsm_variable_lengths *lengths) {
    FSM_TRY(find_shortest(work, grammar, &lengths->shortest));
    return find_surrounding(work, grammar, lengths->shortest, &lengths->surrounding);
}

fsm_status fsm_drop_useless_rules(fsm_workspace *work, const fsm_grammar *grammar,
                                  fsm_grammar *useful) {
    fsm_variable_lengths lengths;
    FSM_TRY(fsm_measure_variables(work, grammar, &lengths));
    fsm_rule *rules = FSM_NEW(&work->arena, fsm_rule, grammar->rule_count);
    if (rules == NULL) {
        return FSM_NO_MEMORY;
    }
    uint32_t kept = 0;
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_rule rule = grammar->rules[r];
        if (lengths.surrounding[rule.head.id] != FSM_NONE &&
            fsm_shortest_yield(lengths.shortest, rule.body) != FSM_NONE) {
            rules[kept++] = rule;
        }
    }
    *useful = *grammar;
    useful->rule_count = kept;
    useful->rules = rules;
    return FSM_OK;
}
