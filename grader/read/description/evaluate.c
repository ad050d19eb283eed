#include "grader/read/description/evaluate.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    context *cx;
    const description *stated;
    uint64_t steps;
} evaluation;

/* rest + values * (the word's value). The value is kept apart, since it may not fit. */
typedef struct {
    int64_t rest;
    int64_t values;
} linear_form;

typedef struct {
    /* Of the matches that begin anywhere: at how many positions one ends, and if at the last. */
    int64_t count;
    bool at_end;
} match_ends;

static outcome spend(evaluation *run, uint64_t steps) {
    run->steps += steps;
    return from_core(run->cx,
                     run->steps > run->cx->work.limits.max_steps ? FSM_TOO_MANY_STEPS : FSM_OK);
}

/* Follows all the matches that are under way. Unless `anywhere`, one begins only at the start. */
static outcome find_matches(evaluation *run, const fsm_dfa *matches, fsm_word word, bool anywhere,
                            match_ends *ends) {
    const uint32_t states = matches->state_count;
    TRY(spend(run, ((uint64_t)word.length + 1) * states));
    const fsm_arena_mark mark = fsm_arena_here(arena_of(run->cx));
    bool *now = NEW_ZEROED(run->cx, bool, 2 * (size_t)states);
    if (now == NULL) {
        return out_of_memory(run->cx);
    }
    bool *next = now + states;
    *ends = (match_ends){0};
    for (uint32_t position = 0; position <= word.length; position++) {
        now[matches->start.id] |= anywhere || position == 0;
        ends->at_end = false;
        for (fsm_state state = {0}; state.id < states; state.id++) {
            ends->at_end |= now[state.id] && matches->final[state.id];
            if (now[state.id] && position < word.length) {
                next[fsm_dfa_next(matches, state, word.symbols[position]).id] = true;
            }
        }
        ends->count += ends->at_end;
        memcpy(now, next, states);
        memset(next, 0, states);
    }
    fsm_arena_rewind(arena_of(run->cx), mark);
    return OUTCOME_OK;
}

static int64_t form_residue(const description *stated, linear_form form, fsm_word word,
                            int64_t modulus) {
    int64_t value = 0;
    for (uint32_t i = 0; form.values != 0 && i < word.length; i++) {
        value = (value * stated->base + stated->digits[word.symbols[i].id]) % modulus;
    }
    return residue_of(form.rest % modulus + form.values % modulus * value, modulus);
}

static int64_t form_amount(const description *stated, linear_form form, fsm_word word) {
    int64_t value = 0;
    for (uint32_t i = 0; form.values != 0 && i < word.length; i++) {
        if (value > HUGE_NUMBER / stated->base / llabs(form.values)) {
            return form.values > 0 ? HUGE_NUMBER : -HUGE_NUMBER;
        }
        value = value * stated->base + stated->digits[word.symbols[i].id];
    }
    return form.rest + form.values * value;
}

/* A comparison counts as the difference of its sides. */
static outcome form_of(evaluation *run, const clause *number, fsm_word word, linear_form *form) {
    linear_form left = {0};
    linear_form right = {0};
    match_ends ends = {0};
    TRY(spend(run, (uint64_t)word.length + 1));
    if (number->left.id != FSM_NONE) {
        TRY(form_of(run, clause_at(run->stated, number->left), word, &left));
    }
    if (number->right.id != FSM_NONE) {
        TRY(form_of(run, clause_at(run->stated, number->right), word, &right));
    }
    if (number->pattern != NULL) {
        TRY(find_matches(run, &number->pattern->matches, word, true, &ends));
    }
    switch (number->kind) {
    case NUMBER_INTEGER:
        *form = (linear_form){number->integer, 0};
        break;
    case NUMBER_LENGTH:
        *form = (linear_form){word.length, 0};
        break;
    case NUMBER_VALUE:
        *form = (linear_form){0, 1};
        break;
    case NUMBER_COUNT:
        *form = (linear_form){ends.count, 0};
        break;
    case NUMBER_MOD:
        *form = (linear_form){form_residue(run->stated, left, word, number->integer), 0};
        break;
    case NUMBER_MULTIPLE:
        *form = (linear_form){number->integer * left.rest, number->integer * left.values};
        break;
    case NUMBER_SUM:
        *form = (linear_form){left.rest + right.rest, left.values + right.values};
        break;
    default:
        *form = (linear_form){left.rest - right.rest, left.values - right.values};
    }
    return OUTCOME_OK;
}

bool relation_holds(number_relation relation, int64_t difference) {
    switch (relation) {
    case RELATION_EQUAL:
        return difference == 0;
    case RELATION_UNEQUAL:
        return difference != 0;
    case RELATION_LESS:
        return difference < 0;
    case RELATION_AT_LEAST:
        return difference >= 0;
    case RELATION_MORE:
        return difference > 0;
    default:
        return difference <= 0;
    }
}

