/* Cuts a list of pairs into entries: some states, with what is said of them beside and above. */
#include "grader/read/steps/layouts.h"

/* Under "Round 1" or "word" the pairs are reasoned: marked, and a value beside one says why. */
typedef enum { SENSE_UNKNOWN, SENSE_APART, SENSE_ALIKE, SENSE_REASONED } pair_sense;

typedef struct {
    /* Words and signs such as ≡ count as SIGN_EQUAL or SIGN_CROSS. */
    written_pair pair;
    pair_sense heading;
    /* The heading stands over a column of values, and not over the pairs themselves. */
    bool has_value_column;
} pair_entry;

typedef struct {
    worksheet *sheet;
    uint32_t count;
    pair_entry *entries;
    size_t capacity;
    pair_sense heading;
    bool has_value_column;
    bool is_list;
    /* Where pairs fill two cells, they are the same two on each row. */
    uint32_t pair_column;
    /* On this row: the first entry, the first without a value, and whether "not" has just come. */
    uint32_t row_begin;
    uint32_t unvalued;
    bool negated;
    /* Values stand beside the pairs, so a pair without one is not marked. */
    bool has_crosses;
    bool has_other_values;
    bool has_unknown_words;
} pair_list_reader;

static outcome add_entry(pair_list_reader *reader, piece_row members, place at, sign value) {
    pair_entry entry = {{.value = value, .at = at}, reader->heading, reader->has_value_column};
    TRY(take_states(reader->sheet, members, &entry.pair.states));
    TRY(APPEND(reader->sheet->cx, reader->entries, reader->count, reader->capacity, entry));
    reader->unvalued = value == SIGN_NONE ? reader->unvalued : reader->count;
    return OUTCOME_OK;
}

static void give_value(pair_list_reader *reader, sign value) {
    for (; reader->unvalued < reader->count; reader->unvalued++) {
        reader->entries[reader->unvalued].pair.value = value;
    }
}

static bool is_state_at(piece_row row, uint32_t i) {
    return i < row.count && names_one_state(&row.items[i]) && !row.items[i].is_group;
}

static bool links_states(piece_row row, uint32_t i) {
    return is_state_at(row, i + 1) && !row.items[i].is_exact &&
           (means(row, i, ANY_OF(MEANS_EQUAL_SIGN, MEANS_UNEQUAL_SIGN, MEANS_BLOT)) ||
            is_word(row.items[i].span, "and") || is_word(row.items[i].span, "&"));
}

/* "A ≡ B ≡ C", "A ≠ B", "A and B", "A B" or "A,B". `taken` is 0 if no pair begins here. */
static outcome add_bare_pair(pair_list_reader *reader, piece_row row, uint32_t i, uint32_t *taken) {
    const piece *first = &row.items[i];
    sign value = SIGN_NONE;
    uint32_t end = i + 1;
    if (links_states(row, end)) {
        value = means(row, end, ANY_OF(MEANS_BLOT)) ? SIGN_NONE : sign_spelt(row.items[end].text);
        do {
            end += 2;
        } while (value == SIGN_EQUAL && means(row, end, ANY_OF(MEANS_EQUAL_SIGN)) &&
                 is_state_at(row, end + 1));
    } else if (is_state_at(row, end) && row.items[end].gap == 0) {
        end++;
    } else if (is_state_at(row, end) && row.items[end].gap == GAP_CELL &&
               reader->count == reader->row_begin) {
        reader->is_list = reader->is_list &&
                          (reader->pair_column == FSM_NONE || reader->pair_column == first->column);
        reader->pair_column = first->column;
        end++;
    } else {
        return OUTCOME_OK;
    }
    piece_row members = {0, NEW(reader->sheet->cx, piece, end - i)};
    if (members.items == NULL) {
        return out_of_memory(reader->sheet->cx);
    }
    for (uint32_t j = i; j < end; j++) {
        if (is_state_at(row, j)) {
            members.items[members.count++] = row.items[j];
        }
    }
    *taken = end - i;
    return add_entry(reader, members, first->at, value);
}

static pair_sense sense_of(const pair_list_reader *reader, const piece *part) {
    bytes word = part->is_exact ? slice_of("") : part->span;
    const bool has_prefix = slice_find(word, "-") == strlen("non") &&
                            spells(slice_between(word, 0, strlen("non")), MEANS_NEGATION);
    word = has_prefix
               ? slice_from(word, slice_find(word, "-") + (slice_find(word, "-") < word.length))
               : word;
    const bool negated = reader->negated || has_prefix;
    if (spells_any(word, ANY_OF(MEANS_MARKED, MEANS_DIFFERENT))) {
        return negated ? SENSE_ALIKE : SENSE_APART;
    }
    if (spells_any(word, ANY_OF(MEANS_UNMARKED, MEANS_SAME))) {
        return negated ? SENSE_APART : SENSE_ALIKE;
    }
    return word.length > 1 && spells_any(word, ANY_OF(MEANS_ROUND, MEANS_INDUCTION, MEANS_WITNESS))
               ? SENSE_REASONED
               : SENSE_UNKNOWN;
}

