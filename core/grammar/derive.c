#include <string.h>

#include "core/grammar/parse.h"
#include "core/internal/work.h"

/* For each node of a tree, how many nodes its subtree has. */
static const uint32_t *subtree_sizes(fsm_arena *arena, const fsm_grammar *grammar,
                                     fsm_parse_tree tree) {
    uint32_t *sizes = FSM_NEW(arena, uint32_t, tree.count);
    for (uint32_t node = tree.count; sizes != NULL && node-- > 0;) {
        const fsm_phrase body = grammar->rules[tree.rules[node]].body;
        sizes[node] = 1;
        for (uint32_t i = 0; i < body.length; i++) {
            if (body.terms[i].is_variable) {
                sizes[node] += sizes[node + sizes[node]];
            }
        }
    }
    return sizes;
}

/* Preorder with each node's children taken from the right. NULL if memory ran out. */
static const uint32_t *rightmost_rules(fsm_arena *arena, const fsm_grammar *grammar,
                                       fsm_parse_tree tree) {
    const uint32_t *sizes = subtree_sizes(arena, grammar, tree);
    uint32_t *rules = FSM_NEW(arena, uint32_t, tree.count);
    uint32_t *open = FSM_NEW(arena, uint32_t, tree.count);
    if (sizes == NULL || rules == NULL || open == NULL) {
        return NULL;
    }
    open[0] = 0;
    for (uint32_t waiting = 1, step = 0; waiting > 0; step++) {
        const uint32_t node = open[--waiting];
        rules[step] = tree.rules[node];
        for (uint32_t child = node + 1; child < node + sizes[node]; child += sizes[child]) {
            open[waiting++] = child;
        }
    }
    return rules;
}

static uint32_t next_variable(fsm_phrase form, fsm_derivation_order order) {
    for (uint32_t i = 0; i < form.length; i++) {
        const uint32_t at = order == FSM_LEFTMOST ? i : form.length - 1 - i;
        if (form.terms[at].is_variable) {
            return at;
        }
    }
    return FSM_NONE;
}

fsm_status fsm_derive(fsm_workspace *work, const fsm_grammar *grammar, fsm_parse_tree tree,
                      fsm_derivation_order order, fsm_derivation *derivation) {
    fsm_arena *arena = &work->arena;
    if (tree.count == 0) {
        return FSM_MALFORMED;
    }
    const uint32_t *rules =
        order == FSM_LEFTMOST ? tree.rules : rightmost_rules(arena, grammar, tree);
    uint32_t *positions = FSM_NEW(arena, uint32_t, tree.count);
    fsm_phrase *forms = FSM_NEW(arena, fsm_phrase, (size_t)tree.count + 1);
    fsm_element *start = FSM_NEW(arena, fsm_element, 1);
    if (rules == NULL || positions == NULL || forms == NULL || start == NULL) {
        return FSM_NO_MEMORY;
    }
    *start = fsm_variable_element(grammar->start);
    forms[0] = (fsm_phrase){1, start};
    uint64_t spent = 0;
    for (uint32_t step = 0; step < tree.count; step++) {
        const fsm_phrase form = forms[step];
        const fsm_rule *rule = &grammar->rules[rules[step]];
        const uint32_t at = next_variable(form, order);
        if (at == FSM_NONE || form.terms[at].id != rule->head.id) {
            return FSM_MALFORMED;
        }
        FSM_TRY(fsm_spend(work, &spent, (uint64_t)form.length + rule->body.length));
        const uint32_t length = form.length - 1 + rule->body.length;
        fsm_element *terms = FSM_NEW(arena, fsm_element, length);
        if (terms == NULL) {
            return FSM_NO_MEMORY;
        }
        memcpy(terms, form.terms, at * sizeof *terms);
        for (uint32_t i = 0; i < rule->body.length; i++) {
            terms[at + i] = rule->body.terms[i];
        }
        memcpy(terms + at + rule->body.length, form.terms + at + 1,
               (form.length - at - 1) * sizeof *terms);
        positions[step] = at;
        forms[step + 1] = (fsm_phrase){length, terms};
    }
    *derivation = (fsm_derivation){tree.count, rules, positions, forms};
    return FSM_OK;
}
