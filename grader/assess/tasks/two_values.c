#include "grader/assess/tasks/two_values.h"

/* Starts zeroed. Each array counts the pairs with 0 or no, then those with 1 or yes. */
typedef struct {
    uint32_t differing_at_once[2];
    uint32_t others[2];
    /* Some value is no one-symbol word that tells its pair apart. */
    bool rules_out_words;
    /* Some value is yes or no, and so no round. */
    bool rules_out_rounds;
    /* Where a state meets itself, or in a heading, 1 stands for "equivalent". */
    bool high_is_equal;
    place first;
} two_values;

static bool digit_tells_apart(const refinement *key, fsm_state one, fsm_state other, sign sort) {
    const fsm_dfa *dfa = &key->dfa;
    const fsm_symbol symbol = {fsm_alphabet_find(dfa->symbols, sort == SIGN_ONE ? "1" : "0")};
    if (symbol.id == FSM_NONE || sort == SIGN_YES || sort == SIGN_NO) {
        return false;
    }
    if (dfa->kind == FSM_MEALY) {
        return dfa->move_output[fsm_dfa_cell(dfa, one, symbol)].id !=
               dfa->move_output[fsm_dfa_cell(dfa, other, symbol)].id;
    }
    const uint32_t *block_of = key->rounds.rounds[0].block_of;
    return block_of[fsm_dfa_next(dfa, one, symbol).id] !=
           block_of[fsm_dfa_next(dfa, other, symbol).id];
}

static void count_value(two_values *seen, const refinement *key, fsm_state one, fsm_state other,
                        sign sort, place at) {
    if (!is_high(sort) && !is_low(sort)) {
        return;
    }
    const uint32_t *block_of = key->rounds.rounds[0].block_of;
    uint32_t *counts =
        block_of[one.id] != block_of[other.id] ? seen->differing_at_once : seen->others;
    counts[is_high(sort)]++;
    seen->rules_out_words = seen->rules_out_words || !digit_tells_apart(key, one, other, sort);
    seen->rules_out_rounds = seen->rules_out_rounds || sort == SIGN_YES || sort == SIGN_NO;
    seen->first = seen->first.line == 0 ? at : seen->first;
}

static outcome refuse_doubt(context *cx, const two_values *seen, const char *doubt) {
    return REFUSE(cx, "ambiguous-mark", seen->first,
                  "%s; write x where the states can be told apart, and leave the other cells empty",
                  doubt);
}

static outcome choose(context *cx, const two_values *seen, const refinement *key,
                      value_meaning *meaning) {
    const uint32_t low = seen->differing_at_once[0];
    const uint32_t high = seen->differing_at_once[1];
    const bool mixed = low > 0 && high > 0;
    /* An acceptor's first pairs are told apart by ε, so only a Mealy machine's hold a symbol. */
    const bool words_are_usual = key->dfa.kind == FSM_MEALY && !seen->rules_out_rounds &&
                                 fsm_alphabet_find(key->dfa.symbols, "0") != FSM_NONE;
    *meaning = LOW_MARKS;
    if (seen->high_is_equal && low >= high) {
        return OUTCOME_OK;
    }
    if (mixed && !seen->rules_out_words) {
        *meaning = BOTH_MARK;
        return OUTCOME_OK;
    }
    if ((mixed && words_are_usual) ||
        (high > low && !seen->rules_out_words && seen->others[0] > 0)) {
        return refuse_doubt(cx, seen, "0 may be a word that tells a pair apart, or \"not marked\"");
    }
    if (high > low) {
        *meaning = HIGH_MARKS;
        return OUTCOME_OK;
    }
    /* A table of nothing but 0 or no may as well be one with nothing marked. */
    const bool has_both = high + seen->others[1] > 0;
    if (seen->rules_out_rounds) {
        return low > high && has_both
                   ? OUTCOME_OK
                   : refuse_doubt(cx, seen, "\"no\" may mean \"not equivalent\" or \"not marked\"");
    }
    if (low == 0 || high > 0 || !has_both) {
        return refuse_doubt(cx, seen, "0 may mean \"marked in round 0\" or \"not marked\"");
    }
    *meaning = seen->others[0] == 0 ? BOTH_MARK : LOW_MARKS;
    return OUTCOME_OK;
}

static outcome settle_values(context *cx, const two_values *seen, const refinement *key,
                             note_list *notes, value_meaning *meaning) {
    TRY(choose(cx, seen, key, meaning));
    if (*meaning == BOTH_MARK) {
        return note_assume(cx, notes, "mark-assumed", seen->first,
                           "0 and 1 were both read as marks, each with its round or its word");
    }
    static const char *const names[2][2] = {{"0", "1"}, {"\"no\"", "\"yes\""}};
    const char *const *values = names[seen->rules_out_rounds];
    const bool high_marks = *meaning == HIGH_MARKS;
    return note_assume(cx, notes, "mark-assumed", seen->first,
                       "%s was read as a mark, and %s as saying that the states are equivalent",
                       values[high_marks], values[!high_marks]);
}

/* Whether there are marks, but none on a pair that the first round splits. */
static bool marks_look_reversed(const refinement *key, const triangle *table, bool has_mark) {
    const uint32_t *block_of = key->rounds.rounds[0].block_of;
    for (fsm_state one = {1}; one.id < key->dfa.state_count; one.id++) {
        for (fsm_state other = {0}; other.id < one.id; other.id++) {
            const bool marked = table->marks[pair_index(one, other)] == PAIR_MARKED;
            if (marked && block_of[one.id] != block_of[other.id]) {
                return false;
            }
            has_mark = has_mark || marked;
        }
    }
    return has_mark;
}

/* Ticks or ones down the diagonal show that the table marks the equivalent pairs instead. */
static outcome turn_marks_over(context *cx, note_list *notes, triangle *table) {
    for (size_t pair = 0; pair < pair_count(table); pair++) {
        if (table->marks[pair] != PAIR_ABSENT) {
            table->marks[pair] = table->marks[pair] == PAIR_BLANK ? PAIR_MARKED : PAIR_BLANK;
        }
    }
    return note_assume(cx, notes, "mark-assumed", NOWHERE,
                       "the diagonal is marked, so the marks were read as saying \"equivalent\"");
}

outcome settled_triangle(context *cx, const refinement *key, written_pairs pairs, note_list *notes,
                         triangle *table) {
    if (pairs.doubt == DOUBT_TWO_VALUES) {
        two_values seen = {.high_is_equal = pairs.high_is_equal};
        for (const written_pair *pair = pairs.items; pair < pairs.items + pairs.count; pair++) {
            count_value(&seen, key, pair->states.states[0], pair->states.states[1], pair->value,
                        pair->at);
        }
        TRY(settle_values(cx, &seen, key, notes, &pairs.values));
    }
    TRY(triangle_of(cx, &key->states, &pairs, notes, table));
    const bool on_diagonal = pairs.doubt == DOUBT_DIAGONAL;
    const bool reversed = marks_look_reversed(key, table, on_diagonal);
    if (on_diagonal) {
        return reversed ? turn_marks_over(cx, notes, table)
                        : note_assume(cx, notes, "remark-assumed", NOWHERE,
                                      "each mark on the diagonal was read as a heading or a "
                                      "remark, and not graded");
    }
    return reversed ? note_assume(cx, notes, "mark-assumed", NOWHERE,
                                  "a mark was read as saying that two states can be told apart")
                    : OUTCOME_OK;
}
