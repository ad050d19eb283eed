#include "grader/assess/feedback/changes.h"

#include <string.h>

#include "grader/read/description/evaluate.h"
#include "grader/read/description/pattern.h"
#include "grader/read/regex/counts.h"
#include "grader/read/regex/regex.h"

/* A changed expression is read at once, so those are few. */
enum { MOST_CHANGES = 200, MOST_EXPRESSIONS = 40, LONGEST_CHANGED_WORD = 16, SMALL_MODULUS = 12 };
enum { MOST_SWAPPED_SYMBOLS = 4 };

typedef struct {
    context *cx;
    const description *stated;
    description_changes *changes;
    clause_id at;
    uint32_t expressions_read;
} change_lister;

static outcome push_change(change_lister *lister, description_change change) {
    description_changes *changes = lister->changes;
    if (changes->count == MOST_CHANGES) {
        return OUTCOME_OK;
    }
    changes->items = fsm_arena_grow(arena_of(lister->cx), changes->items, &changes->capacity,
                                    changes->count + 1, sizeof *changes->items);
    if (changes->items == NULL) {
        return out_of_memory(lister->cx);
    }
    change.at = lister->at;
    changes->items[changes->count++] = change;
    return OUTCOME_OK;
}

static outcome add_change(change_lister *lister, change_kind kind, int64_t amount,
                          const word_pattern *pattern) {
    const description_changes *changes = lister->changes;
    for (size_t i = changes->count; i-- > 0 && changes->items[i].at.id == lister->at.id;) {
        if (pattern == NULL && changes->items[i].kind == kind &&
            changes->items[i].amount == amount) {
            return OUTCOME_OK;
        }
    }
    return push_change(lister,
                       (description_change){.kind = kind, .amount = amount, .pattern = pattern});
}

/* Each value from `first` to `last` but the present one. */
static outcome add_others(change_lister *lister, change_kind kind, int64_t first, int64_t last,
                          int64_t present) {
    for (int64_t amount = first; amount <= last; amount++) {
        if (amount != present) {
            TRY(add_change(lister, kind, amount, NULL));
        }
    }
    return OUTCOME_OK;
}

/* Off by one or two, or taken from elsewhere in the question, or another remainder. */
static outcome change_integer(change_lister *lister, int64_t present) {
    TRY(add_others(lister, CHANGE_INTEGER, present - 2, present + 2, present));
    for (uint32_t i = 0; i < lister->stated->clause_count; i++) {
        const clause *other = &lister->stated->clauses[i];
        const clause *left = other->kind == CLAUSE_COMPARE && other->right.id == lister->at.id
                                 ? clause_at(lister->stated, other->left)
                                 : other;
        if (left != other && left->kind == NUMBER_MOD && left->integer <= SMALL_MODULUS) {
            TRY(add_others(lister, CHANGE_INTEGER, 0, left->integer - 1, present));
        } else if (other->kind == NUMBER_INTEGER && other->integer != present) {
            TRY(add_change(lister, CHANGE_INTEGER, other->integer, NULL));
        }
    }
    return OUTCOME_OK;
}

static outcome add_word(change_lister *lister, fsm_word word) {
    const word_pattern *pattern = NULL;
    if (lister->changes->count == MOST_CHANGES) {
        return OUTCOME_OK;
    }
    TRY(pattern_of_word(lister->cx, word, lister->stated->hints.alphabet, &pattern));
    return add_change(lister, CHANGE_PATTERN, 0, pattern);
}

/* One symbol changed, one more or fewer at an end, or all in the other order. */
static outcome change_word(change_lister *lister, fsm_word word) {
    if (word.length == 0 || word.length > LONGEST_CHANGED_WORD) {
        return OUTCOME_OK;
    }
    fsm_symbol padded[LONGEST_CHANGED_WORD + 2];
    fsm_symbol *symbols = padded + 1;
    memcpy(symbols, word.symbols, word.length * sizeof *symbols);
    for (uint32_t i = 0; i < word.length; i++) {
        for (symbols[i].id = 0; symbols[i].id < lister->stated->hints.alphabet.count;
             symbols[i].id++) {
            if (symbols[i].id != word.symbols[i].id) {
                TRY(add_word(lister, (fsm_word){word.length, symbols}));
            }
        }
        symbols[i] = word.symbols[i];
    }
    if (word.length == 1) {
        return OUTCOME_OK;
    }
    padded[0] = symbols[0];
    symbols[word.length] = symbols[word.length - 1];
    fsm_word backwards;
    TRY(word_reversed(lister->cx, word, &backwards));
    const fsm_word others[] = {{word.length - 1, symbols},
                               {word.length - 1, symbols + 1},
                               {word.length + 1, padded},
                               {word.length + 1, symbols},
                               backwards};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        TRY(add_word(lister, others[i]));
    }
    return OUTCOME_OK;
}

