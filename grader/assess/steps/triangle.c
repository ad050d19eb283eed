#include "grader/assess/steps/triangle.h"

#include <string.h>

#include "grader/assess/steps/columns.h"
#include "grader/assess/steps/keywords.h"
#include "grader/assess/steps/pair_list.h"
#include "grader/assess/steps/spaced_grid.h"
#include "grader/assess/steps/triangle_frame.h"
#include "grader/assess/tasks/two_values.h"

typedef struct {
    worksheet *sheet;
    frame labels;
    /* A row for each of the frame's, and a cell for each column. */
    ink *inks;
    /* Where each sort is first used for a pair; line 0 if nowhere. */
    place first_use[INK_COUNT];
    bool ticks_mark;
    /* What 0 and 1, and no and yes, are taken to mean. */
    value_meaning values;
    /* The sort of mark where a state meets itself, if that says "equivalent". */
    ink diagonal;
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

static outcome ink_of(triangle_reader *reader, const cell *written, ink *sort) {
    context *cx = reader->sheet->names.cx;
    const char *content = written->text;
    *sort = ink_spelt(content);
    /* Where the symbols are y and n, each is a word. */
    const bool may_be_word = *sort == INK_NONE || *sort == INK_YES || *sort == INK_NO;
    if (!may_be_word || content[0] == '\0') {
        return OUTCOME_OK;
    }
    bool is_reason = content[strspn(content, "0123456789")] == '\0' || is_annotated_cross(content);
    if (!is_reason) {
        fsm_word word;
        TRY(try_word(cx, content, reader->sheet->names.states->machine.symbols, &is_reason, &word));
    }
    if (!is_reason && *sort != INK_NONE) {
        return OUTCOME_OK;
    }
    if (!is_reason && !is_keyword(content, "o")) {
        return REFUSE(cx, "unknown-mark", written->at,
                      "it is not clear whether \"%.40s\" marks this pair; write x where the states "
                      "can be told apart, and leave the other cells empty",
                      content);
    }
    *sort = is_reason ? INK_REASON : INK_EQUAL;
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

static bool is_blank(ink sort) {
    return sort == INK_NONE || sort == INK_FILLER || sort == INK_EQUAL;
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
        ink sort;
        TRY(ink_of(reader, &cells->cells[index], &sort));
        if (column < labels->column_count && labels->columns[column].index == index) {
            reader->inks[(size_t)row * labels->column_count + column] = sort;
        } else if (!is_blank(sort)) {
            return REFUSE(reader->sheet->names.cx, "bad-triangle", cells->cells[index].at,
                          "this mark is in a column without a label; line the marks up with the "
                          "labels, and keep the empty cells");
        }
    }
    return OUTCOME_OK;
}

/* A mark where a state meets itself is either shading, or a sign that the row has slid sideways. */
static outcome check_diagonal(triangle_reader *reader, uint32_t row, uint32_t column, ink sort) {
    context *cx = reader->sheet->names.cx;
    const frame *labels = &reader->labels;
    if (is_blank(sort) || is_low(sort)) {
        return OUTCOME_OK;
    }
    const place at = place_of(reader, row, column);
    const bool is_square = labels->row_count == labels->column_count &&
                           labels->rows[0].line.state.id == labels->columns[0].state.id;
    if (sort == INK_TICK || (is_high(sort) && is_square)) {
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
            const ink sort = reader->inks[(size_t)row * labels->column_count + column];
            if (labels->rows[row].line.state.id == labels->columns[column].state.id) {
                TRY(check_diagonal(reader, row, column, sort));
            } else if (reader->first_use[sort].line == 0) {
                reader->first_use[sort] = place_of(reader, row, column);
            }
        }
    }
    return OUTCOME_OK;
}

static bool uses(const triangle_reader *reader, ink sort) {
    return reader->first_use[sort].line > 0;
}

static bool is_mark(const triangle_reader *reader, ink sort) {
    if (is_low(sort) || is_high(sort)) {
        return value_marks(reader->values, sort);
    }
    return sort == INK_TICK ? reader->ticks_mark : !is_blank(sort);
}

/* Of a pair's two cells, the one in the later row is in the lower half. */
typedef struct {
    bool has_marks[2];
    place disagreement;
} halves;

static void enter_pair(const triangle_reader *reader, uint32_t row, uint32_t column, halves *square,
                       triangle *table) {
    const frame *labels = &reader->labels;
    const size_t pair = pair_index(labels->rows[row].line.state, labels->columns[column].state);
    const ink sort = reader->inks[(size_t)row * labels->column_count + column];
    const pair_mark mark = is_mark(reader, sort) ? PAIR_MARKED : PAIR_BLANK;
    const pair_mark earlier = table->marks[pair];
    const place at = place_of(reader, row, column);
    if (earlier != PAIR_ABSENT) {
        square->has_marks[0] = square->has_marks[0] || earlier == PAIR_MARKED;
        square->has_marks[1] = square->has_marks[1] || mark == PAIR_MARKED;
        if (mark != earlier && square->disagreement.line == 0) {
            square->disagreement = at;
        }
    }
    if (earlier == PAIR_ABSENT || mark == PAIR_MARKED ||
        (earlier == PAIR_BLANK && !square->has_marks[0])) {
        table->marks[pair] = mark;
        table->places[pair] = at;
    }
}

