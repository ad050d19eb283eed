#include "grader/read/steps/pair_entries.h"

#include "grader/read/steps/columns.h"
#include "grader/read/steps/keywords.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

/* Longer spellings come first. */
static const struct {
    const char *written;
    const char *spaced;
} signs[] = {
    {"=>", " -> "}, {"!=", " ≠ "}, {"=/=", " ≠ "}, {"≠", " ≠ "}, {"≢", " ≠ "},
    {"≁", " ≠ "},   {"==", " ≡ "}, {"=", " ≡ "},   {"≡", " ≡ "}, {"~", " ≡ "},
    {"∼", " ≡ "},   {"≈", " ≡ "},  {"?", " "},     {"n-", "n "}, {"t-", "t "},
};

static const struct {
    pair_sense sense;
    const char *words;
} sense_words[] = {
    {SENSE_APART, "marked mark marks distinguishable distinguished distinct different differ "
                  "inequivalent nonequivalent crossed apart"},
    {SENSE_ALIKE, "unmarked equivalent equivalence equiv equal same indistinguishable "
                  "undistinguishable undistinguished merge merged"},
    {SENSE_REASONED, "round pass iteration step basis base induction word string witness "
                     "distinguishing"},
};

static const char value_headings[] = "marked mark distinguishable equivalent round word";
static const char negations[] = "not non cannot can't never";
static const char numbered_words[] =
    "round pass iteration step k problem question exercise task part homework hw";

typedef struct {
    worksheet sheet;
    pair_entries *entries;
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
} list_reader;

static outcome with_spaced_signs(context *cx, const given_states *states, cell *written) {
    if (given_state_named(states, written->text, strlen(written->text)).id != FSM_NONE) {
        return OUTCOME_OK;
    }
    text out = text_start(cx);
    for (bytes rest = slice_of(written->text); rest.length > 0;) {
        size_t i = 0;
        while (i < COUNT_OF(signs) && !slice_skip(&rest, signs[i].written)) {
            i++;
        }
        if (i < COUNT_OF(signs)) {
            text_add(&out, signs[i].spaced);
        } else {
            text_add_char(&out, rest.data[0]);
            rest = slice_from(rest, 1);
        }
    }
    return text_finish(&out, &written->text);
}

static outcome cut_copy(context *cx, const given_states *states, grid cells, worksheet *sheet) {
    cells.rows = fsm_arena_copy(arena_of(cx), cells.rows, cells.row_count, sizeof(grid_row));
    for (uint32_t line = 0; cells.rows != NULL && line < cells.row_count; line++) {
        grid_row *row = &cells.rows[line];
        row->cells = fsm_arena_copy(arena_of(cx), row->cells, row->cell_count, sizeof(cell));
        if (row->cells == NULL) {
            return out_of_memory(cx);
        }
    }
    if (cells.rows == NULL) {
        return out_of_memory(cx);
    }
    TRY(plain_working(cx, &cells));
    TRY(move_headed_column(cx, states, value_headings, TO_BACK, &cells));
    for (uint32_t line = 0; line < cells.row_count; line++) {
        for (uint32_t i = 0; i < cells.rows[line].cell_count; i++) {
            TRY(with_spaced_signs(cx, states, &cells.rows[line].cells[i]));
        }
    }
    return worksheet_make(cx, states, cells, NULL, sheet);
}

static outcome add_entry(list_reader *reader, place at, fsm_state_set states, sign value) {
    context *cx = reader->sheet.names.cx;
    pair_entries *entries = reader->entries;
    pair_entry *grown = fsm_arena_grow(arena_of(cx), entries->items, &reader->capacity,
                                       (size_t)entries->count + 1, sizeof *grown);
    if (grown == NULL) {
        return out_of_memory(cx);
    }
    entries->items = grown;
    grown[entries->count++] =
        (pair_entry){at, states, reader->heading, reader->has_value_column, value};
    reader->unvalued = value == SIGN_NONE ? reader->unvalued : entries->count;
    return OUTCOME_OK;
}

static void give_value(list_reader *reader, sign value) {
    for (; reader->unvalued < reader->entries->count; reader->unvalued++) {
        reader->entries->items[reader->unvalued].value = value;
    }
}

