/* What signs mean, and from written pairs to one mark for each pair of states. */
#include "grader/read/steps/pairs.h"
#include "grader/read/vocabulary/spellings.h"

static const struct {
    meaning meant;
    sign sort;
} signs[] = {
    {MEANS_CROSS, SIGN_CROSS},        {MEANS_BLOT, SIGN_FILLER},     {MEANS_TICK, SIGN_TICK},
    {MEANS_UNEQUAL_SIGN, SIGN_CROSS}, {MEANS_DIFFERENT, SIGN_CROSS}, {MEANS_MARKED, SIGN_CROSS},
    {MEANS_EQUAL_SIGN, SIGN_EQUAL},   {MEANS_RING, SIGN_EQUAL},      {MEANS_SAME, SIGN_EQUAL},
    {MEANS_UNMARKED, SIGN_EQUAL},     {MEANS_YES_WORD, SIGN_YES},    {MEANS_NO_WORD, SIGN_NO},
};

sign sign_spelt(const char *written) {
    const bytes whole = slice_of(written);
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (spells(whole, signs[i].meant)) {
            return signs[i].sort;
        }
    }
    if (slice_is(whole, "0") || slice_is(whole, "1")) {
        return written[0] == '0' ? SIGN_ZERO : SIGN_ONE;
    }
    return is_word(whole, "t") ? SIGN_YES : is_word(whole, "f") ? SIGN_NO : SIGN_NONE;
}

static pair_mark mark_of(const written_pairs *pairs, sign value) {
    const bool marks = is_high(value)  ? pairs->values != LOW_MARKS
                       : is_low(value) ? pairs->values != HIGH_MARKS
                                       : value == SIGN_CROSS;
    return marks ? PAIR_MARKED : PAIR_BLANK;
}

/* Of a pair's two cells in a square, the later is in the lower half. One half may be left blank. */
static outcome fill_from_cells(context *cx, const written_pairs *pairs, triangle *table) {
    bool upper_has_marks = false;
    bool lower_has_marks = false;
    place disagreement = NOWHERE;
    for (const written_pair *entry = pairs->items; entry < pairs->items + pairs->count; entry++) {
        const size_t pair = pair_index(entry->states.states[0], entry->states.states[1]);
        const pair_mark mark = mark_of(pairs, entry->value);
        const pair_mark earlier = table->marks[pair];
        if (earlier != PAIR_ABSENT) {
            upper_has_marks = upper_has_marks || earlier == PAIR_MARKED;
            lower_has_marks = lower_has_marks || mark == PAIR_MARKED;
            if (mark != earlier && disagreement.line == 0) {
                disagreement = entry->at;
            }
        }
        if (earlier == PAIR_ABSENT || mark == PAIR_MARKED ||
            (earlier == PAIR_BLANK && !upper_has_marks)) {
            table->marks[pair] = mark;
            table->places[pair] = entry->at;
        }
    }
    if (upper_has_marks && lower_has_marks && disagreement.line > 0) {
        return REFUSE(cx, "bad-triangle", disagreement,
                      "this pair is marked in one half of the table but not in the other; fill in "
                      "one half only");
    }
    return OUTCOME_OK;
}

static outcome enter(context *cx, const written_pair *entry, pair_mark mark, triangle *table) {
    const fsm_state_set states = entry->states;
    if (mark == PAIR_MARKED && states.count > 2) {
        return REFUSE(cx, "bad-pair", entry->at,
                      "this is not a pair; write two states in each pair of brackets");
    }
    for (uint32_t i = 0; i < states.count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            const size_t pair = pair_index(states.states[i], states.states[j]);
            if (table->marks[pair] != PAIR_ABSENT && table->marks[pair] != mark) {
                return REFUSE(cx, "bad-pair", entry->at,
                              "this pair is also on line %u, which says the opposite; list each "
                              "pair once, with its final result",
                              table->places[pair].line);
            }
            table->marks[pair] = mark;
            table->places[pair] = entry->at;
        }
    }
    return OUTCOME_OK;
}

/* A ≡ B and B ≡ C say that A ≡ C. */
static void join_classes(triangle *table) {
    for (fsm_state via = {0}; via.id < table->size; via.id++) {
        for (fsm_state one = {0}; one.id < table->size; one.id++) {
            const bool joined =
                one.id != via.id && table->marks[pair_index(one, via)] == PAIR_BLANK;
            for (fsm_state other = {0}; joined && other.id < one.id; other.id++) {
                pair_mark *mark = &table->marks[pair_index(one, other)];
                if (other.id != via.id && *mark == PAIR_ABSENT &&
                    table->marks[pair_index(other, via)] == PAIR_BLANK) {
                    *mark = PAIR_BLANK;
                }
            }
        }
    }
}

/* A list of one sort of pair says that the rest are of the other. */
static outcome fill_from_list(context *cx, const written_pairs *pairs, note_list *notes,
                              triangle *table) {
    bool lists[PAIR_MARKED + 1] = {false};
    for (uint32_t i = 0; i < pairs->count; i++) {
        const pair_mark mark = mark_of(pairs, pairs->items[i].value);
        lists[mark] = true;
        TRY(enter(cx, &pairs->items[i], mark, table));
    }
    join_classes(table);
    if (lists[PAIR_BLANK] && lists[PAIR_MARKED]) {
        return OUTCOME_OK;
    }
    const pair_mark rest = lists[PAIR_BLANK] ? PAIR_MARKED : PAIR_BLANK;
    for (size_t pair = 0; pair < pair_count(table); pair++) {
        table->marks[pair] = table->marks[pair] == PAIR_ABSENT ? rest : table->marks[pair];
    }
    return note_push(cx, notes,
                     (note){.code = "mark-assumed",
                            .at = pairs->items[0].at,
                            .message = rest == PAIR_MARKED
                                           ? "every pair that is not listed was read as marked"
                                           : "every pair that is not listed was read as not marked",
                            .assumption = pairs->has_unknown_words});
}

outcome triangle_of(context *cx, const given_states *states, const written_pairs *pairs,
                    note_list *notes, triangle *table) {
    *table = (triangle){.size = states->machine.state_count + 1, .listed = pairs->listed};
    table->marks = NEW_ZEROED(cx, pair_mark, pair_count(table));
    table->places = NEW_ZEROED(cx, place, pair_count(table));
    if (table->marks == NULL || table->places == NULL) {
        return out_of_memory(cx);
    }
    return pairs->is_list ? fill_from_list(cx, pairs, notes, table)
                          : fill_from_cells(cx, pairs, table);
}