static outcome fill(triangle_reader *reader, triangle *table) {
    const frame *labels = &reader->labels;
    halves square = {0};
    for (uint32_t row = 0; row < labels->row_count; row++) {
        table->listed[labels->rows[row].line.state.id] = true;
        for (uint32_t column = 0; column < labels->column_count; column++) {
            table->listed[labels->columns[column].state.id] = true;
            if (labels->rows[row].line.state.id != labels->columns[column].state.id) {
                enter_pair(reader, row, column, &square, table);
            }
        }
    }
    if (square.has_marks[0] && square.has_marks[1] && square.disagreement.line > 0) {
        return REFUSE(reader->sheet->names.cx, "bad-triangle", square.disagreement,
                      "this pair is marked in one half of the table but not in the other; fill in "
                      "one half only");
    }
    return OUTCOME_OK;
}

static bool has_blank_pair(const triangle *table) {
    for (size_t pair = 0; pair < (size_t)table->size * (table->size - 1) / 2; pair++) {
        if (table->marks[pair] == PAIR_BLANK) {
            return true;
        }
    }
    return false;
}

static outcome refill(triangle_reader *reader, triangle *table) {
    for (size_t pair = 0; pair < (size_t)table->size * (table->size - 1) / 2; pair++) {
        table->marks[pair] = PAIR_ABSENT;
    }
    return fill(reader, table);
}

static ink ink_at(const triangle_reader *reader, uint32_t row, uint32_t column) {
    return reader->inks[(size_t)row * reader->labels.column_count + column];
}

/* A square may have 0 all through its unused half, which says nothing of the pairs. */
static bool is_half_without_ones(const triangle_reader *reader, bool upper) {
    const frame *labels = &reader->labels;
    bool found = labels->row_count == labels->column_count && labels->row_count > 2;
    for (uint32_t row = 0; found && row < labels->row_count; row++) {
        found = labels->rows[row].line.state.id == labels->columns[row].state.id;
        for (uint32_t column = 0; found && column < row; column++) {
            found = !is_high(upper ? ink_at(reader, column, row) : ink_at(reader, row, column));
        }
    }
    return found;
}

static outcome fill_by_two_values(triangle_reader *reader, const refinement *key, triangle *table) {
    const frame *labels = &reader->labels;
    const bool empty_above = is_half_without_ones(reader, true);
    const bool empty_below = is_half_without_ones(reader, false);
    two_values seen = {0};
    for (uint32_t row = 0; row < labels->row_count; row++) {
        for (uint32_t column = 0; column < labels->column_count; column++) {
            const bool unused =
                empty_above != empty_below && row != column && (column > row) == empty_above;
            if (unused) {
                reader->inks[(size_t)row * labels->column_count + column] = INK_NONE;
            }
            two_values_count(&seen, key, labels->rows[row].line.state,
                             labels->columns[column].state, ink_at(reader, row, column),
                             place_of(reader, row, column));
        }
    }
    TRY(two_values_settle(reader->sheet->names.cx, &seen, key, reader->sheet->notes,
                          &reader->values));
    return refill(reader, table);
}

/* Ticks or ones down the diagonal show that the table marks the equivalent pairs instead. */
static outcome turn_marks_over(triangle_reader *reader, const refinement *key, triangle *table) {
    const uint32_t *block_of = key->rounds.rounds[0].block_of;
    for (fsm_state one = {1}; one.id < key->dfa.state_count; one.id++) {
        for (fsm_state other = {0}; other.id < one.id; other.id++) {
            if (table->marks[pair_index(one, other)] == PAIR_MARKED &&
                block_of[one.id] != block_of[other.id]) {
                return note_passed_over(reader->sheet, NOWHERE, "each mark on the diagonal");
            }
        }
    }
    for (size_t pair = 0; pair < (size_t)table->size * (table->size - 1) / 2; pair++) {
        if (table->marks[pair] != PAIR_ABSENT) {
            table->marks[pair] = table->marks[pair] == PAIR_BLANK ? PAIR_MARKED : PAIR_BLANK;
        }
    }
    return note_assume(reader->sheet->names.cx, reader->sheet->notes, "mark-assumed", NOWHERE,
                       "the diagonal is marked, so the marks were read as saying \"equivalent\"");
}