/* One pair of brackets may hold them all: {(a,b), (a,c)}. */
static outcome add_group(list_reader *reader, const piece *group) {
    piece_row inner;
    TRY(pieces_within(&reader->sheet, group, &inner));
    bool holds_groups = inner.count > 0;
    for (uint32_t i = 0; i < inner.count; i++) {
        holds_groups = holds_groups && inner.items[i].is_group;
    }
    if (!holds_groups) {
        return group->names_states ? add_entry(reader, group->written.at, group->states, SIGN_NONE)
                                   : refuse_piece(&reader->sheet, group);
    }
    for (uint32_t i = 0; i < inner.count; i++) {
        fsm_state_set states;
        TRY(pieces_union(&reader->sheet, pieces_between(inner, i, i + 1), &states));
        TRY(add_entry(reader, group->written.at, states, SIGN_NONE));
    }
    return OUTCOME_OK;
}

static bool is_one_of(piece_row row, uint32_t i, const char *words) {
    return i < row.count && !row.items[i].is_exact && is_keyword(row.items[i].written.text, words);
}

static bool is_state_at(piece_row row, uint32_t i) {
    return i < row.count && names_one_state(&row.items[i]) && !row.items[i].is_group;
}

/* "A ≡ B ≡ C", "A ≠ B", "A and B", "A B" or "A,B". `taken` is 0 if no pair begins here. */
static outcome add_bare_pair(list_reader *reader, piece_row row, uint32_t i, uint32_t *taken) {
    const piece *first = &row.items[i];
    const bool opens_row = reader->entries->count == reader->row_begin;
    sign value = SIGN_NONE;
    uint32_t end = i + 1;
    *taken = 0;
    if (is_one_of(row, end, "≡ ≠ and & - –") && is_state_at(row, end + 1)) {
        value = is_one_of(row, end, "≡ ≠") ? sign_spelt(row.items[end].written.text) : SIGN_NONE;
        do {
            end += 2;
        } while (value == SIGN_EQUAL && is_one_of(row, end, "≡") && is_state_at(row, end + 1));
    } else if (is_state_at(row, end) && row.items[end].gap == 0) {
        end++;
    } else if (is_state_at(row, end) && row.items[end].gap == GAP_CELL && opens_row) {
        reader->is_list = reader->is_list && (reader->pair_column == FSM_NONE ||
                                              reader->pair_column == first->cell_index);
        reader->pair_column = first->cell_index;
        end++;
    } else {
        return OUTCOME_OK;
    }
    fsm_state *members = NEW(reader->sheet.names.cx, fsm_state, end - i);
    if (members == NULL) {
        return out_of_memory(reader->sheet.names.cx);
    }
    uint32_t count = 0;
    for (uint32_t j = i; j < end; j++) {
        if (is_state_at(row, j)) {
            members[count++] = row.items[j].states.states[0];
        }
    }
    *taken = end - i;
    return add_entry(reader, first->written.at, state_set_from(members, count), value);
}

static pair_sense sense_of(const list_reader *reader, piece_row row, uint32_t i) {
    for (size_t k = 0; k < COUNT_OF(sense_words); k++) {
        const pair_sense sense = sense_words[k].sense;
        if (is_one_of(row, i, sense_words[k].words)) {
            const pair_sense opposite = sense == SENSE_ALIKE ? SENSE_APART : SENSE_ALIKE;
            return reader->negated && sense != SENSE_REASONED ? opposite : sense;
        }
    }
    return SENSE_UNKNOWN;
}

/* A word after some pairs speaks of them, unless a colon makes it the heading of the next. */
static void take_sense(list_reader *reader, piece_row row, uint32_t i, pair_sense sense,
                       bool *is_headed) {
    uint32_t next = i + 1;
    while (next < row.count && !row.items[next].is_group && next < i + 3 &&
           (row.items[next].gap & GAP_EQUALS) == 0) {
        next++;
    }
    const bool has_entries = reader->entries->count > reader->row_begin;
    const bool heads = next < row.count && (row.items[next].gap & GAP_EQUALS) != 0;
    reader->negated = false;
    if (has_entries && !heads) {
        give_value(reader, sense == SENSE_ALIKE ? SIGN_EQUAL : SIGN_CROSS);
        return;
    }
    if (sense != SENSE_REASONED || !*is_headed || has_entries) {
        reader->heading = sense;
    }
    reader->has_value_column = false;
    reader->unvalued = reader->entries->count;
    *is_headed = true;
}

static outcome value_of(list_reader *reader, const piece *part, sign *value) {
    const char *written = part->written.text;
    *value = sign_spelt(written);
    bool is_reason = slice_is_number(slice_of(written));
    if (*value == SIGN_NONE && !is_reason) {
        fsm_word word;
        TRY(try_word(reader->sheet.names.cx, written, reader->sheet.names.states->machine.symbols,
                     &is_reason, &word));
    }
    *value = *value == SIGN_NONE && is_reason ? SIGN_REASON : *value;
    return OUTCOME_OK;
}

