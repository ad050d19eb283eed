#include "grader/read/steps/layouts.h"

typedef struct {
    worksheet *sheet;
    /* For each state and the dead one, the stamp of the last list of labels that held it. */
    uint32_t *seen;
    uint32_t stamp;
    /* The cell of the last column's label. */
    uint32_t last_column;
    pair_frame *found;
} framer;

static bool is_alone_in_cell(piece_row row, uint32_t i) {
    return (i == 0 || row.items[i - 1].column != row.items[i].column) &&
           (i + 1 == row.count || row.items[i + 1].column != row.items[i].column);
}

/* Takes the piece as a label, if it is a state that the current list does not have yet. */
static bool take_label(framer *search, piece_row row, uint32_t i, frame_line *line) {
    const piece *part = &row.items[i];
    if (!names_one_state(part) || search->seen[part->states.states[0].id] == search->stamp) {
        return false;
    }
    search->seen[part->states.states[0].id] = search->stamp;
    *line = (frame_line){part->states.states[0], .index = part->column};
    return true;
}

/* Reads a row as the columns' labels, after any corner cell. Gives 0 if it is no such row. */
static uint32_t take_columns(framer *search, piece_row row, frame_line *columns) {
    uint32_t i = 0;
    const bool has_corner =
        row.count > 0 && !(names_one_state(&row.items[0]) && is_alone_in_cell(row, 0));
    while (has_corner && i < row.count && row.items[i].column == row.items[0].column) {
        i++;
    }
    search->stamp++;
    uint32_t count = 0;
    for (; i < row.count; i++) {
        if (!is_alone_in_cell(row, i) || !take_label(search, row, i, &columns[count++])) {
            return 0;
        }
    }
    return count;
}

/* Marks may be spelt like states, so the row with the most labels is the one, corner or none. */
static uint32_t find_column_row(framer *search) {
    const worksheet *sheet = search->sheet;
    uint32_t best = FSM_NONE;
    uint32_t best_width = 0;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const frame_line *columns = search->found->columns;
        const uint32_t count = take_columns(search, sheet->rows[line], search->found->columns);
        const uint32_t width = count == 0 ? 0 : 2 * count - (columns[0].index == 0 ? 3 : 0) + 2;
        if (width > best_width) {
            best = line;
            best_width = width;
        }
    }
    return best;
}

static bool repeats_row(piece_row row, piece_row labels) {
    bool same = row.count == labels.count;
    for (uint32_t i = 0; same && i < row.count; i++) {
        same = row.items[i].column == labels.items[i].column &&
               strcmp(row.items[i].text, labels.items[i].text) == 0;
    }
    return same && row.count > 0;
}

static bool has_label_at_an_end(piece_row row) {
    return (names_one_state(&row.items[0]) && is_alone_in_cell(row, 0)) ||
           (names_one_state(&row.items[row.count - 1]) && is_alone_in_cell(row, row.count - 1));
}

static outcome refuse_unlabelled(framer *search, const piece *part) {
    if (!part->names_states) {
        return refuse_piece(search->sheet, part);
    }
    return REFUSE(search->sheet->cx, "bad-triangle", part->at,
                  "each row of the table needs a state of its own as its label, all on one side");
}

static bool is_labelled(piece_row row) {
    return row.count > 0 && has_label_at_an_end(row) &&
           (row.count == 1 || row.items[0].column != row.items[1].column);
}

static void add_row(framer *search, uint32_t line) {
    search->found->rows[search->found->row_count++] =
        (frame_line){.index = line, .end = search->sheet->cells.rows[line].cell_count};
}

/* Keeps the rows that are part of the table, and leaves titles and conclusions to the sweep. */
static outcome collect_rows(framer *search, uint32_t column_row) {
    worksheet *sheet = search->sheet;
    const pair_frame *found = search->found;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        if (row.count == 0) {
            continue;
        }
        const piece *last = &row.items[row.count - 1];
        const bool is_below = line > column_row && found->row_count >= found->column_count;
        if (repeats_row(row, sheet->rows[column_row])) {
            claim_states_in(sheet, &sheet->cells.rows[line]);
        } else if (is_labelled(row) && !(is_below && (row.items[0].is_group || last->is_group))) {
            add_row(search, line);
        } else if (!is_below) {
            TRY(after_row(sheet, refuse_unlabelled(search, &row.items[0]), row,
                          found->row_count > 0));
        } else if (last->column > 0 && spells(last->span, MEANS_CROSS)) {
            claim_pieces(sheet, row, ROLE_RIVAL);
        }
    }
    return OUTCOME_OK;
}

typedef enum { SIDE_LEFT, SIDE_RIGHT } side;