static outcome settle_doubts(triangle_reader *reader, const refinement *key, triangle *table) {
    context *cx = reader->sheet->names.cx;
    note_list *notes = reader->sheet->notes;
    const bool other_marks = uses(reader, INK_CROSS) || uses(reader, INK_REASON);
    const bool has_low = uses(reader, INK_ZERO) || uses(reader, INK_NO);
    if (has_low && !other_marks && !has_blank_pair(table)) {
        return fill_by_two_values(reader, key, table);
    }
    if (uses(reader, INK_NO) || (uses(reader, INK_YES) && other_marks)) {
        return REFUSE(cx, "ambiguous-mark",
                      reader->first_use[uses(reader, INK_NO) ? INK_NO : INK_YES],
                      "it is not clear whether this marks the pair; write x where the states can "
                      "be told apart, and leave the other cells empty");
    }
    if (reader->diagonal != INK_NONE && !other_marks && !has_low) {
        return turn_marks_over(reader, key, table);
    }
    if (uses(reader, INK_ZERO) && !uses(reader, INK_ONE) && uses(reader, INK_CROSS)) {
        /* Where every pair has a cross or a 0, the 0 is the ring that stands for "equivalent". */
        const bool are_rings = !uses(reader, INK_REASON) && !has_blank_pair(table);
        reader->values = are_rings ? HIGH_MARKS : BOTH_MARK;
        TRY(refill(reader, table));
        return note_assume(cx, notes, "mark-assumed", reader->first_use[INK_ZERO],
                           "0 was read as %s", are_rings ? "not marked" : "a mark made in round 0");
    }
    if (uses(reader, INK_ZERO) && uses(reader, INK_ONE) && !uses(reader, INK_REASON) &&
        !has_blank_pair(table)) {
        return REFUSE(cx, "ambiguous-mark", reader->first_use[INK_ZERO],
                      "0 may mean \"marked in round 0\" or \"not marked\"; write x where the "
                      "states can be told apart, and leave the other cells empty");
    }
    if (uses(reader, INK_YES)) {
        return note_assume(cx, notes, "mark-assumed", reader->first_use[INK_YES],
                           "\"yes\" was read as saying that the two states can be told apart");
    }
    if (uses(reader, INK_TICK)) {
        return note_assume(cx, notes, "mark-assumed", reader->first_use[INK_TICK],
                           "a tick was read as saying that the two states %s",
                           reader->ticks_mark ? "can be told apart" : "are equivalent");
    }
    if (uses(reader, INK_EQUAL) && !other_marks && !uses(reader, INK_ZERO) &&
        !uses(reader, INK_ONE)) {
        return note_assume(cx, notes, "mark-assumed", reader->first_use[INK_EQUAL],
                           "empty cells were read as not marked, like this one");
    }
    return OUTCOME_OK;
}

static outcome read_table(context *cx, const refinement *key, bytes content, grid cells,
                          note_list *notes, triangle *table) {
    const roster *states = &key->states;
    worksheet sheet;
    triangle_reader reader = {.sheet = &sheet, .values = BOTH_MARK};
    TRY(place_spaced_cells(cx, states, content, notes, &cells));
    TRY(plain_working(cx, &cells));
    TRY(move_headed_column(cx, states, STATE_HEADINGS, TO_FRONT, &cells));
    TRY(drop_remark_columns(cx, states, notes, &cells));
    TRY(worksheet_make(cx, states, cells, notes, &sheet));
    TRY(find_frame(&sheet, &reader.labels));
    reader.inks = NEW_ZEROED(cx, ink, (size_t)reader.labels.row_count * reader.labels.column_count);
    if (reader.inks == NULL) {
        return out_of_memory(cx);
    }
    TRY(survey(&reader));
    reader.ticks_mark = !uses(&reader, INK_CROSS) && !uses(&reader, INK_REASON) &&
                        !uses(&reader, INK_ZERO) && !uses(&reader, INK_ONE);
    TRY(fill(&reader, table));
    return settle_doubts(&reader, key, table);
}

static outcome start_table(context *cx, const roster *states, triangle *table) {
    const uint32_t size = states->machine.state_count + 1;
    const size_t pairs = (size_t)size * (size - 1) / 2;
    *table = (triangle){size, NEW_ZEROED(cx, bool, size), NEW_ZEROED(cx, pair_mark, pairs),
                        NEW_ZEROED(cx, place, pairs)};
    return table->listed == NULL || table->marks == NULL || table->places == NULL
               ? out_of_memory(cx)
               : OUTCOME_OK;
}

outcome read_triangle(context *cx, const refinement *key, bytes content, note_list *notes,
                      triangle *table) {
    grid cells;
    list_finding finding;
    TRY(read_grid(cx, content, notes, &cells));
    TRY(start_table(cx, &key->states, table));
    TRY(read_pair_list(cx, key, cells, notes, table, &finding));
    if (finding == LIST_READ) {
        return OUTCOME_OK;
    }
    const outcome done = read_table(cx, key, content, cells, notes, table);
    if (done == OUTCOME_REFUSED && finding == LIST_UNEXPLAINED) {
        return REFUSE(
            cx, "ambiguous-mark", NOWHERE,
            "these pairs may be the marked ones or the equivalent ones; write \"Marked:\" "
            "or \"Equivalent:\" before them");
    }
    return done;
}
