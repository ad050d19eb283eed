#include "grader/read/steps/layouts.h"

typedef struct {
    worksheet *sheet;
    pair_frame labels;
    /* A row for each of the frame's, and a cell for each column. */
    sign *signs;
    /* Where each sort is first used for a pair; line 0 if nowhere. */
    place first_use[SIGN_COUNT];
    bool ticks_mark;
    written_pairs *pairs;
    /* The sort of mark where a state meets itself, if that says "equivalent". */
    sign diagonal;
} triangle_reader;

/* The length of the cross in X1, x(2) or ×₀, which has its round or its word after it; else 0. */
static size_t annotated_cross_length(bytes written) {
    static const char *const crosses[] = {"x", "X", "×", "✗", "✘", NULL};
    const size_t length = slice_prefix_among(written, crosses);
    const char next = slice_first(slice_from(written, length));
    return is_among(next, "0123456789 (_^:[") || !is_ascii(next) ? length : 0;
}

static outcome read_sign(worksheet *sheet, const cell *written, sign *sort) {
    bytes read = slice_of(written->text);
    *sort = sign_spelt(written->text);
    /* Where the symbols are y and n, each is a word. */
    if (read.length > 0 &&
        (*sort == SIGN_NONE || *sort == SIGN_YES || *sort == SIGN_NO || is_word(read, "o"))) {
        const size_t cross = annotated_cross_length(read);
        if (cross > 0 || slice_is_number(read) ||
            spells_word(sheet, written->text, sheet->states->machine.symbols, NULL)) {
            *sort = SIGN_REASON;
        }
        /* More than a round or a word after the cross is a remark. */
        const bytes after = slice_trim(slice_from(read, cross));
        read.length = cross > 0 && slice_find_any(after, " ,") < after.length ? cross : read.length;
        if (*sort == SIGN_NONE) {
            return REFUSE(sheet->cx, "unknown-mark", written->at,
                          "it is not clear whether \"%.40s\" marks this pair; write x where the "
                          "states can be told apart, and leave the other cells empty",
                          written->text);
        }
    }
    claim_span(&sheet->book, read, ROLE_READ);
    return OUTCOME_OK;
}

static const grid_row *cells_of(const triangle_reader *reader, uint32_t row) {
    return &reader->sheet->cells.rows[reader->labels.rows[row].index];
}

static place place_of(const triangle_reader *reader, uint32_t row, uint32_t column) {
    const grid_row *cells = cells_of(reader, row);
    const uint32_t index = reader->labels.columns[column].index;
    return index < cells->cell_count ? cells->cells[index].at
                                     : (place){cells->cells[0].at.line, index + 1};
}

static sign sign_at(const triangle_reader *reader, uint32_t row, uint32_t column) {
    return reader->signs[(size_t)row * reader->labels.column_count + column];
}

static bool leaves_unmarked(sign sort) {
    return sort == SIGN_NONE || sort == SIGN_FILLER || sort == SIGN_EQUAL;
}

static outcome read_row(triangle_reader *reader, uint32_t row) {
    const pair_frame *labels = &reader->labels;
    const frame_line *entry = &labels->rows[row];
    const grid_row *cells = cells_of(reader, row);
    uint32_t column = 0;
    for (uint32_t index = entry->begin; index < entry->end; index++) {
        while (column < labels->column_count && labels->columns[column].index < index) {
            column++;
        }
        sign sort;
        TRY(read_sign(reader->sheet, &cells->cells[index], &sort));
        if (column < labels->column_count && labels->columns[column].index == index) {
            reader->signs[(size_t)row * labels->column_count + column] = sort;
        } else if (!leaves_unmarked(sort)) {
            return REFUSE(reader->sheet->cx, "bad-triangle", cells->cells[index].at,
                          "this mark is in a column without a label; line the marks up with the "
                          "labels, and keep the empty cells");
        }
    }
    return OUTCOME_OK;
}

