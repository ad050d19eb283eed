#include "grader/read/steps/triangle.h"

#include <string.h>

#include "grader/read/steps/columns.h"
#include "grader/read/steps/keywords.h"
#include "grader/read/steps/spaced_grid.h"
#include "grader/read/steps/triangle_frame.h"

typedef struct {
    worksheet *sheet;
    frame labels;
    /* A row for each of the frame's, and a cell for each column. */
    sign *signs;
    /* Where each sort is first used for a pair; line 0 if nowhere. */
    place first_use[SIGN_COUNT];
    bool ticks_mark;
    written_pairs *pairs;
    /* The sort of mark where a state meets itself, if that says "equivalent". */
    sign diagonal;
} triangle_reader;

/* X1, x(2), ×₀: a cross with its round or its word. */
static bool is_annotated_cross(const char *written) {
    static const char *const crosses[] = {"x", "X", "×", "✗", "✘"};
    for (size_t i = 0; i < COUNT_OF(crosses); i++) {
        const size_t length = strlen(crosses[i]);
        if (strncmp(written, crosses[i], length) == 0) {
            return strchr("0123456789 (_^:[", written[length]) != NULL ||
                   (unsigned char)written[length] >= 0x80;
        }
    }
    return false;
}

static outcome sign_of(triangle_reader *reader, const cell *written, sign *sort) {
    context *cx = reader->sheet->names.cx;
    const char *content = written->text;
    *sort = sign_spelt(content);
    /* Where the symbols are y and n, each is a word. */
    const bool may_be_word = *sort == SIGN_NONE || *sort == SIGN_YES || *sort == SIGN_NO;
    if (!may_be_word || content[0] == '\0') {
        return OUTCOME_OK;
    }
    bool is_reason = content[strspn(content, "0123456789")] == '\0' || is_annotated_cross(content);
    if (!is_reason) {
        fsm_word word;
        TRY(try_word(cx, content, reader->sheet->names.states->machine.symbols, &is_reason, &word));
    }
    if (!is_reason && *sort != SIGN_NONE) {
        return OUTCOME_OK;
    }
    if (!is_reason && !is_keyword(content, "o")) {
        return REFUSE(cx, "unknown-mark", written->at,
                      "it is not clear whether \"%.40s\" marks this pair; write x where the states "
                      "can be told apart, and leave the other cells empty",
                      content);
    }
    *sort = is_reason ? SIGN_REASON : SIGN_EQUAL;
    return OUTCOME_OK;
}

static const grid_row *cells_of(const triangle_reader *reader, uint32_t row) {
    return &reader->sheet->cells.rows[reader->labels.rows[row].line.index];
}

static place place_of(const triangle_reader *reader, uint32_t row, uint32_t column) {
    const grid_row *cells = cells_of(reader, row);
    const uint32_t index = reader->labels.columns[column].index;
    return index < cells->cell_count ? cells->cells[index].at
                                     : (place){cells->cells[0].at.line, index + 1};
}

static bool is_blank(sign sort) {
    return sort == SIGN_NONE || sort == SIGN_FILLER || sort == SIGN_EQUAL;
}

static outcome read_row(triangle_reader *reader, uint32_t row) {
    const frame *labels = &reader->labels;
    const frame_row *entry = &labels->rows[row];
    const grid_row *cells = cells_of(reader, row);
    uint32_t column = 0;
    for (uint32_t index = entry->begin; index < entry->end; index++) {
        while (column < labels->column_count && labels->columns[column].index < index) {
            column++;
        }
        sign sort;
        TRY(sign_of(reader, &cells->cells[index], &sort));
        if (column < labels->column_count && labels->columns[column].index == index) {
            reader->signs[(size_t)row * labels->column_count + column] = sort;
        } else if (!is_blank(sort)) {
            return REFUSE(reader->sheet->names.cx, "bad-triangle", cells->cells[index].at,
                          "this mark is in a column without a label; line the marks up with the "
                          "labels, and keep the empty cells");
        }
    }
    return OUTCOME_OK;
}

