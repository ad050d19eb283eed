#include "grader/read/grammar/start_variable.h"

#include "core/grammar/analysis.h"
#include "grader/read/vocabulary/spellings.h"

bool is_same_variable(bytes left, bytes right) {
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

bool is_new_start(bytes name, bytes start) {
    if (is_word_among(name, SPELT("start", "<start>"))) {
        return true;
    }
    return (slice_drop(&name, "_0") || slice_drop(&name, "0") || slice_drop(&name, "'")) &&
           (slice_is(name, "S") || is_same_variable(name, start));
}

typedef enum { OTHER_NAME, USUAL_START, NEW_START } name_rank;

typedef struct {
    bytes name;
    name_rank rank;
    /* On the right side of another variable's rule. */
    bool is_used;
    /* From the first variable. */
    bool is_reached;
    bool has_rules;
    place at;
} candidate;

static void survey(const fsm_grammar *grammar, const place *rule_places, candidate *all) {
    const bytes first = slice_of(grammar->variables.items[grammar->start.id]);
    for (uint32_t v = 0; v < grammar->variables.count; v++) {
        const bytes name = slice_of(grammar->variables.items[v]);
        const bool is_usual = slice_is(name, "S") || slice_is(name, "<S>");
        all[v] = (candidate){.name = name,
                             .rank = is_new_start(name, first) ? NEW_START
                                     : is_usual                ? USUAL_START
                                                               : OTHER_NAME};
    }
    for (uint32_t r = grammar->rule_count; r-- > 0;) {
        const fsm_rule rule = grammar->rules[r];
        all[rule.head.id].has_rules = true;
        all[rule.head.id].at = rule_places[r];
        for (uint32_t i = 0; i < rule.body.length; i++) {
            const fsm_element term = rule.body.terms[i];
            if (term.is_variable && term.id != rule.head.id) {
                all[term.id].is_used = true;
            }
        }
    }
}

static outcome mark_reached(context *cx, const fsm_grammar *grammar, candidate *all) {
    fsm_rule_index index;
    TRY_CORE(cx, fsm_rules_by_head(arena_of(cx), grammar, &index));
    uint32_t *pending = NEW(cx, uint32_t, grammar->variables.count);
    if (pending == NULL) {
        return out_of_memory(cx);
    }
    pending[0] = grammar->start.id;
    all[pending[0]].is_reached = true;
    for (uint32_t count = 1; count > 0;) {
        const uint32_t head = pending[--count];
        for (uint32_t r = index.first[head]; r < index.first[head + 1]; r++) {
            const fsm_phrase body = grammar->rules[index.rules[r]].body;
            for (uint32_t i = 0; i < body.length; i++) {
                if (body.terms[i].is_variable && !all[body.terms[i].id].is_reached) {
                    all[body.terms[i].id].is_reached = true;
                    pending[count++] = body.terms[i].id;
                }
            }
        }
    }
    return OUTCOME_OK;
}

/* An unused S1 that comes first may itself be the variable that was put before S. */
static bool displaces(const candidate *later, const candidate *first) {
    if (later->is_reached || later->rank == OTHER_NAME) {
        return false;
    }
    if (later->rank == NEW_START) {
        return !later->is_used && (first->rank != NEW_START || first->is_used);
    }
    return first->is_used || (first->rank == OTHER_NAME && slice_first(first->name) != 'S');
}

static bool is_rival(const candidate *later, const candidate *first) {
    return first->rank == OTHER_NAME &&
           (later->rank == USUAL_START || (first->is_used && !later->is_used));
}

outcome choose_start(context *cx, const fsm_grammar *grammar, const place *rule_places,
                     bool from_jflap, note_list *notes, fsm_variable *start) {
    candidate *all = NEW(cx, candidate, grammar->variables.count);
    if (all == NULL) {
        return out_of_memory(cx);
    }
    survey(grammar, rule_places, all);
    TRY(mark_reached(cx, grammar, all));
    const candidate *first = &all[grammar->start.id];
    const candidate *chosen = NULL;
    const candidate *rival = NULL;
    for (const candidate *later = all; later < all + grammar->variables.count; later++) {
        if (later == first || !later->has_rules) {
            continue;
        }
        if (!from_jflap && displaces(later, first) &&
            (chosen == NULL || later->rank > chosen->rank)) {
            chosen = later;
        }
        if (is_rival(later, first) && (rival == NULL || later->rank > rival->rank)) {
            rival = later;
        }
    }
    start->id = (uint32_t)((chosen != NULL ? chosen : first) - all);
    if (chosen != NULL) {
        return note_assume(cx, notes, "start-assumed", chosen->at,
                           "%.*s is read as the start variable, though its rules are not first",
                           SLICE_ARGUMENTS(chosen->name));
    }
    if (rival == NULL) {
        return OUTCOME_OK;
    }
    /* Where the two use each other, only the order speaks against S. */
    const bool is_open = !from_jflap && first->is_used && rival->rank == USUAL_START;
    return (is_open ? note_conflict : note_assume)(
        cx, notes, "start-assumed", first->at,
        "%.*s is read as the start variable, since its rule is first, and not %.*s",
        SLICE_ARGUMENTS(first->name), SLICE_ARGUMENTS(rival->name));
}