/* A mark where a state meets itself is either shading, or a sign that the row has slid sideways. */
static outcome check_diagonal(triangle_reader *reader, uint32_t row, uint32_t column, sign sort) {
    context *cx = reader->sheet->cx;
    const pair_frame *labels = &reader->labels;
    if (leaves_unmarked(sort) || is_low(sort)) {
        return OUTCOME_OK;
    }
    const place at = place_of(reader, row, column);
    const bool is_square = labels->row_count == labels->column_count &&
                           labels->rows[0].state.id == labels->columns[0].state.id;
    if (sort == SIGN_TICK || (is_high(sort) && is_square)) {
        reader->diagonal = sort;
        return OUTCOME_OK;
    }
    if (labels->rows[row].end <= labels->columns[labels->column_count - 1].index) {
        return REFUSE(cx, "bad-triangle", at,
                      "this cell pairs a state with itself, but it is marked; line the marks up "
                      "with the labels, and keep the empty cells");
    }
    return note_assume_first(cx, reader->sheet->notes, "remark-assumed", at,
                             "the mark that pairs a state with itself was not graded");
}

static outcome survey(triangle_reader *reader) {
    const pair_frame *labels = &reader->labels;
    for (uint32_t row = 0; row < labels->row_count; row++) {
        const outcome done = read_row(reader, row);
        if (done == OUTCOME_REFUSED) {
            claim_pieces(reader->sheet, reader->sheet->rows[labels->rows[row].index], ROLE_REMARK);
            count_fault(reader->sheet);
            continue;
        }
        TRY(done);
        for (uint32_t column = 0; column < labels->column_count; column++) {
            const sign sort = sign_at(reader, row, column);
            if (labels->rows[row].state.id == labels->columns[column].state.id) {
                TRY(check_diagonal(reader, row, column, sort));
            } else if (reader->first_use[sort].line == 0) {
                reader->first_use[sort] = place_of(reader, row, column);
            }
        }
    }
    return OUTCOME_OK;
}

static bool uses(const triangle_reader *reader, sign sort) {
    return reader->first_use[sort].line > 0;
}

static sign settled_sign(const triangle_reader *reader, sign sort) {
    if (is_low(sort) || is_high(sort)) {
        return sort;
    }
    const bool marks = sort == SIGN_TICK ? reader->ticks_mark : !leaves_unmarked(sort);
    return marks ? SIGN_CROSS : SIGN_NONE;
}

static outcome list_cells(triangle_reader *reader) {
    context *cx = reader->sheet->cx;
    const pair_frame *labels = &reader->labels;
    written_pairs *pairs = reader->pairs;
    const size_t most = (size_t)labels->row_count * labels->column_count;
    fsm_state *members = NEW(cx, fsm_state, 2 * most);
    pairs->items = NEW(cx, written_pair, most);
    pairs->count = 0;
    if (members == NULL || pairs->items == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t row = 0; row < labels->row_count; row++) {
        for (uint32_t column = 0; column < labels->column_count; column++, members += 2) {
            const sign value = settled_sign(reader, sign_at(reader, row, column));
            members[0] = labels->rows[row].state;
            members[1] = labels->columns[column].state;
            pairs->listed[members[0].id] = pairs->listed[members[1].id] = true;
            if (members[0].id == members[1].id) {
                pairs->high_is_equal = pairs->high_is_equal || is_high(value);
            } else {
                pairs->items[pairs->count++] =
                    (written_pair){{2, members}, value, place_of(reader, row, column)};
            }
        }
    }
    return OUTCOME_OK;
}

static outcome find_blank_pair(const triangle_reader *reader, bool *found) {
    const worksheet *sheet = reader->sheet;
    triangle table;
    TRY(triangle_of(sheet->cx, sheet->states, reader->pairs, sheet->notes, &table));
    *found = false;
    for (size_t pair = 0; pair < pair_count(&table); pair++) {
        *found = *found || table.marks[pair] == PAIR_BLANK;
    }
    return OUTCOME_OK;
}

/* A square may have 0 all through its unused half, which says nothing of the pairs. */
static bool is_half_without_ones(const triangle_reader *reader, bool upper) {
    const pair_frame *labels = &reader->labels;
    bool found = labels->row_count == labels->column_count && labels->row_count > 2;
    for (uint32_t row = 0; found && row < labels->row_count; row++) {
        found = labels->rows[row].state.id == labels->columns[row].state.id;
        for (uint32_t column = 0; found && column < row; column++) {
            found = !is_high(upper ? sign_at(reader, column, row) : sign_at(reader, row, column));
        }
    }
    return found;
}

