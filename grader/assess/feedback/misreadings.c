#include "grader/assess/feedback/misreadings.h"

#include <stdlib.h>
#include <string.h>

#include "core/minimize.h"
#include "grader/assess/credit/credit.h"
#include "grader/read/description/compile.h"

static const double share_for_one_change = 0.6;
/* Also for leaving out as many conditions as are kept. */
static const double share_for_two_changes = 0.5;
/* For what is more another question than a misreading of this one. */
static const double share_for_another_question = 0.3;

enum {
    /* The whole search, and one candidate, in steps. Each clause costs a few to set up. */
    SEARCH_STEPS = 1500000,
    CANDIDATE_STEPS = 60000,
    STEPS_FOR_A_CLAUSE = 40,
    CANDIDATE_STATES = 5000,
    /* What is kept after a drop must need a fair part of the reference's states. */
    MOST_SHRINKING = 4,
    MOST_FACTS_OF_A_SMALL_QUESTION = 4,
    /* Such a machine is a change or two from many a question, and takes no work on any. */
    STATES_OF_A_GUESS = 2,
};

typedef struct {
    context *cx;
    const problem *question;
    misreadings *found;
    size_t capacity;
    uint64_t steps;
} misreading_search;

static uint32_t count_conditions(const description *stated, clause_id id) {
    const clause *part = clause_at(stated, id);
    if (is_simple_condition(part)) {
        return 1;
    }
    return count_conditions(stated, part->left) +
           (is_connective(part) ? count_conditions(stated, part->right) : 0);
}

/* Each keyword and number, and each symbol of a word. An expression is taken to be long. */
static uint32_t count_facts(const description *stated) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < stated->clause_count; i++) {
        const clause *part = &stated->clauses[i];
        count += part->kind != NUMBER_COUNT;
        if (part->pattern != NULL) {
            count += part->pattern->is_word ? part->pattern->word.length
                                            : MOST_FACTS_OF_A_SMALL_QUESTION;
        }
    }
    return count;
}

static double share_of(const misreading_search *search, const misreading *candidate,
                       const description *changed, const fsm_dfa *minimal) {
    const uint32_t states = minimal->state_count;
    const description *stated = &search->found->stated;
    const uint32_t asked = count_conditions(stated, stated->root);
    const uint32_t kept = count_conditions(changed, changed->root);
    const bool two = candidate->second != NULL || changes_two_counts(candidate->first);
    const uint32_t needed = search->question->minimal_reference.state_count;
    if (kept < asked && (2 * kept < asked || (uint64_t)states * MOST_SHRINKING < needed)) {
        return 0;
    }
    const bool only_drops = candidate->first->kind == CHANGE_DROP &&
                            (candidate->second == NULL || candidate->second->kind == CHANGE_DROP);
    const uint32_t live = live_states(minimal);
    if (!only_drops && two && live <= STATES_OF_A_GUESS &&
        live_states(&search->question->minimal_reference) > 2 * live) {
        return 0;
    }
    if (!only_drops && states <= STATES_OF_A_GUESS && needed > states) {
        if (two || needed > 2 * states) {
            return 0;
        }
        return needed == 2 * states ? share_for_another_question : share_for_one_change;
    }
    if (two && (2 * kept == asked || count_facts(stated) <= MOST_FACTS_OF_A_SMALL_QUESTION)) {
        return share_for_another_question;
    }
    return two || 2 * kept == asked ? share_for_two_changes : share_for_one_change;
}

/* Every word or none, the empty word aside. */
static bool is_trivial(const fsm_dfa *minimal) {
    const size_t cells = (size_t)minimal->state_count * minimal->symbols.count;
    for (size_t cell = 1; cell < cells; cell++) {
        if (minimal->next[cell].id != minimal->next[0].id) {
            return false;
        }
    }
    return true;
}

/* A new start state has the old one's moves and the other mark. */
static fsm_status toggle_empty_word(fsm_workspace *work, fsm_dfa *minimal) {
    const size_t width = minimal->symbols.count;
    const uint32_t count = minimal->state_count;
    fsm_state *next = FSM_NEW(&work->arena, fsm_state, ((size_t)count + 1) * width);
    bool *final = FSM_NEW(&work->arena, bool, (size_t)count + 1);
    if (next == NULL || final == NULL) {
        return FSM_NO_MEMORY;
    }
    memcpy(next, minimal->next, count * width * sizeof *next);
    memcpy(next + count * width, minimal->next, width * sizeof *next);
    memcpy(final, minimal->final, count);
    final[count] = !final[0];
    const fsm_dfa toggled = {.state_count = count + 1,
                             .symbols = minimal->symbols,
                             .start = {count},
                             .next = next,
                             .final = final};
    return fsm_minimize(work, &toggled, minimal, NULL);
}

