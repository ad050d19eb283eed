#include "core/grammar/parse.h"

#include "core/grammar/analysis.h"
#include "core/internal/id_list.h"
#include "core/internal/keys.h"

enum { STEPS_AN_ITEM = 8 };

/* How an item came about: from the item with the dot one place back, over a symbol or a span. */
typedef struct {
    uint32_t previous;
    uint32_t span;
} origin;

/* The first `dot` terms of a rule derive the word from where its call began up to `end`. */
typedef struct {
    uint32_t call;
    uint32_t rule;
    uint32_t dot;
    uint32_t end;
    /* Two are enough to show ambiguity. The first leads only to older items, so it ends. */
    uint32_t origin_count;
    origin origins[2];
    uint32_t next_waiting;
} item;

/* A variable that is wanted at a position, with lists of the items that wait and what was found. */
typedef struct {
    uint32_t first_waiting;
    uint32_t first_span;
} call;

/* A call's variable derives the word up to `end`, by these finished items. */
typedef struct {
    uint32_t end;
    uint32_t item_count;
    uint32_t items[2];
    uint32_t next;
} span;

typedef struct {
    fsm_workspace *work;
    const fsm_grammar *grammar;
    fsm_word word;
    fsm_rule_index rules;
    /* For each rule, the number of its first dotted form. */
    uint32_t *first_dot;
    uint64_t spent;
    /* `reaches` numbers the pairs of a call and an end, which key items and spans. */
    fsm_keys reaches;
    fsm_keys item_ids;
    fsm_keys call_ids;
    fsm_keys span_ids;
    item *items;
    call *calls;
    span *spans;
    size_t item_capacity;
    size_t call_capacity;
    size_t span_capacity;
} chart;

static fsm_status add_item(chart *table, item added, origin from) {
    const uint32_t known = table->item_ids.count;
    uint32_t reach;
    uint32_t id;
    FSM_TRY(fsm_keys_intern(&table->reaches, fsm_key_pair(added.call, added.end), &reach));
    FSM_TRY(fsm_keys_intern(&table->item_ids,
                            fsm_key_pair(reach, table->first_dot[added.rule] + added.dot), &id));
    FSM_TRY(fsm_spend(table->work, &table->spent, id == known ? STEPS_AN_ITEM : 1));
    if (id == known) {
        table->items = fsm_arena_grow(&table->work->arena, table->items, &table->item_capacity,
                                      (size_t)id + 1, sizeof(item));
        if (table->items == NULL) {
            return FSM_NO_MEMORY;
        }
        table->items[id] = added;
    }
    item *stored = &table->items[id];
    if (stored->origin_count < 2) {
        stored->origins[stored->origin_count++] = from;
    }
    return FSM_OK;
}

static fsm_status advance(chart *table, uint32_t id, uint32_t over, uint32_t end) {
    const item *from = &table->items[id];
    return add_item(
        table, (item){.call = from->call, .rule = from->rule, .dot = from->dot + 1, .end = end},
        (origin){id, over});
}

static fsm_status predict(chart *table, uint32_t variable, uint32_t position, uint32_t *id) {
    const uint32_t known = table->call_ids.count;
    FSM_TRY(fsm_keys_intern(&table->call_ids, fsm_key_pair(variable, position), id));
    if (*id < known) {
        return FSM_OK;
    }
    table->calls = fsm_arena_grow(&table->work->arena, table->calls, &table->call_capacity,
                                  (size_t)*id + 1, sizeof(call));
    if (table->calls == NULL) {
        return FSM_NO_MEMORY;
    }
    table->calls[*id] = (call){FSM_NONE, FSM_NONE};
    for (uint32_t i = table->rules.first[variable]; i < table->rules.first[variable + 1]; i++) {
        FSM_TRY(add_item(table, (item){.call = *id, .rule = table->rules.rules[i], .end = position},
                         (origin){FSM_NONE, FSM_NONE}));
    }
    return FSM_OK;
}

/* Each waiting item meets each span once, whichever comes first, so ε-rules need no special care.
 */
static fsm_status wait_for(chart *table, uint32_t id, uint32_t variable) {
    uint32_t called;
    FSM_TRY(predict(table, variable, table->items[id].end, &called));
    table->items[id].next_waiting = table->calls[called].first_waiting;
    table->calls[called].first_waiting = id;
    for (uint32_t s = table->calls[called].first_span; s != FSM_NONE; s = table->spans[s].next) {
        FSM_TRY(advance(table, id, s, table->spans[s].end));
    }
    return FSM_OK;
}