static outcome list_two_values(triangle_reader *reader) {
    const pair_frame *labels = &reader->labels;
    const bool empty_above = is_half_without_ones(reader, true);
    const bool empty_below = is_half_without_ones(reader, false);
    for (uint32_t row = 0; row < labels->row_count; row++) {
        for (uint32_t column = 0; column < labels->column_count; column++) {
            const bool unused =
                empty_above != empty_below && row != column && (column > row) == empty_above;
            if (unused) {
                reader->signs[(size_t)row * labels->column_count + column] = SIGN_NONE;
            }
        }
    }
    reader->pairs->doubt = DOUBT_TWO_VALUES;
    return list_cells(reader);
}

static outcome settle_doubts(triangle_reader *reader) {
    context *cx = reader->sheet->cx;
    note_list *notes = reader->sheet->notes;
    const bool other_marks = uses(reader, SIGN_CROSS) || uses(reader, SIGN_REASON);
    const bool has_low = uses(reader, SIGN_ZERO) || uses(reader, SIGN_NO);
    bool has_blank_pair;
    TRY(find_blank_pair(reader, &has_blank_pair));
    if (has_low && !other_marks && !has_blank_pair) {
        return list_two_values(reader);
    }
    if (uses(reader, SIGN_NO) || (uses(reader, SIGN_YES) && other_marks)) {
        return REFUSE(cx, "ambiguous-mark",
                      reader->first_use[uses(reader, SIGN_NO) ? SIGN_NO : SIGN_YES],
                      "it is not clear whether this marks the pair; write x where the states can "
                      "be told apart, and leave the other cells empty");
    }
    if (reader->diagonal != SIGN_NONE && !other_marks && !has_low) {
        reader->pairs->doubt = DOUBT_DIAGONAL;
        return OUTCOME_OK;
    }
    if (uses(reader, SIGN_ZERO) && !uses(reader, SIGN_ONE) && uses(reader, SIGN_CROSS)) {
        /* Where every pair has a cross or a 0, the 0 is the ring that stands for "equivalent". */
        const bool are_rings = !uses(reader, SIGN_REASON) && !has_blank_pair;
        reader->pairs->values = are_rings ? HIGH_MARKS : BOTH_MARK;
        return note_assume(cx, notes, "mark-assumed", reader->first_use[SIGN_ZERO],
                           "0 was read as %s", are_rings ? "not marked" : "a mark made in round 0");
    }
    if (uses(reader, SIGN_ZERO) && uses(reader, SIGN_ONE) && !uses(reader, SIGN_REASON) &&
        !has_blank_pair) {
        return REFUSE(cx, "ambiguous-mark", reader->first_use[SIGN_ZERO],
                      "0 may mean \"marked in round 0\" or \"not marked\"; write x where the "
                      "states can be told apart, and leave the other cells empty");
    }
    if (uses(reader, SIGN_YES)) {
        return note_assume(cx, notes, "mark-assumed", reader->first_use[SIGN_YES],
                           "\"yes\" was read as saying that the two states can be told apart");
    }
    if (uses(reader, SIGN_TICK)) {
        return note_assume(cx, notes, "mark-assumed", reader->first_use[SIGN_TICK],
                           "a tick was read as saying that the two states %s",
                           reader->ticks_mark ? "can be told apart" : "are equivalent");
    }
    if (uses(reader, SIGN_EQUAL) && !other_marks && !uses(reader, SIGN_ZERO) &&
        !uses(reader, SIGN_ONE)) {
        return note_assume(cx, notes, "mark-assumed", reader->first_use[SIGN_EQUAL],
                           "empty cells were read as not marked, like this one");
    }
    return OUTCOME_OK;
}

outcome read_triangle(worksheet *sheet, written_pairs *pairs) {
    context *cx = sheet->cx;
    triangle_reader reader = {.sheet = sheet, .pairs = pairs};
    TRY(cut_headed_columns(sheet, ANY_OF(MEANS_STATE), TO_FRONT));
    TRY(find_frame(sheet, &reader.labels));
    reader.signs =
        NEW_ZEROED(cx, sign, (size_t)reader.labels.row_count * reader.labels.column_count);
    if (reader.signs == NULL) {
        return out_of_memory(cx);
    }
    TRY(survey(&reader));
    if (sheet->faulty_rows > 0) {
        return OUTCOME_REFUSED;
    }
    reader.ticks_mark = !uses(&reader, SIGN_CROSS) && !uses(&reader, SIGN_REASON) &&
                        !uses(&reader, SIGN_ZERO) && !uses(&reader, SIGN_ONE);
    TRY(list_cells(&reader));
    return settle_doubts(&reader);
}