/* A word after some pairs speaks of them, unless a colon makes it the heading of the next. */
static void take_sense(pair_list_reader *reader, piece_row row, uint32_t i, pair_sense sense,
                       bool *is_headed) {
    uint32_t next = i + 1;
    while (next < row.count && !row.items[next].is_group && next < i + 3 &&
           (row.items[next].gap & GAP_EQUALS) == 0) {
        next++;
    }
    const bool has_entries = reader->count > reader->row_begin;
    const bool heads = next < row.count && follows(row, next, GAP_EQUALS);
    reader->negated = false;
    if (has_entries && !heads) {
        give_value(reader, sense == SENSE_ALIKE ? SIGN_EQUAL : SIGN_CROSS);
        return;
    }
    if (sense != SENSE_REASONED || !*is_headed || has_entries) {
        reader->heading = sense;
    }
    reader->has_value_column = false;
    reader->unvalued = reader->count;
    *is_headed = true;
}

static sign value_of(worksheet *sheet, const piece *part) {
    const sign spelt =
        is_word(part->span, "o") && is_input(sheet, part) ? SIGN_NONE : sign_spelt(part->text);
    return spelt == SIGN_NONE && (slice_is_number(part->span) || is_input(sheet, part))
               ? SIGN_REASON
               : spelt;
}

static bool is_label_number(piece_row row, uint32_t i) {
    const uint32_t before = i - (i > 0) - (i > 1 && means(row, i - 1, ANY_OF(MEANS_EQUAL_SIGN)));
    return i > 0 && means(row, before, ANY_OF(MEANS_ROUND, MEANS_TITLE)) &&
           slice_is_number(row.items[i].span);
}

/* Reads the entry or the value that begins at a piece. `taken` is 0 if there is neither. */
static outcome take_pairs(pair_list_reader *reader, piece_row row, uint32_t i, uint32_t *taken) {
    piece *part = &row.items[i];
    const bool has_entries = reader->count > reader->row_begin;
    const bool is_run_together = part->states.count == 2 && !is_digit(part->text[0]);
    if (is_state_at(row, i) && !(has_entries && reader->pair_column != FSM_NONE)) {
        TRY(add_bare_pair(reader, row, i, taken));
    }
    if (*taken > 0) {
        return OUTCOME_OK;
    }
    const sign value = has_entries && !part->is_group ? value_of(reader->sheet, part) : SIGN_NONE;
    *taken = 1;
    if (value != SIGN_NONE) {
        claim_piece(reader->sheet, part, ROLE_LEGEND);
        /* A dash may only set a pair off from what is said of it. */
        if (value != SIGN_FILLER || i + 1 == row.count) {
            give_value(reader, value);
        }
    } else if (part->is_group &&
               (part->names_states || part->text[0] != '(' || slice_holds(part->span, ","))) {
        const piece_row groups = groups_in(reader->sheet, part);
        for (uint32_t j = 0; j < groups.count; j++) {
            TRY(add_entry(reader, pieces_between(groups, j, j + 1), part->at, SIGN_NONE));
        }
    } else if (is_run_together || (!has_entries && !part->is_exact &&
                                   (is_word(part->span, "none") || is_word(part->span, "∅")))) {
        TRY(add_entry(reader, (piece_row){1, part}, part->at, SIGN_NONE));
    } else {
        *taken = 0;
    }
    return OUTCOME_OK;
}

static bool opens_a_reason(piece_row row, uint32_t i) {
    return means(row, i, ANY_OF(MEANS_GROUNDS)) ||
           (follows(row, i, GAP_ARROW) && row.items[i].states.count > 1);
}

static outcome read_row(pair_list_reader *reader, piece_row row, const grid_row *cells) {
    worksheet *sheet = reader->sheet;
    bool is_headed = false;
    uint32_t says_no = row.count;
    reader->row_begin = reader->unvalued = reader->count;
    reader->negated = false;
    for (uint32_t i = 0, taken; i < row.count && reader->is_list; i += taken > 0 ? taken : 1) {
        const piece *part = &row.items[i];
        const pair_sense sense = sense_of(reader, part);
        taken = 0;
        says_no = !part->is_exact && is_word(part->span, "no") ? i : says_no;
        if (reader->count > reader->row_begin && opens_a_reason(row, i)) {
            claim_pieces(sheet, pieces_between(row, i, row.count), ROLE_REMARK);
            break;
        }
        if (sense != SENSE_UNKNOWN) {
            take_sense(reader, row, i, sense, &is_headed);
        } else if (is_headed && reader->count == reader->row_begin &&
                   is_word(part->span, "except")) {
            reader->heading = reader->heading == SENSE_ALIKE ? SENSE_APART : SENSE_ALIKE;
        } else if ((means(row, i, ANY_OF(MEANS_NEGATION)) &&
                    (i + 1 < row.count || !spells(part->span, MEANS_NO_WORD))) ||
                   slice_ends(part->span, "n't")) {
            reader->negated = true;
        } else if (!is_label_number(row, i)) {
            TRY(take_pairs(reader, row, i, &taken));
            /* A state on its own is the label of a table's row, unless it is in a remark. */
            if (taken == 0 && part->is_exact &&
                (reader->count > reader->row_begin ||
                 !has_unknown_word(sheet, pieces_between(row, 0, i < 2 ? i : 2)))) {
                reader->is_list = false;
            }
            continue;
        }
        claim_piece(sheet, part, ROLE_LEGEND);
    }
    const bool has_entries = reader->count > reader->row_begin;
    reader->has_unknown_words |= (is_headed || has_entries) && has_unknown_word(sheet, row);
    if (is_headed) {
        reader->has_value_column = !has_entries && !cells->unplaced &&
                                   follows(row, row.count - 1, GAP_CELL) &&
                                   strchr(cells->cells[cells->cell_count - 1].text, ':') == NULL;
    }
    /* "There are no equivalent states" is a list too. */
    if (is_headed && !has_entries && reader->heading == SENSE_ALIKE && row.count > 2 &&
        says_no < row.count) {
        return add_entry(reader, (piece_row){0}, row.items[says_no].at, SIGN_NONE);
    }
    return OUTCOME_OK;
}

