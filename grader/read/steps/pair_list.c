#include "grader/read/steps/pair_list.h"

#include "grader/read/steps/pair_entries.h"

typedef struct {
    pair_entries entries;
    /* Values stand beside the pairs, so a pair without one is not marked. */
    bool has_crosses;
    bool has_other_values;
} pair_list;

static pair_mark mark_if(bool marked) {
    return marked ? PAIR_MARKED : PAIR_BLANK;
}

/* PAIR_ABSENT where the entry does not say. */
static pair_mark mark_of(const pair_list *list, const pair_entry *entry) {
    const pair_sense heading = entry->heading;
    const bool heading_marks = heading != SENSE_ALIKE;
    switch (entry->value) {
    case SIGN_CROSS:
        /* Under "equivalent", a cross may say yes or no. */
        return entry->has_value_column && !heading_marks ? PAIR_ABSENT : PAIR_MARKED;
    case SIGN_REASON:
    case SIGN_ZERO:
    case SIGN_ONE:
        return PAIR_MARKED;
    case SIGN_EQUAL:
        return PAIR_BLANK;
    case SIGN_TICK:
    case SIGN_YES:
    case SIGN_NO:
        if (heading == SENSE_UNKNOWN) {
            return entry->value == SIGN_TICK && list->has_crosses ? PAIR_BLANK : PAIR_ABSENT;
        }
        return mark_if((entry->value != SIGN_NO) == heading_marks);
    default:
        break;
    }
    if (entry->has_value_column) {
        return mark_if(!heading_marks);
    }
    if (heading == SENSE_ALIKE) {
        return list->has_other_values ? PAIR_MARKED : PAIR_BLANK;
    }
    if (list->has_crosses || list->has_other_values || entry->value == SIGN_FILLER) {
        return PAIR_BLANK;
    }
    return heading == SENSE_UNKNOWN ? PAIR_ABSENT : PAIR_MARKED;
}

/* Digits are rounds or words wherever the list has another way to say "not marked". */
static bool has_two_values(pair_list *list) {
    bool only_digits = true;
    for (uint32_t i = 0; i < list->entries.count; i++) {
        const pair_entry *entry = &list->entries.items[i];
        const bool is_bit = entry->value == SIGN_ZERO || entry->value == SIGN_ONE;
        list->has_crosses = list->has_crosses || entry->value == SIGN_CROSS;
        list->has_other_values = list->has_other_values || entry->value == SIGN_TICK ||
                                 entry->value == SIGN_YES || entry->value == SIGN_REASON || is_bit;
        only_digits =
            only_digits && is_bit && entry->states.count == 2 && entry->heading != SENSE_REASONED;
    }
    return only_digits;
}

outcome read_pair_list(context *cx, const given_states *states, grid cells, note_list *notes,
                       written_pairs *pairs, list_finding *finding) {
    pair_list list = {0};
    *finding = LIST_ABSENT;
    TRY(read_pair_entries(cx, states, cells, &list.entries));
    if (list.entries.count == 0) {
        return OUTCOME_OK;
    }
    const bool two_values = has_two_values(&list);
    written_pair *items = NEW(cx, written_pair, list.entries.count);
    if (items == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < list.entries.count; i++) {
        const pair_entry *entry = &list.entries.items[i];
        const pair_mark mark = mark_of(&list, entry);
        if (mark == PAIR_ABSENT) {
            *finding = LIST_UNEXPLAINED;
            return OUTCOME_OK;
        }
        const sign plain = mark == PAIR_MARKED ? SIGN_CROSS : SIGN_NONE;
        items[i] = (written_pair){entry->states, two_values ? entry->value : plain, entry->at};
    }
    *finding = LIST_READ;
    pairs->is_list = true;
    pairs->items = items;
    pairs->count = list.entries.count;
    pairs->doubt = two_values ? DOUBT_TWO_VALUES : DOUBT_NONE;
    pairs->high_is_equal = list.entries.items[pairs->count - 1].heading == SENSE_ALIKE;
    for (uint32_t i = 0; i < pairs->count; i++) {
        for (uint32_t j = 0; j < items[i].states.count; j++) {
            pairs->listed[items[i].states.states[j].id] = true;
        }
    }
    if (list.entries.remark.line > 0) {
        TRY(note_assume(cx, notes, "remark-assumed", list.entries.remark,
                        "the end of this line was taken for a remark, and not graded"));
    }
    return OUTCOME_OK;
}