static bool is_label_number(piece_row row, uint32_t i) {
    const uint32_t before = i - (i > 0) - (i > 1 && is_one_of(row, i - 1, "≡"));
    return i > 0 && is_one_of(row, before, numbered_words) &&
           slice_is_number(slice_of(row.items[i].written.text));
}

/* Reads the entry or the value that begins at a piece. `taken` is 0 if there is neither. */
static outcome take_pairs(list_reader *reader, piece_row row, uint32_t i, uint32_t *taken) {
    const piece *part = &row.items[i];
    const bool has_entries = reader->entries->count > reader->row_begin;
    const bool is_run_together = part->states.count == 2 && !is_digit(part->written.text[0]);
    const bool fills_two_cells = has_entries && reader->pair_column != FSM_NONE;
    sign value = SIGN_NONE;
    *taken = 0;
    if (is_state_at(row, i) && !fills_two_cells) {
        TRY(add_bare_pair(reader, row, i, taken));
    }
    if (*taken > 0) {
        return OUTCOME_OK;
    }
    if (has_entries && !part->is_group) {
        TRY(value_of(reader, part, &value));
    }
    *taken = 1;
    if (value != SIGN_NONE) {
        /* A dash may only set a pair off from what is said of it. */
        if (value != SIGN_FILLER || i + 1 == row.count) {
            give_value(reader, value);
        }
    } else if (part->is_group && (part->names_states || part->written.text[0] != '(' ||
                                  strchr(part->written.text, ',') != NULL)) {
        TRY(add_group(reader, part));
    } else if (is_run_together || (!has_entries && is_one_of(row, i, "none ∅"))) {
        TRY(add_entry(reader, part->written.at, part->states, SIGN_NONE));
    } else {
        *taken = 0;
    }
    return OUTCOME_OK;
}

static outcome read_row(list_reader *reader, piece_row row, const grid_row *cells) {
    pair_entries *entries = reader->entries;
    bool is_headed = false;
    reader->row_begin = reader->unvalued = entries->count;
    reader->negated = false;
    for (uint32_t i = 0, taken; i < row.count && reader->is_list; i += taken > 0 ? taken : 1) {
        const piece *part = &row.items[i];
        const bool has_entries = entries->count > reader->row_begin;
        const pair_sense sense = sense_of(reader, row, i);
        taken = 0;
        if (has_entries && (is_one_of(row, i, "because since as via by on") ||
                            ((part->gap & GAP_ARROW) != 0 && part->states.count > 1))) {
            entries->remark = entries->remark.line == 0 ? part->written.at : entries->remark;
            break;
        }
        if (sense != SENSE_UNKNOWN) {
            take_sense(reader, row, i, sense, &is_headed);
        } else if (is_one_of(row, i, negations)) {
            reader->negated = true;
        } else if (!is_label_number(row, i)) {
            TRY(take_pairs(reader, row, i, &taken));
            /* Headings such as "p,q,marked" and the article "a" may be spelt like states. */
            const bool is_stray = taken == 0 && part->states.count > 0;
            reader->is_list = reader->is_list && (!is_stray || !part->is_exact);
        }
    }
    if (is_headed) {
        const piece *last = &row.items[row.count - 1];
        reader->has_value_column = entries->count == reader->row_begin && !cells->unplaced &&
                                   (last->gap & GAP_CELL) != 0 &&
                                   strchr(cells->cells[cells->cell_count - 1].text, ':') == NULL;
    }
    /* "There are no equivalent states" is a list too. */
    if (entries->count == reader->row_begin && is_headed && reader->heading == SENSE_ALIKE &&
        row.count > 2) {
        for (uint32_t i = 0; i < row.count; i++) {
            if (is_one_of(row, i, "no")) {
                return add_entry(reader, row.items[i].written.at, (fsm_state_set){0}, SIGN_NONE);
            }
        }
    }
    return OUTCOME_OK;
}

outcome read_pair_entries(context *cx, const given_states *states, grid cells,
                          pair_entries *entries) {
    list_reader reader = {.entries = entries, .is_list = true, .pair_column = FSM_NONE};
    *entries = (pair_entries){0};
    TRY(cut_copy(cx, states, cells, &reader.sheet));
    for (uint32_t line = 0; line < reader.sheet.cells.row_count && reader.is_list; line++) {
        TRY(read_row(&reader, reader.sheet.rows[line], &reader.sheet.cells.rows[line]));
    }
    entries->count = reader.is_list ? entries->count : 0;
    return OUTCOME_OK;
}