static pair_mark mark_if(bool marked) {
    return marked ? PAIR_MARKED : PAIR_BLANK;
}

/* PAIR_ABSENT where the entry does not say. */
static pair_mark entry_mark(const pair_list_reader *list, const pair_entry *entry) {
    const pair_sense heading = entry->heading;
    const bool heading_marks = heading != SENSE_ALIKE;
    switch (entry->pair.value) {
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
            return entry->pair.value == SIGN_TICK && list->has_crosses ? PAIR_BLANK : PAIR_ABSENT;
        }
        return mark_if((entry->pair.value != SIGN_NO) == heading_marks);
    default:
        break;
    }
    if (entry->has_value_column) {
        return mark_if(!heading_marks);
    }
    if (heading == SENSE_ALIKE) {
        return list->has_other_values ? PAIR_MARKED : PAIR_BLANK;
    }
    if (list->has_crosses || list->has_other_values || entry->pair.value == SIGN_FILLER) {
        return PAIR_BLANK;
    }
    return heading == SENSE_UNKNOWN ? PAIR_ABSENT : PAIR_MARKED;
}

/* Digits are rounds or words wherever the list has another way to say "not marked". */
static bool has_two_values(pair_list_reader *list) {
    bool only_digits = true;
    for (uint32_t i = 0; i < list->count; i++) {
        const pair_entry *entry = &list->entries[i];
        const bool is_bit = entry->pair.value == SIGN_ZERO || entry->pair.value == SIGN_ONE;
        list->has_crosses = list->has_crosses || entry->pair.value == SIGN_CROSS;
        list->has_other_values = list->has_other_values || entry->pair.value == SIGN_TICK ||
                                 entry->pair.value == SIGN_YES ||
                                 entry->pair.value == SIGN_REASON || is_bit;
        only_digits = only_digits && is_bit && entry->pair.states.count == 2 &&
                      entry->heading != SENSE_REASONED;
    }
    return only_digits;
}

outcome read_pair_list(worksheet *sheet, written_pairs *pairs, list_finding *finding) {
    pair_list_reader list = {.sheet = sheet, .is_list = true, .pair_column = FSM_NONE};
    *finding = LIST_ABSENT;
    sheet->keeps_relations = true;
    TRY(move_headed_column(sheet, ANY_OF(MEANS_MARKED, MEANS_SAME, MEANS_ROUND, MEANS_WITNESS),
                           TO_BACK));
    TRY(worksheet_cut(sheet));
    for (uint32_t line = 0; line < sheet->cells.row_count && list.is_list; line++) {
        TRY(read_row(&list, sheet->rows[line], &sheet->cells.rows[line]));
    }
    if (!list.is_list || list.count == 0) {
        return OUTCOME_OK;
    }
    const bool two_values = has_two_values(&list);
    written_pair *items = NEW(sheet->cx, written_pair, list.count);
    if (items == NULL) {
        return out_of_memory(sheet->cx);
    }
    *finding = LIST_UNEXPLAINED;
    for (uint32_t i = 0; i < list.count; i++) {
        const pair_mark mark = entry_mark(&list, &list.entries[i]);
        if (mark == PAIR_ABSENT) {
            return OUTCOME_OK;
        }
        items[i] = list.entries[i].pair;
        if (!two_values) {
            items[i].value = mark == PAIR_MARKED ? SIGN_CROSS : SIGN_NONE;
        }
    }
    *finding = LIST_READ;
    *pairs = (written_pairs){list.count,
                             items,
                             .is_list = true,
                             .has_unknown_words = list.has_unknown_words,
                             .doubt = two_values ? DOUBT_TWO_VALUES : DOUBT_NONE,
                             .values = BOTH_MARK,
                             .high_is_equal = list.entries[list.count - 1].heading == SENSE_ALIKE,
                             .listed = pairs->listed};
    for (uint32_t i = 0; i < list.count; i++) {
        for (uint32_t j = 0; j < items[i].states.count; j++) {
            pairs->listed[items[i].states.states[j].id] = true;
        }
    }
    return OUTCOME_OK;
}