static outcome test_number(evaluation *run, const clause *test, fsm_word word, bool *holds) {
    linear_form form = {0};
    TRY(form_of(run, test, word, &form));
    const int64_t amount = form_amount(run->stated, form, word);
    if (test->kind == CLAUSE_COMPARE) {
        *holds = relation_holds(test->relation, amount);
    } else if (test->kind == CLAUSE_RANGE) {
        *holds = amount >= test->integer && amount <= test->high;
    } else {
        *holds = form_residue(run->stated, form, word, 2) == (test->kind == CLAUSE_ODD);
    }
    return OUTCOME_OK;
}

static outcome test_pattern(evaluation *run, const clause *test, fsm_word word, bool *holds) {
    const bool begins_anywhere = test->kind == CLAUSE_ENDS || test->kind == CLAUSE_CONTAINS;
    const bool ends_anywhere = test->kind == CLAUSE_STARTS || test->kind == CLAUSE_CONTAINS;
    match_ends ends = {0};
    TRY(find_matches(run, &test->pattern->matches, word, begins_anywhere, &ends));
    *holds = ends_anywhere ? ends.count > 0 : ends.at_end;
    return OUTCOME_OK;
}

/* The run, block or prefix that ends after `end` symbols, if one does. */
static bool piece_ending_at(const clause *every, fsm_word word, uint32_t end, fsm_word *piece) {
    uint32_t length = end;
    if (every->kind == CLAUSE_EVERY_BLOCK) {
        if (end < every->integer) {
            return false;
        }
        length = (uint32_t)every->integer;
    } else if (every->kind == CLAUSE_EVERY_RUN) {
        if (end < word.length && word.symbols[end].id == every->symbol.id) {
            return false;
        }
        for (length = 0; length < end && word.symbols[end - length - 1].id == every->symbol.id;) {
            length++;
        }
    }
    *piece = (fsm_word){length, length > 0 ? word.symbols + (end - length) : word.symbols};
    return length > 0 || every->kind == CLAUSE_EVERY_PREFIX;
}

static outcome test(evaluation *run, clause_id condition, fsm_word word, bool *holds);

static outcome test_pieces(evaluation *run, const clause *every, fsm_word word, bool *holds,
                           fsm_word *piece) {
    *holds = true;
    for (uint32_t end = 0; *holds && end <= word.length; end++) {
        if (piece_ending_at(every, word, end, piece)) {
            TRY(test(run, every->left, *piece, holds));
        }
    }
    return OUTCOME_OK;
}

outcome word_reversed(context *cx, fsm_word word, fsm_word *reversed) {
    fsm_symbol *symbols = NEW(cx, fsm_symbol, word.length);
    if (symbols == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < word.length; i++) {
        symbols[i] = word.symbols[word.length - 1 - i];
    }
    *reversed = (fsm_word){word.length, symbols};
    return OUTCOME_OK;
}

static outcome test(evaluation *run, clause_id condition, fsm_word word, bool *holds) {
    const clause *part = clause_at(run->stated, condition);
    fsm_word piece = {0};
    TRY(spend(run, (uint64_t)word.length + 1));
    switch (part->kind) {
    case CLAUSE_OR:
    case CLAUSE_AND:
        TRY(test(run, part->left, word, holds));
        return *holds == (part->kind == CLAUSE_OR) ? OUTCOME_OK
                                                   : test(run, part->right, word, holds);
    case CLAUSE_NOT:
        TRY(test(run, part->left, word, holds));
        *holds = !*holds;
        return OUTCOME_OK;
    case CLAUSE_EVERY_RUN:
    case CLAUSE_EVERY_BLOCK:
    case CLAUSE_EVERY_PREFIX:
        return test_pieces(run, part, word, holds, &piece);
    case CLAUSE_REVERSED:
        TRY(word_reversed(run->cx, word, &piece));
        return test(run, part->left, piece, holds);
    default:
        return part->pattern != NULL ? test_pattern(run, part, word, holds)
                                     : test_number(run, part, word, holds);
    }
}

outcome description_holds(context *cx, const description *stated, clause_id condition,
                          fsm_word word, bool *holds) {
    return test(&(evaluation){cx, stated, 0}, condition, word, holds);
}

outcome description_number(context *cx, const description *stated, clause_id number, fsm_word word,
                           int64_t *amount) {
    linear_form form = {0};
    TRY(form_of(&(evaluation){cx, stated, 0}, clause_at(stated, number), word, &form));
    *amount = form_amount(stated, form, word);
    return OUTCOME_OK;
}

outcome description_failing_piece(context *cx, const description *stated, clause_id every,
                                  fsm_word word, fsm_word *piece) {
    bool holds = true;
    return test_pieces(&(evaluation){cx, stated, 0}, clause_at(stated, every), word, &holds, piece);
}