static outcome add_expression(change_lister *lister, const char *expression, int64_t step) {
    context *cx = lister->cx;
    const read_hints *hints = &lister->stated->hints;
    if (lister->expressions_read++ >= MOST_EXPRESSIONS) {
        return OUTCOME_OK;
    }
    reading read;
    const word_pattern *pattern = NULL;
    outcome status = read_regex(cx, expression, NOWHERE, hints, &read);
    if (status == OUTCOME_OK && read.machine.symbols.count <= hints->alphabet.count) {
        status = pattern_of_machine(cx, expression, &read.machine, hints->alphabet, &pattern);
    }
    if (status != OUTCOME_OK || pattern == NULL ||
        !fsm_names_equal(pattern->matches.symbols, hints->alphabet)) {
        return status == OUTCOME_FAILED ? status : OUTCOME_OK;
    }
    return add_change(lister, CHANGE_PATTERN, step, pattern);
}

static outcome change_counts(change_lister *lister, const char *expression) {
    recounted_list once = {0};
    TRY(list_recounted(lister->cx, expression, &once));
    for (size_t i = 0; i < once.count; i++) {
        TRY(add_expression(lister, once.items[i].expression, once.items[i].step));
    }
    for (size_t i = 0; i < once.count && lister->expressions_read < MOST_EXPRESSIONS; i++) {
        recounted_list twice = {0};
        TRY(list_recounted(lister->cx, once.items[i].expression, &twice));
        for (size_t j = 0; j < twice.count; j++) {
            const bool again = twice.items[j].offset == once.items[i].offset;
            const bool further = twice.items[j].step == once.items[i].step;
            if (twice.items[j].offset > once.items[i].offset || (again && further)) {
                TRY(add_expression(lister, twice.items[j].expression,
                                   again ? 2 * once.items[i].step : 0));
            }
        }
    }
    return OUTCOME_OK;
}

/* "Third from the start" for "third from the end". */
static outcome change_end(change_lister *lister, const clause *part) {
    const word_pattern *mirrored = NULL;
    const outcome status = pattern_reversed(lister->cx, part->pattern, &mirrored);
    if (status != OUTCOME_OK) {
        return status == OUTCOME_OVER_LIMIT ? OUTCOME_OK : status;
    }
    return add_change(lister, CHANGE_MIRROR,
                      part->kind == CLAUSE_STARTS ? CLAUSE_ENDS : CLAUSE_STARTS, mirrored);
}

static outcome change_clause(change_lister *lister, const clause *part) {
    const int64_t present = part->integer;
    switch (part->kind) {
    case CLAUSE_OR:
    case CLAUSE_AND:
        return add_others(lister, CHANGE_KIND, CLAUSE_OR, CLAUSE_AND, part->kind);
    case CLAUSE_STARTS:
    case CLAUSE_ENDS:
    case CLAUSE_CONTAINS:
        return add_others(lister, CHANGE_KIND, CLAUSE_STARTS, CLAUSE_CONTAINS, part->kind);
    case CLAUSE_EVEN:
    case CLAUSE_ODD:
        return add_others(lister, CHANGE_KIND, CLAUSE_EVEN, CLAUSE_ODD, part->kind);
    case CLAUSE_COMPARE:
        return add_others(lister, CHANGE_RELATION, 0, RELATION_COUNT - 1, part->relation);
    case CLAUSE_RANGE:
        TRY(add_others(lister, CHANGE_INTEGER, present - 1, present + (present < part->high),
                       present));
        return add_others(lister, CHANGE_HIGH, part->high - (present < part->high), part->high + 1,
                          part->high);
    case CLAUSE_EVERY_RUN:
        return add_others(lister, CHANGE_SYMBOL, 0, lister->stated->hints.alphabet.count - 1,
                          part->symbol.id);
    case NUMBER_MOD:
        return add_others(lister, CHANGE_INTEGER, present > 3 ? present - 2 : 2, present + 2,
                          present);
    case CLAUSE_EVERY_BLOCK:
    case NUMBER_MULTIPLE:
        return add_others(lister, CHANGE_INTEGER, present > 2 ? present - 2 : 1, present + 2,
                          present);
    case NUMBER_INTEGER:
        return change_integer(lister, present);
    default:
        return OUTCOME_OK;
    }
}