static fsm_status complete(chart *table, uint32_t id) {
    const item done = table->items[id];
    const uint32_t known = table->span_ids.count;
    uint32_t s;
    FSM_TRY(fsm_keys_intern(&table->span_ids, fsm_key_pair(done.call, done.end), &s));
    if (s < known) {
        if (table->spans[s].item_count < 2) {
            table->spans[s].items[table->spans[s].item_count++] = id;
        }
        return FSM_OK;
    }
    table->spans = fsm_arena_grow(&table->work->arena, table->spans, &table->span_capacity,
                                  (size_t)s + 1, sizeof(span));
    if (table->spans == NULL) {
        return FSM_NO_MEMORY;
    }
    call *caller = &table->calls[done.call];
    table->spans[s] = (span){done.end, 1, {id}, caller->first_span};
    caller->first_span = s;
    for (uint32_t w = caller->first_waiting; w != FSM_NONE; w = table->items[w].next_waiting) {
        FSM_TRY(advance(table, w, s, done.end));
    }
    return FSM_OK;
}

static fsm_status fill(chart *table) {
    for (uint32_t id = 0; id < table->item_ids.count; id++) {
        const item next = table->items[id];
        const fsm_phrase body = table->grammar->rules[next.rule].body;
        if (next.dot == body.length) {
            FSM_TRY(complete(table, id));
        } else if (body.terms[next.dot].is_variable) {
            FSM_TRY(wait_for(table, id, body.terms[next.dot].id));
        } else if (next.end < table->word.length &&
                   table->word.symbols[next.end].id == body.terms[next.dot].id) {
            FSM_TRY(advance(table, id, FSM_NONE, next.end + 1));
        }
    }
    return FSM_OK;
}

/* Takes the second way once, at the first place that has one. */
static uint32_t choose(uint32_t ways, bool *may_stray) {
    if (ways < 2 || !*may_stray) {
        return 0;
    }
    *may_stray = false;
    return 1;
}

static fsm_status read_tree(chart *table, uint32_t root, bool *may_stray, fsm_parse_tree *tree) {
    fsm_arena *arena = &table->work->arena;
    fsm_id_list rules = {0};
    fsm_id_list open = {0};
    FSM_TRY(fsm_push_id(arena, &open, root));
    while (open.count > 0) {
        const span *node = &table->spans[open.ids[--open.count]];
        const item *at = &table->items[node->items[choose(node->item_count, may_stray)]];
        FSM_TRY(fsm_spend(table->work, &table->spent, 1 + (uint64_t)at->dot));
        FSM_TRY(fsm_push_id(arena, &rules, at->rule));
        while (at->dot > 0) {
            const origin from = at->origins[choose(at->origin_count, may_stray)];
            if (from.span != FSM_NONE) {
                FSM_TRY(fsm_push_id(arena, &open, from.span));
            }
            at = &table->items[from.previous];
        }
    }
    *tree = (fsm_parse_tree){rules.count, rules.ids};
    return FSM_OK;
}

static fsm_status open_chart(chart *table) {
    fsm_arena *arena = &table->work->arena;
    const fsm_grammar *grammar = table->grammar;
    table->first_dot = FSM_NEW(arena, uint32_t, grammar->rule_count);
    if (table->first_dot == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        table->first_dot[r] = (uint32_t)table->spent;
        FSM_TRY(fsm_spend(table->work, &table->spent, 1 + (uint64_t)grammar->rules[r].body.length));
    }
    FSM_TRY(fsm_rules_by_head(arena, grammar, &table->rules));
    FSM_TRY(fsm_keys_init(&table->reaches, arena, 0));
    FSM_TRY(fsm_keys_init(&table->item_ids, arena, 0));
    FSM_TRY(fsm_keys_init(&table->call_ids, arena, 0));
    return fsm_keys_init(&table->span_ids, arena, 0);
}

fsm_status fsm_parse(fsm_workspace *work, const fsm_grammar *grammar, fsm_word word,
                     fsm_parse_result *parsed) {
    chart table = {.work = work, .grammar = grammar, .word = word};
    *parsed = (fsm_parse_result){0};
    uint32_t start;
    FSM_TRY(open_chart(&table));
    FSM_TRY(predict(&table, grammar->start.id, 0, &start));
    FSM_TRY(fill(&table));
    for (uint32_t s = table.calls[start].first_span; s != FSM_NONE; s = table.spans[s].next) {
        if (table.spans[s].end == word.length) {
            bool may_stray = false;
            FSM_TRY(read_tree(&table, s, &may_stray, &parsed->trees[0]));
            may_stray = true;
            FSM_TRY(read_tree(&table, s, &may_stray, &parsed->trees[1]));
            parsed->tree_count = may_stray ? 1 : 2;
        }
    }
    return FSM_OK;
}
