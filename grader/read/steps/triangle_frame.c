#include "grader/read/steps/triangle_frame.h"

#include <string.h>

typedef struct {
    worksheet *sheet;
    /* For each state and the dead one, the stamp of the last list of labels that held it. */
    uint32_t *seen;
    uint32_t stamp;
    /* The cell of the last column's label. */
    uint32_t last_column;
    frame *found;
} framer;

static bool is_alone_in_cell(piece_row row, uint32_t i) {
    return (i == 0 || row.items[i - 1].cell_index != row.items[i].cell_index) &&
           (i + 1 == row.count || row.items[i + 1].cell_index != row.items[i].cell_index);
}

/* Takes the piece as a label, if it is a state that the current list does not have yet. */
static bool take_label(framer *search, piece_row row, uint32_t i, frame_line *line) {
    const piece *part = &row.items[i];
    if (!names_one_state(part) || search->seen[part->states.states[0].id] == search->stamp) {
        return false;
    }
    search->seen[part->states.states[0].id] = search->stamp;
    *line = (frame_line){part->states.states[0], part->cell_index};
    return true;
}

/* Reads a row as the columns' labels, after any corner cell. Gives 0 if it is no such row. */
static uint32_t take_columns(framer *search, piece_row row, frame_line *columns) {
    uint32_t i = 0;
    const bool has_corner =
        row.count > 0 && !(names_one_state(&row.items[0]) && is_alone_in_cell(row, 0));
    while (has_corner && i < row.count && row.items[i].cell_index == row.items[0].cell_index) {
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
        same = row.items[i].cell_index == labels.items[i].cell_index &&
               strcmp(row.items[i].written.text, labels.items[i].written.text) == 0;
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
    return REFUSE(search->sheet->names.cx, "bad-triangle", part->written.at,
                  "each row of the table needs a state of its own as its label, all on one side");
}

/* Keeps the rows that are part of the table, and passes over titles and remarks. */
static outcome collect_rows(framer *search, uint32_t column_row) {
    worksheet *sheet = search->sheet;
    frame *found = search->found;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->rows[line];
        if (row.count == 0 ||
            (column_row != FSM_NONE && repeats_row(row, sheet->rows[column_row]))) {
            continue;
        }
        const bool is_text = row.count > 1 && row.items[0].cell_index == row.items[1].cell_index;
        const bool is_below =
            column_row != FSM_NONE && line > column_row && found->row_count >= found->column_count;
        const bool is_set = row.items[0].is_group || row.items[row.count - 1].is_group;
        if (is_below && (is_text || is_set || !has_label_at_an_end(row))) {
            TRY(note_passed_over(sheet, row.items[0].written.at, "this line"));
        } else if (has_label_at_an_end(row) && !is_text) {
            found->rows[found->row_count++] =
                (frame_row){.line.index = line, .end = sheet->cells.rows[line].cell_count};
        } else if (refuse_unlabelled(search, &row.items[0]) == OUTCOME_FAILED) {
            return OUTCOME_FAILED;
        } else {
            TRY(skip_unless_data(sheet, row, found->row_count > 0));
        }
    }
    return OUTCOME_OK;
}

typedef enum { SIDE_LEFT, SIDE_RIGHT } side;

/* Labels the rows from one side. Gives the first piece that will not do, or NULL. */
static const piece *take_rows(framer *search, side from) {
    search->stamp++;
    for (uint32_t i = 0; i < search->found->row_count; i++) {
        frame_row *entry = &search->found->rows[i];
        const piece_row row = search->sheet->rows[entry->line.index];
        const uint32_t at = from == SIDE_LEFT ? 0 : row.count - 1;
        frame_line label;
        if (!take_label(search, row, at, &label)) {
            return &row.items[at];
        }
        const piece *last = &row.items[row.count - 1];
        const bool repeats_label =
            row.count > 1 && state_sets_equal(last->states, row.items[0].states);
        const uint32_t width = search->sheet->cells.rows[entry->line.index].cell_count;
        entry->line.state = label.state;
        entry->begin = from == SIDE_LEFT ? label.index + 1 : 0;
        entry->end = from == SIDE_RIGHT || (repeats_label && last->cell_index > search->last_column)
                         ? last->cell_index
                         : width;
    }
    return NULL;
}

/* Each row ends in its own label, which also heads the column under it. */
static bool take_staircase(framer *search) {
    frame *found = search->found;
    if (found->row_count < 2 || take_rows(search, SIDE_RIGHT) != NULL) {
        return false;
    }
    for (uint32_t i = 0; i < found->row_count; i++) {
        if (found->rows[i].end != found->rows[0].end + i) {
            return false;
        }
        found->columns[i] = (frame_line){found->rows[i].line.state, found->rows[i].end};
    }
    found->column_count = found->row_count;
    return true;
}

static outcome label_rows(framer *search) {
    frame *found = search->found;
    search->last_column = found->columns[found->column_count - 1].index;
    bool on_the_right = true;
    for (uint32_t i = 0; i < found->row_count; i++) {
        const piece_row row = search->sheet->rows[found->rows[i].line.index];
        on_the_right = on_the_right && row.items[row.count - 1].cell_index > search->last_column;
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

static outcome refuse_frame(context *cx) {
    return REFUSE(cx, "bad-triangle", NOWHERE,
                  "no table of pairs was found; label each row with a state of the given machine, "
                  "and label the columns in a row above or below");
}

outcome find_frame(worksheet *sheet, frame *found) {
    context *cx = sheet->names.cx;
    const size_t size = (size_t)sheet->names.states->machine.state_count + 1;
    /* take_columns() may look at one label more than there are states. */
    *found = (frame){.rows = NEW(cx, frame_row, sheet->cells.row_count),
                     .columns = NEW(cx, frame_line, size + 1)};
    framer search = {.sheet = sheet, .seen = NEW_ZEROED(cx, uint32_t, size), .found = found};
    if (found->rows == NULL || found->columns == NULL || search.seen == NULL) {
        return out_of_memory(cx);
    }
    const outcome collected = collect_rows(&search, FSM_NONE);
    if (collected == OUTCOME_FAILED || (collected == OUTCOME_OK && take_staircase(&search))) {
        return collected;
    }
    const uint32_t column_row = find_column_row(&search);
    if (column_row == FSM_NONE) {
        return refuse_frame(cx);
    }
    found->column_count = take_columns(&search, sheet->rows[column_row], found->columns);
    found->row_count = 0;
    TRY(collect_rows(&search, column_row));
    return found->row_count == 0 ? refuse_frame(cx) : label_rows(&search);
}