static fsm_status swap_symbols(fsm_workspace *work, const fsm_symbol symbols[2], fsm_dfa *minimal) {
    fsm_dfa swapped = *minimal;
    fsm_state *next =
        fsm_arena_copy(&work->arena, minimal->next,
                       (size_t)minimal->state_count * minimal->symbols.count, sizeof *next);
    if (next == NULL) {
        return FSM_NO_MEMORY;
    }
    for (fsm_state state = {0}; state.id < minimal->state_count; state.id++) {
        next[fsm_dfa_cell(minimal, state, symbols[0])] = fsm_dfa_next(minimal, state, symbols[1]);
        next[fsm_dfa_cell(minimal, state, symbols[1])] = fsm_dfa_next(minimal, state, symbols[0]);
    }
    swapped.next = next;
    return fsm_minimize(work, &swapped, minimal, NULL);
}

static fsm_status flip_final_marks(fsm_workspace *work, fsm_dfa *minimal) {
    bool *final = FSM_NEW(&work->arena, bool, minimal->state_count);
    if (final == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t id = 0; id < minimal->state_count; id++) {
        final[id] = !minimal->final[id];
    }
    minimal->final = final;
    return FSM_OK;
}

/* `change` may be NULL, or one that was done to the description. */
static fsm_status change_dfa(fsm_workspace *work, const description_change *change,
                             fsm_dfa *minimal) {
    if (change == NULL) {
        return FSM_OK;
    }
    switch (change->kind) {
    case CHANGE_EMPTY_WORD:
        return toggle_empty_word(work, minimal);
    case CHANGE_OPPOSITE:
        return flip_final_marks(work, minimal);
    case CHANGE_SWAP:
        return swap_symbols(work, change->symbols, minimal);
    default:
        return FSM_OK;
    }
}

/* A condition that is too large or not regular is passed over. */
static outcome try_compiling(misreading_search *search, const description *stated,
                             clause_id condition, bool *compiled, fsm_dfa *minimal) {
    compilation job = {.work = &search->cx->work, .stated = stated};
    language_bounds bounds = {0};
    const outcome status = from_core(search->cx, compile_exactly(&job, condition, &bounds));
    search->steps += (uint64_t)STEPS_FOR_A_CLAUSE * stated->clause_count +
                     (status == OUTCOME_OK ? job.steps : CANDIDATE_STEPS);
    *compiled = status == OUTCOME_OK && bounds.exact;
    *minimal = bounds.sure;
    return status == OUTCOME_OVER_LIMIT ? OUTCOME_OK : status;
}

static outcome judge_candidate(misreading_search *search, misreading *candidate, bool *kept) {
    context *cx = search->cx;
    description changed;
    fsm_dfa minimal;
    TRY(apply_changes(cx, &search->found->stated, candidate->first, candidate->second, &changed));
    TRY(try_compiling(search, &changed, changed.root, kept, &minimal));
    *kept = *kept && !is_trivial(&minimal);
    if (!*kept) {
        return OUTCOME_OK;
    }
    TRY_CORE(cx, change_dfa(&cx->work, candidate->first, &minimal));
    TRY_CORE(cx, change_dfa(&cx->work, candidate->second, &minimal));
    candidate->share = share_of(search, candidate, &changed, &minimal);
    return digest_of_language(cx, (bytes){"", 0}, &minimal, &candidate->language);
}

static outcome try_candidate(misreading_search *search, const description_change *first,
                             const description_change *second) {
    context *cx = search->cx;
    misreadings *found = search->found;
    if (search->steps > SEARCH_STEPS) {
        return OUTCOME_OK;
    }
    misreading candidate = {.first = first, .second = second, .rank = (uint32_t)found->count};
    bool kept = false;
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    const outcome judged = judge_candidate(search, &candidate, &kept);
    fsm_arena_rewind(arena_of(cx), mark);
    if (judged != OUTCOME_OK || !kept) {
        return judged == OUTCOME_OVER_LIMIT ? OUTCOME_OK : judged;
    }
    found->items = fsm_arena_grow(arena_of(cx), found->items, &search->capacity, found->count + 1,
                                  sizeof candidate);
    if (found->items == NULL) {
        return out_of_memory(cx);
    }
    found->items[found->count++] = candidate;
    return OUTCOME_OK;
}

static bool go_together(const description_change *first, const description_change *second) {
    /* A mirror sets both fields of its clause, which a drop or ε leaves alone. */
    const bool overwrites = (first->kind == CHANGE_KIND && second->kind == CHANGE_MIRROR) ||
                            (first->kind == CHANGE_MIRROR && second->kind == CHANGE_PATTERN);
    const bool same_field =
        first->at.id == second->at.id && (first->kind == second->kind || overwrites);
    return !same_field && !stands_alone(first) && !stands_alone(second);
}

/* Fewer changes come first, and drops before the changes that do the same in disguise. */
static outcome try_changes(misreading_search *search, description_changes changes) {
    for (size_t i = 0; i < changes.count; i++) {
        TRY(try_candidate(search, &changes.items[i], NULL));
    }
    for (size_t i = 0; i < changes.count; i++) {
        for (size_t j = i + 1; j < changes.count; j++) {
            if (go_together(&changes.items[i], &changes.items[j])) {
                TRY(try_candidate(search, &changes.items[i], &changes.items[j]));
            }
        }
    }
    return OUTCOME_OK;
}