/* A mark where a state meets itself is either shading, or a sign that the row has slid sideways. */
static outcome check_diagonal(triangle_reader *reader, uint32_t row, uint32_t column, sign sort) {
    context *cx = reader->sheet->names.cx;
    const frame *labels = &reader->labels;
    if (is_blank(sort) || is_low(sort)) {
        return OUTCOME_OK;
    }
    const place at = place_of(reader, row, column);
    const bool is_square = labels->row_count == labels->column_count &&
                           labels->rows[0].line.state.id == labels->columns[0].state.id;
    if (sort == SIGN_TICK || (is_high(sort) && is_square)) {
        reader->diagonal = sort;
        return OUTCOME_OK;
    }
    if (labels->rows[row].end <= labels->columns[labels->column_count - 1].index) {
        return REFUSE(cx, "bad-triangle", at,
                      "this cell pairs a state with itself, but it is marked; line the marks up "
                      "with the labels, and keep the empty cells");
    }
    return note_passed_over(reader->sheet, at, "the mark that pairs a state with itself");
}

static outcome survey(triangle_reader *reader) {
    const frame *labels = &reader->labels;
    for (uint32_t row = 0; row < labels->row_count; row++) {
        TRY(read_row(reader, row));
        for (uint32_t column = 0; column < labels->column_count; column++) {
            const sign sort = reader->signs[(size_t)row * labels->column_count + column];
            if (labels->rows[row].line.state.id == labels->columns[column].state.id) {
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

static sign sign_at(const triangle_reader *reader, uint32_t row, uint32_t column) {
    return reader->signs[(size_t)row * reader->labels.column_count + column];
}

static sign value_of(const triangle_reader *reader, sign sort) {
    if (is_low(sort) || is_high(sort)) {
        return sort;
    }
    const bool marks = sort == SIGN_TICK ? reader->ticks_mark : !is_blank(sort);
    return marks ? SIGN_CROSS : SIGN_NONE;
}

static outcome list_cells(triangle_reader *reader) {
    context *cx = reader->sheet->names.cx;
    const frame *labels = &reader->labels;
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
            const sign value = value_of(reader, sign_at(reader, row, column));
            members[0] = labels->rows[row].line.state;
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
    TRY(triangle_of(sheet->names.cx, sheet->names.states, reader->pairs, sheet->notes, &table));
    *found = false;
    for (size_t pair = 0; pair < pair_count(&table); pair++) {
        *found = *found || table.marks[pair] == PAIR_BLANK;
    }
    return OUTCOME_OK;
}

/* A square may have 0 all through its unused half, which says nothing of the pairs. */
static bool is_half_without_ones(const triangle_reader *reader, bool upper) {
    const frame *labels = &reader->labels;
    bool found = labels->row_count == labels->column_count && labels->row_count > 2;
    for (uint32_t row = 0; found && row < labels->row_count; row++) {
        found = labels->rows[row].line.state.id == labels->columns[row].state.id;
        for (uint32_t column = 0; found && column < row; column++) {
            found = !is_high(upper ? sign_at(reader, column, row) : sign_at(reader, row, column));
        }
    }
    return found;
}

static outcome list_two_values(triangle_reader *reader) {
    const frame *labels = &reader->labels;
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
    context *cx = reader->sheet->names.cx;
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

outcome read_triangle(context *cx, const given_states *states, step_answer answer, grid cells,
                      written_pairs *pairs) {
    note_list *notes = answer.notes;
    worksheet sheet;
    triangle_reader reader = {.sheet = &sheet, .pairs = pairs};
    TRY(place_spaced_cells(cx, states, answer.content, notes, &cells));
    TRY(plain_working(cx, &cells));
    TRY(move_headed_column(cx, states, STATE_HEADINGS, TO_FRONT, &cells));
    TRY(drop_remark_columns(cx, states, notes, &cells));
    TRY(worksheet_make(cx, states, cells, notes, &sheet));
    TRY(find_frame(&sheet, &reader.labels));
    reader.signs =
        NEW_ZEROED(cx, sign, (size_t)reader.labels.row_count * reader.labels.column_count);
    if (reader.signs == NULL) {
        return out_of_memory(cx);
    }
    TRY(survey(&reader));
    reader.ticks_mark = !uses(&reader, SIGN_CROSS) && !uses(&reader, SIGN_REASON) &&
                        !uses(&reader, SIGN_ZERO) && !uses(&reader, SIGN_ONE);
    TRY(list_cells(&reader));
    return settle_doubts(&reader);
}