/* These come last, since a change to a clause that does the same is named more exactly. */
static outcome change_whole(change_lister *lister) {
    const uint32_t count = lister->stated->hints.alphabet.count;
    lister->at = lister->stated->root;
    for (uint32_t one = 0; one < count && count <= MOST_SWAPPED_SYMBOLS; one++) {
        for (uint32_t other = one + 1; other < count; other++) {
            TRY(push_change(
                lister, (description_change){.kind = CHANGE_SWAP, .symbols = {{one}, {other}}}));
        }
    }
    return add_change(lister, CHANGE_OPPOSITE, 0, NULL);
}

outcome list_changes(context *cx, const description *stated, description_changes *changes) {
    *changes = (description_changes){0};
    change_lister lister = {.cx = cx, .stated = stated, .changes = changes};
    for (lister.at.id = 0; lister.at.id < stated->clause_count; lister.at.id++) {
        const clause *part = clause_at(stated, lister.at);
        if (is_connective(part)) {
            TRY(add_change(&lister, CHANGE_DROP, part->right.id, NULL));
        }
        if (is_connective(part) || part->kind == CLAUSE_NOT || part->kind == CLAUSE_REVERSED ||
            part->kind == CLAUSE_EVERY_PREFIX) {
            TRY(add_change(&lister, CHANGE_DROP, part->left.id, NULL));
        }
    }
    lister.at = stated->root;
    const bool is_expression = clause_at(stated, stated->root)->kind == CLAUSE_IS;
    if (!is_expression) {
        TRY(add_change(&lister, CHANGE_EMPTY_WORD, 0, NULL));
    }
    for (lister.at.id = 0; lister.at.id < stated->clause_count; lister.at.id++) {
        const clause *part = clause_at(stated, lister.at);
        TRY(change_clause(&lister, part));
        if (part->pattern != NULL && (part->kind == CLAUSE_STARTS || part->kind == CLAUSE_ENDS)) {
            TRY(change_end(&lister, part));
        }
        if (part->pattern != NULL && part->pattern->is_word && part->kind != CLAUSE_IS) {
            TRY(change_word(&lister, part->pattern->word));
        } else if (part->pattern != NULL) {
            TRY(change_counts(&lister, part->pattern->expression));
        }
    }
    return is_expression ? OUTCOME_OK : change_whole(&lister);
}

static void apply(clause *clauses, const description_change *change) {
    clause *part = &clauses[change->at.id];
    switch (change->kind) {
    case CHANGE_DROP:
        *part = clauses[change->amount];
        break;
    case CHANGE_KIND:
        part->kind = (clause_kind)change->amount;
        break;
    case CHANGE_RELATION:
        part->relation = (number_relation)change->amount;
        break;
    case CHANGE_INTEGER:
        part->integer = change->amount;
        break;
    case CHANGE_HIGH:
        part->high = change->amount;
        break;
    case CHANGE_SYMBOL:
        part->symbol.id = (uint32_t)change->amount;
        break;
    case CHANGE_PATTERN:
        part->pattern = change->pattern;
        break;
    case CHANGE_MIRROR:
        part->kind = (clause_kind)change->amount;
        part->pattern = change->pattern;
        break;
    case CHANGE_EMPTY_WORD:
    case CHANGE_OPPOSITE:
    case CHANGE_SWAP:
        break;
    }
}

outcome apply_changes(context *cx, const description *stated, const description_change *first,
                      const description_change *second, description *changed) {
    clause *clauses =
        fsm_arena_copy(arena_of(cx), stated->clauses, stated->clause_count, sizeof *clauses);
    if (clauses == NULL) {
        return out_of_memory(cx);
    }
    /* A drop copies its operand, so it comes after whatever changes that or the clause itself. */
    const bool second_leads = second != NULL && first->kind == CHANGE_DROP &&
                              (second->kind != CHANGE_DROP || second->at.id < first->at.id);
    apply(clauses, second_leads ? second : first);
    if (second != NULL) {
        apply(clauses, second_leads ? first : second);
    }
    *changed = *stated;
    changed->clauses = clauses;
    return OUTCOME_OK;
}