static int by_language(const void *left, const void *right) {
    return memcmp(&((const misreading *)left)->language, &((const misreading *)right)->language,
                  sizeof(digest));
}

static int by_language_and_rank(const void *left, const void *right) {
    const int order = by_language(left, right);
    const uint32_t a = ((const misreading *)left)->rank;
    const uint32_t b = ((const misreading *)right)->rank;
    return order != 0 ? order : (a > b) - (a < b);
}

static void keep_first_of_each_language(misreadings *found) {
    if (found->count > 1) {
        qsort(found->items, found->count, sizeof *found->items, by_language_and_rank);
    }
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        if (kept == 0 || by_language(&found->items[kept - 1], &found->items[i]) != 0) {
            found->items[kept++] = found->items[i];
        }
    }
    found->count = kept;
}

static outcome compile_parts(misreading_search *search, clause_id id) {
    misreadings *found = search->found;
    const description *stated = &found->stated;
    const clause *part = clause_at(stated, id);
    if (part->kind == clause_at(stated, stated->root)->kind) {
        if (is_connective(part)) {
            TRY(compile_parts(search, part->left));
            TRY(compile_parts(search, part->right));
        }
        return OUTCOME_OK;
    }
    compiled_part *next = &found->parts[found->part_count];
    bool compiled = false;
    next->condition = id;
    if (search->steps <= SEARCH_STEPS) {
        TRY(try_compiling(search, stated, id, &compiled, &next->minimal));
    }
    found->part_count += compiled;
    return OUTCOME_OK;
}

static outcome describe_expression(context *cx, const problem *question, description *stated) {
    word_pattern *pattern = NEW(cx, word_pattern, 1);
    clause *whole = NEW(cx, clause, 1);
    if (pattern == NULL || whole == NULL) {
        return out_of_memory(cx);
    }
    *pattern = (word_pattern){.expression = question->key->expression,
                              .matches = question->minimal_reference};
    *whole = (clause){.kind = CLAUSE_IS, .left = NO_CLAUSE, .right = NO_CLAUSE, .pattern = pattern};
    *stated = (description){
        .text = "",
        .hints = {.alphabet = question->alphabet, .plus = question->plus, .set_operators = true},
        .clause_count = 1,
        .clauses = whole};
    return OUTCOME_OK;
}

static outcome search_near(misreading_search *search) {
    misreadings *found = search->found;
    found->parts = NEW(search->cx, compiled_part, found->stated.clause_count);
    if (found->parts == NULL) {
        return out_of_memory(search->cx);
    }
    TRY(compile_parts(search, found->stated.root));
    description_changes changes;
    TRY(list_changes(search->cx, &found->stated, &changes));
    TRY(try_changes(search, changes));
    keep_first_of_each_language(found);
    return OUTCOME_OK;
}

outcome find_misreadings(context *cx, problem *question) {
    if (question->language == NULL && question->key->expression == NULL) {
        return OUTCOME_OK;
    }
    misreadings *found = NEW_ZEROED(cx, misreadings, 1);
    if (found == NULL) {
        return out_of_memory(cx);
    }
    if (question->language != NULL) {
        found->stated = *question->language;
    } else {
        TRY(describe_expression(cx, question, &found->stated));
    }
    question->misreadings = found;
    /* Limits of its own, so that a --max flag changes no score. */
    const limits allowed = cx->limits;
    limits small = answer_limits;
    small.states = CANDIDATE_STATES;
    small.steps = CANDIDATE_STEPS;
    context_set_limits(cx, &small);
    const outcome status =
        search_near(&(misreading_search){.cx = cx, .question = question, .found = found});
    context_set_limits(cx, &allowed);
    if (status == OUTCOME_OVER_LIMIT) {
        found->count = 0;
        return OUTCOME_OK;
    }
    return status;
}

outcome set_misreadings(context *cx, problem *question, const fsm_dfa *languages, uint32_t count) {
    misreadings *found = NEW_ZEROED(cx, misreadings, 1);
    misreading *items = NEW(cx, misreading, count);
    if (found == NULL || items == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < count; i++) {
        items[i] =
            (misreading){.share = is_trivial(&languages[i]) ? 0 : share_for_one_change, .rank = i};
        TRY(digest_of_language(cx, (bytes){"", 0}, &languages[i], &items[i].language));
    }
    *found = (misreadings){.count = count, .items = items};
    keep_first_of_each_language(found);
    question->misreadings = found;
    return OUTCOME_OK;
}

const misreading *misreading_with(const problem *question, digest language) {
    const misreadings *known = question->misreadings;
    if (known == NULL || known->count == 0) {
        return NULL;
    }
    const misreading *found = bsearch(&(misreading){.language = language}, known->items,
                                      known->count, sizeof *found, by_language);
    return found != NULL && found->share > 0 ? found : NULL;
}