/* Labels the rows from one side. Gives the first piece that will not do, or NULL. */
static const piece *take_rows(framer *search, side from) {
    search->stamp++;
    for (uint32_t i = 0; i < search->found->row_count; i++) {
        frame_line *entry = &search->found->rows[i];
        const piece_row row = search->sheet->rows[entry->index];
        const uint32_t at = from == SIDE_LEFT ? 0 : row.count - 1;
        frame_line label;
        if (!take_label(search, row, at, &label)) {
            return &row.items[at];
        }
        const piece *last = &row.items[row.count - 1];
        const bool repeats_label =
            row.count > 1 && state_sets_equal(last->states, row.items[0].states);
        const uint32_t width = search->sheet->cells.rows[entry->index].cell_count;
        entry->state = label.state;
        entry->begin = from == SIDE_LEFT ? label.index + 1 : 0;
        entry->end = from == SIDE_RIGHT || (repeats_label && last->column > search->last_column)
                         ? last->column
                         : width;
    }
    return NULL;
}

/* Each row ends in its own label, which also heads the column under it. */
static bool take_staircase(framer *search) {
    pair_frame *found = search->found;
    for (uint32_t line = 0; line < search->sheet->cells.row_count; line++) {
        const piece_row row = search->sheet->rows[line];
        if (is_labelled(row)) {
            add_row(search, line);
        } else if (looks_like_a_step(row, found->row_count > 0)) {
            return false;
        }
    }
    if (found->row_count < 2 || take_rows(search, SIDE_RIGHT) != NULL) {
        return false;
    }
    for (uint32_t i = 0; i < found->row_count; i++) {
        if (found->rows[i].end != found->rows[0].end + i) {
            return false;
        }
        found->columns[i] = (frame_line){found->rows[i].state, .index = found->rows[i].end};
    }
    found->column_count = found->row_count;
    return true;
}

static outcome label_rows(framer *search) {
    pair_frame *found = search->found;
    search->last_column = found->columns[found->column_count - 1].index;
    bool on_the_right = true;
    for (uint32_t i = 0; i < found->row_count; i++) {
        const piece_row row = search->sheet->rows[found->rows[i].index];
        on_the_right = on_the_right && row.items[row.count - 1].column > search->last_column;
    }
    /* Without a corner cell, labels that start at the margin stand one cell too far left. */
    const bool at_margin = found->columns[0].index == 0;
    if (on_the_right && take_rows(search, SIDE_RIGHT) == NULL && at_margin) {
        return OUTCOME_OK;
    }
    const piece *unfit = take_rows(search, SIDE_LEFT);
    if (unfit == NULL) {
        for (uint32_t i = 0; at_margin && i < found->column_count; i++) {
            found->columns[i].index++;
        }
        return OUTCOME_OK;
    }
    return take_rows(search, SIDE_RIGHT) == NULL ? OUTCOME_OK : refuse_unlabelled(search, unfit);
}

/* A row has its label before its marks, after them, or both. */
static void claim_labels(worksheet *sheet, const pair_frame *found) {
    for (const frame_line *entry = found->rows; entry < found->rows + found->row_count; entry++) {
        const piece_row row = sheet->rows[entry->index];
        if (entry->begin > 0) {
            claim_piece(sheet, &row.items[0], ROLE_READ);
        }
        if (row.items[row.count - 1].column >= entry->end) {
            claim_piece(sheet, &row.items[row.count - 1], ROLE_READ);
        }
    }
}

outcome find_frame(worksheet *sheet, pair_frame *found) {
    context *cx = sheet->cx;
    const size_t size = (size_t)sheet->states->machine.state_count + 1;
    /* take_columns() may look at one label more than there are states. */
    *found = (pair_frame){.rows = NEW(cx, frame_line, sheet->cells.row_count),
                          .columns = NEW(cx, frame_line, size + 1)};
    framer search = {.sheet = sheet, .seen = NEW_ZEROED(cx, uint32_t, size), .found = found};
    if (found->rows == NULL || found->columns == NULL || search.seen == NULL) {
        return out_of_memory(cx);
    }
    if (!take_staircase(&search)) {
        const uint32_t column_row = find_column_row(&search);
        found->row_count = 0;
        if (column_row != FSM_NONE) {
            found->column_count = take_columns(&search, sheet->rows[column_row], found->columns);
            TRY(collect_rows(&search, column_row));
        }
        if (found->row_count == 0) {
            return REFUSE(cx, "bad-triangle", NOWHERE, "no table of pairs was found");
        }
        TRY(label_rows(&search));
    }
    claim_labels(sheet, found);
    return OUTCOME_OK;
}
