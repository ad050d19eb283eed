#include "grader/assess/steps/pair_list.h"

#include "grader/assess/steps/pair_entries.h"
#include "grader/assess/tasks/two_values.h"

typedef struct {
    context *cx;
    const refinement *key;
    pair_entries entries;
    /* Values stand beside the pairs, so a pair without one is not marked. */
    bool has_crosses;
    bool has_other_values;
    value_meaning digits;
    /* Which sorts of pair the answer lists. */
    bool lists[PAIR_MARKED + 1];
} pair_list;

static pair_mark mark_if(bool marked) {
    return marked ? PAIR_MARKED : PAIR_BLANK;
}

/* PAIR_ABSENT where the entry does not say. */
static pair_mark mark_of(const pair_list *list, const pair_entry *entry) {
    const pair_sense heading = entry->heading;
    const bool heading_marks = heading != SENSE_ALIKE;
    switch (entry->value) {
    case INK_CROSS:
        /* Under "equivalent", a cross may say yes or no. */
        return entry->has_value_column && !heading_marks ? PAIR_ABSENT : PAIR_MARKED;
    case INK_REASON:
        return PAIR_MARKED;
    case INK_EQUAL:
        return PAIR_BLANK;
    case INK_ZERO:
    case INK_ONE:
        return mark_if(value_marks(list->digits, entry->value));
    case INK_TICK:
    case INK_YES:
    case INK_NO:
        if (heading == SENSE_UNKNOWN) {
            return entry->value == INK_TICK && list->has_crosses ? PAIR_BLANK : PAIR_ABSENT;
        }
        return mark_if((entry->value != INK_NO) == heading_marks);
    default:
        break;
    }
    if (entry->has_value_column) {
        return mark_if(!heading_marks);
    }
    if (heading == SENSE_ALIKE) {
        return list->has_other_values ? PAIR_MARKED : PAIR_BLANK;
    }
    if (list->has_crosses || list->has_other_values || entry->value == INK_FILLER) {
        return PAIR_BLANK;
    }
    return heading == SENSE_UNKNOWN ? PAIR_ABSENT : PAIR_MARKED;
}

/* Digits are rounds or words wherever the list has another way to say "not marked". */
static outcome survey(pair_list *list, note_list *notes) {
    two_values seen = {0};
    bool only_digits = true;
    for (uint32_t i = 0; i < list->entries.count; i++) {
        const pair_entry *entry = &list->entries.items[i];
        const bool is_bit = entry->value == INK_ZERO || entry->value == INK_ONE;
        list->has_crosses = list->has_crosses || entry->value == INK_CROSS;
        list->has_other_values = list->has_other_values || entry->value == INK_TICK ||
                                 entry->value == INK_YES || entry->value == INK_REASON || is_bit;
        only_digits =
            only_digits && is_bit && entry->states.count == 2 && entry->heading != SENSE_REASONED;
        if (only_digits) {
            seen.high_is_equal = entry->heading == SENSE_ALIKE;
            two_values_count(&seen, list->key, entry->states.states[0], entry->states.states[1],
                             entry->value, entry->at);
        }
    }
    list->digits = BOTH_MARK;
    return only_digits ? two_values_settle(list->cx, &seen, list->key, notes, &list->digits)
                       : OUTCOME_OK;
}

static outcome enter(pair_list *list, const pair_entry *entry, pair_mark mark, triangle *table) {
    const fsm_state_set states = entry->states;
    if (mark == PAIR_MARKED && states.count > 2) {
        return REFUSE(list->cx, "bad-pair", entry->at,
                      "this is not a pair; write two states in each pair of brackets");
    }
    list->lists[mark] = true;
    for (uint32_t i = 0; i < states.count; i++) {
        table->listed[states.states[i].id] = true;
        for (uint32_t j = 0; j < i; j++) {
            const size_t pair = pair_index(states.states[i], states.states[j]);
            if (table->marks[pair] != PAIR_ABSENT && table->marks[pair] != mark) {
                return REFUSE(list->cx, "bad-pair", entry->at,
                              "this pair is also on line %u, where the opposite is said of it; "
                              "list each pair once, as it stands in the end",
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

static outcome fill_the_rest(const pair_list *list, note_list *notes, triangle *table) {
    join_classes(table);
    if (list->lists[PAIR_BLANK] && list->lists[PAIR_MARKED]) {
        return OUTCOME_OK;
    }
    const pair_mark rest = mark_if(list->lists[PAIR_BLANK]);
    for (size_t pair = 0; pair < (size_t)table->size * (table->size - 1) / 2; pair++) {
        table->marks[pair] = table->marks[pair] == PAIR_ABSENT ? rest : table->marks[pair];
    }
    return note_assume(list->cx, notes, "mark-assumed", list->entries.items[0].at,
                       "every pair that is not listed was read as %s",
                       rest == PAIR_MARKED ? "marked" : "not marked");
}

outcome read_pair_list(context *cx, const refinement *key, grid cells, note_list *notes,
                       triangle *table, list_finding *finding) {
    pair_list list = {.cx = cx, .key = key};
    *finding = LIST_ABSENT;
    TRY(read_pair_entries(cx, &key->states, cells, &list.entries));
    if (list.entries.count == 0) {
        return OUTCOME_OK;
    }
    TRY(survey(&list, notes));
    for (uint32_t i = 0; i < list.entries.count; i++) {
        if (mark_of(&list, &list.entries.items[i]) == PAIR_ABSENT) {
            *finding = LIST_UNEXPLAINED;
            return OUTCOME_OK;
        }
    }
    *finding = LIST_READ;
    for (uint32_t i = 0; i < list.entries.count; i++) {
        const pair_entry *entry = &list.entries.items[i];
        TRY(enter(&list, entry, mark_of(&list, entry), table));
    }
    if (list.entries.remark.line > 0) {
        TRY(note_assume(cx, notes, "remark-assumed", list.entries.remark,
                        "the end of this line was taken for a remark, and not graded"));
    }
    return fill_the_rest(&list, notes, table);
}
