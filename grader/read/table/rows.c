/* The body of a table with a row for each state. */
#include "grader/read/table/flags.h"
#include "grader/read/table/frame.h"
#include "grader/read/table/stages.h"

typedef struct {
    table_frame parts;
    /* What the cells name. Gathered only if a row is in doubt. */
    name_pool targets;
    bool targets_known;
    /* The header names states, and the cells hold symbols. */
    bool is_matrix;
    /* For each row of the draft, what the columns of marks say, apart from what its label says. */
    state_marks *in_columns;
    /* A column of yes and no has something in it, so it speaks of every state. */
    state_marks has_flags;
} body_reader;

static name_pool *targets_of(body_reader *reader) {
    const table_frame *parts = &reader->parts;
    if (reader->targets_known) {
        return &reader->targets;
    }
    for (uint32_t r = 0; r < parts->body.row_count; r++) {
        const grid_row *row = &parts->body.rows[r];
        for (uint32_t c = parts->label_column + 1; c < row->cell_count; c++) {
            pool_add_members(&reader->targets, text_of(row->cells[c]));
        }
    }
    pool_add_declared(&reader->targets, DECLARES_START, DECLARES_DEAD);
    reader->targets_known = true;
    return &reader->targets;
}

static bool is_a_target(body_reader *reader, bytes label) {
    return pool_mentioned(targets_of(reader), label);
}

/* Three words with no comma between them, which a set such as {q0, q1} does not have. */
static bool is_sentence(bytes written) {
    size_t gaps = 0;
    for (size_t i = 1; i + 2 < written.length; i++) {
        gaps += written.data[i] == ' ' && !is_among(written.data[i - 1], ",{[( ") &&
                is_letter(written.data[i + 1]) && is_lower(written.data[i + 2]);
    }
    return gaps >= 2;
}

static bool holds_a_move(table_frame *parts, const grid_row *row) {
    for (uint32_t c = parts->label_column + 1; c < row->cell_count; c++) {
        const bytes written = text_of(row->cells[c]);
        if (written.length > 0 &&
            (is_no_move(written) || pool_mentioned(&parts->labels, written))) {
            return true;
        }
    }
    return false;
}

/* An empty line or a remark lies between the last state's row and this label. */
static bool is_below_a_gap(const table_draft *table, cell label) {
    return table->row_count > 1 &&
           label.at.line > table->rows[table->row_count - 1].label.at.line + 1;
}

/* "Thanks!", "* = final" or "Note: q2 is dead, so it loops". */
static bool is_remark(body_reader *reader, const grid_row *row) {
    table_frame *parts = &reader->parts;
    const bool beside = parts->label_column > 0 && row->cell_count <= parts->label_column;
    const marked_name split = split_marks(
        text_of(beside ? row->cells[row->cell_count - 1] : row->cells[parts->label_column]));
    const bytes name = split.name;
    const bool wordy =
        opening_bracket(name) == 0 && (slice_holds(name, " ") || is_among(slice_last(name), ":!."));
    if (row->prose || (filled_cell_count(row) == 1 && is_sentence(name))) {
        return !pool_holds(targets_of(reader), name) && parts->width > 1;
    }
    if (beside) {
        return wordy || name.length > 2;
    }
    if (filled_cell_count(row) == 1 && name.length > 0) {
        const bool formal =
            is_marked(split.marks) || slice_characters(name) <= 2 || is_digit(slice_last(name)) ||
            opening_bracket(name) > 0 || parts->width == 1 || is_lower(name.data[0]) ||
            spells(name, MEANS_DEAD) || row + 1 < parts->body.rows + parts->body.row_count;
        return (wordy || !formal) && !is_a_target(reader, name);
    }
    /* A sentence or a trace that was split at its spaces. */
    const uint32_t headed = parts->header.rows[parts->header.row_count - 1].cell_count;
    const bool misfit =
        row->cell_count != parts->width || (row->cell_count > headed && slice_last(name) == ':');
    if (is_below_a_gap(parts->table, cell_of(row, parts->label_column)) && row->unplaced &&
        row->cell_count > headed && !is_marked(split.marks)) {
        return true;
    }
    const bool sentence = row->unplaced && misfit && name.length > 2 &&
                          !is_digit(slice_last(name)) && opening_bracket(name) == 0 &&
                          !is_marked(split.marks);
    return (sentence || (wordy && !is_marked(split.marks) && !holds_a_move(parts, row))) &&
           !reader->is_matrix && !is_a_target(reader, name);
}

static bool repeats_header(body_reader *reader, const grid_row *row) {
    table_frame *parts = &reader->parts;
    const grid_row *header = &parts->header.rows[0];
    const cell label = cell_of(row, parts->label_column);
    if (row->cell_count < 2 ||
        (!is_blank(label) && strcmp(label.text, cell_of(header, parts->label_column).text) != 0 &&
         !is_corner_heading(text_of(label)))) {
        return false;
    }
    if (is_blank(label)) {
        return !holds_a_move(parts, row) && !is_blank(row->cells[1]) &&
               strcmp(row->cells[1].text, cell_of(header, 1).text) == 0;
    }
    return !is_a_target(reader, text_of(label)) &&
           (!holds_a_move(parts, row) || strcmp(row->cells[1].text, cell_of(header, 1).text) == 0);
}

static outcome add_move(body_reader *reader, const grid_row *row, uint32_t c) {
    table_draft *table = reader->parts.table;
    const table_column *column = &reader->parts.columns[c];
    draft_move move = {.target = row->cells[c], .heading = column->heading};
    if (reader->is_matrix) {
        if (is_no_move(text_of(move.target)) && !is_expected_symbol(table, text_of(move.target))) {
            return OUTCOME_OK;
        }
        move = (draft_move){.target = column->symbol, .heading = (uint32_t)table->heading_count};
        TRY(draft_add_heading(table, row->cells[c]));
    } else if (column->output_column != FSM_NONE) {
        move.output = cell_of(row, column->output_column);
    }
    return draft_add_move(table, move);
}

static outcome refuse_unheaded(const table_frame *parts, const grid_row *row, uint32_t c) {
    context *cx = parts->table->cx;
    const cell written = row->cells[c];
    if (c >= parts->header.rows[parts->header.row_count - 1].cell_count &&
        parts->table->layout == STATES_DOWN) {
        return REFUSE(cx, "too-many-cells", written.at,
                      "this row has more cells than the header has columns; %s, and give each "
                      "column a heading",
                      parts->table->hints.form == FORM_MEALY
                          ? "write each move as state/output, as in q1/0"
                          : "put a set of states in braces or quotes, as {q0,q1}");
    }
    return REFUSE(cx, "no-heading", written.at,
                  "\"%.*s\" has no heading to say what it is; name its input symbol, or write eps "
                  "for ε-moves",
                  SLICE_ARGUMENTS(text_of(written)));
}

/* Past an empty column, or a sentence: either way it is no move that slid out of its column. */
static bool stands_beside_table(const table_frame *parts, cell written) {
    const grid_row *header = &parts->header.rows[parts->header.row_count - 1];
    const uint32_t last = header->cells[header->cell_count - 1].at.column;
    return parts->table->layout == STATES_DOWN && written.at.column > last &&
           (written.at.column > last + 1 || is_sentence(text_of(written)));
}

static outcome read_remark(table_draft *table, const draft_row *state, cell written) {
    bool only_marks = false;
    TRY(heed_remark(table, state, written, &only_marks));
    claim_filled(table, written,
                 only_marks || is_no_move(text_of(written)) ? ROLE_READ : ROLE_EXTRA_COLUMN);
    return OUTCOME_OK;
}

static outcome read_cell(body_reader *reader, const grid_row *row, uint32_t c) {
    table_draft *table = reader->parts.table;
    const table_column *column = &reader->parts.columns[c];
    draft_row *state = &table->rows[table->row_count - 1];
    state_marks *marks = &reader->in_columns[table->row_count - 1];
    const cell written = row->cells[c];
    claim_filled(table, written, ROLE_READ);
    switch (column->role) {
    case COLUMN_MOVES:
        return add_move(reader, row, c);
    case COLUMN_STATE_OUTPUTS:
        state->output = written;
        return OUTCOME_OK;
    case COLUMN_START_FLAGS:
    case COLUMN_FINAL_FLAGS: {
        const state_marks meant = {column->role == COLUMN_START_FLAGS,
                                   column->role == COLUMN_FINAL_FLAGS};
        add_marks(&reader->has_flags, meant);
        return read_flag(table, written, meant, column->style, marks);
    }
    case COLUMN_START_LIST:
        return draft_declare(table, DECLARES_START, written, STATED);
    case COLUMN_FINAL_LIST:
        return draft_declare(table, DECLARES_FINAL, written, STATED);
    case COLUMN_IGNORED:
        return read_remark(table, state, written);
    case COLUMN_MARKS:
        if (is_no_move(text_of(written)) || spells(text_of(written), MEANS_NO) ||
            read_lone_marks(text_of(written), marks)) {
            return OUTCOME_OK;
        }
        return REFUSE(table->cx, "bad-mark", written.at,
                      "\"%.*s\" is not a mark; write -> for the start state and * for a final one",
                      SLICE_ARGUMENTS(text_of(written)));
    case COLUMN_ALIASES: {
        const marked_name split = split_marks(text_of(written));
        add_marks(&state->marks, split.marks);
        /* Another name is a word or a set. More than that may say something of the state. */
        if (opening_bracket(split.name) == 0 && slice_holds(split.name, " ") &&
            !slice_holds(split.name, ",")) {
            claim_filled(table, written, ROLE_EXTRA_COLUMN);
        }
        return slice_copy(table->cx, split.name, &state->alias);
    }
    case COLUMN_UNHEADED:
        if (stands_beside_table(&reader->parts, written)) {
            claim_filled(table, written, ROLE_EXTRA_COLUMN);
            return OUTCOME_OK;
        }
        return is_no_move(text_of(written)) && c < reader->parts.label_column
                   ? OUTCOME_OK
                   : refuse_unheaded(&reader->parts, row, c);
    default:
        return OUTCOME_OK;
    }
}

/* Cells that slid right, past the header, would otherwise be read under the wrong symbols. */
static outcome check_width(const table_frame *parts, const grid_row *row) {
    const uint32_t last = row->cell_count - 1;
    const table_column *column = &parts->columns[last];
    if (column->role == COLUMN_MARKS && column->word.text == NULL && last > parts->label_column) {
        return refuse_unheaded(parts, row, last);
    }
    if (row->unplaced && last > parts->label_column && last + 1 < parts->width &&
        parts->columns[last + 1].role != COLUMN_MARKS &&
        parts->columns[last + 1].role != COLUMN_UNHEADED) {
        return REFUSE(parts->table->cx, "too-few-cells", cell_of(row, last + 1).at,
                      "it is not clear which cell of this row is blank; write - for no move");
    }
    return OUTCOME_OK;
}

/* In "q0,q0,q1,q2," under three symbols, a set without braces may have pushed out a blank. */
static outcome note_pushed_cells(const table_frame *parts) {
    table_draft *table = parts->table;
    const uint32_t width = parts->header.rows[parts->header.row_count - 1].written_count;
    const grid_row *longer = NULL;
    bool all_longer = true;
    for (uint32_t r = parts->body.row_count; r-- > 0;) {
        const grid_row *row = &parts->body.rows[r];
        all_longer &= row->written_count > width;
        const bool pushed = row->written_count > width && row->cell_count <= width &&
                            filled_cell_count(row) > 2 && row->written_count > row->cell_count;
        if (pushed) {
            longer = row;
        }
    }
    if (longer == NULL || all_longer || width == 0) {
        return OUTCOME_OK;
    }
    return ASSUME(table, "cells-assumed", (place){longer->cells[0].at.line, longer->written_count},
                  "this row has more cells than the header, and the empty last one is left "
                  "out; if two cells are one set, put it in braces, as {q0,q1}");
}

static outcome read_row(body_reader *reader, const grid_row *row, uint32_t output_column) {
    table_draft *table = reader->parts.table;
    const cell label = cell_of(row, reader->parts.label_column);
    if (repeats_header(reader, row)) {
        return REFUSE(
            table->cx, "two-tables", label.at,
            "a second table seems to start here; hand in only the one that is the answer");
    }
    if (is_remark(reader, row)) {
        claim_row(&table->book, row, ROLE_REMARK);
        return OUTCOME_OK;
    }
    TRY(draft_add_row(table, label));
    TRY(check_width(&reader->parts, row));
    if (output_column != FSM_NONE) {
        table->rows[table->row_count - 1].output = cell_of(row, output_column);
    }
    for (uint32_t c = 0; c < row->cell_count; c++) {
        if (!is_blank(row->cells[c])) {
            TRY(read_cell(reader, row, c));
        }
    }
    return OUTCOME_OK;
}

/* Labels and columns may both mark states. Where both do, they should agree. */
static outcome add_marks_of_columns(const body_reader *reader) {
    table_draft *table = reader->parts.table;
    state_marks in_labels = {0};
    for (size_t r = 0; r < table->row_count; r++) {
        add_marks(&in_labels, table->rows[r].marks);
    }
    for (size_t r = 0; r < table->row_count; r++) {
        draft_row *row = &table->rows[r];
        const state_marks said = reader->in_columns[r];
        const bool start_differs = in_labels.start && said.start != row->marks.start &&
                                   (said.start || reader->has_flags.start);
        const bool final_differs = in_labels.final && said.final != row->marks.final &&
                                   (said.final || reader->has_flags.final);
        if (start_differs || final_differs) {
            TRY(DISPUTE(table, row->label.at,
                        "the marks beside the names and the column of marks disagree on whether "
                        "\"%.*s\" is a %s state; it is read as one",
                        SLICE_ARGUMENTS(text_of(row->label)), final_differs ? "final" : "start"));
        }
        add_marks(&row->marks, said);
    }
    return OUTCOME_OK;
}

static bool is_matrix(table_frame *parts) {
    const table_draft *table = parts->table;
    bool beyond_alphabet = false;
    for (size_t i = 0; i < table->heading_count; i++) {
        if (!pool_holds(&parts->labels, text_of(table->headings[i]))) {
            return false;
        }
        beyond_alphabet |= !is_expected_symbol(table, text_of(table->headings[i]));
    }
    size_t filled = 0;
    size_t states = 0;
    size_t symbols = 0;
    for (const grid_row *row = parts->body.rows; row < parts->body.rows + parts->body.row_count;
         row++) {
        for (uint32_t c = 0; c < row->cell_count; c++) {
            bytes written = text_of(row->cells[c]);
            bytes first;
            if (parts->columns[c].role == COLUMN_MOVES && !is_no_move(written)) {
                filled++;
                states += pool_mentioned(&parts->labels, written);
                symbols += next_member(&written, &first) && is_expected_symbol(table, first);
            }
        }
    }
    return filled > 0 && beyond_alphabet && (states == 0 || symbols == filled);
}

outcome draft_state_rows(table_draft *table, const grid *cells) {
    body_reader reader = {.parts.table = table, .targets = pool_start(table)};
    table_frame *parts = &reader.parts;
    grid labelled;
    grid down;
    TRY(with_label_cells(table, cells, &labelled));
    TRY(orient(table, &labelled, &down, &parts->label_column));
    reader.in_columns = NEW_ZEROED(table->cx, state_marks, down.row_count);
    if (reader.in_columns == NULL) {
        return out_of_memory(table->cx);
    }
    parts->labels = pool_of_column(table, &down, parts->label_column);
    TRY(find_header(parts, &down));
    parts->labels = pool_of_column(table, &parts->body, parts->label_column);
    TRY(read_columns(parts));
    reader.is_matrix = is_matrix(parts);
    if (reader.is_matrix) {
        table->layout = EDGE_LIST;
        table->heading_count = 0;
        table->is_implausible = false;
    }
    uint32_t output_column = FSM_NONE;
    for (uint32_t c = 0; c < parts->width; c++) {
        output_column = parts->columns[c].role == COLUMN_STATE_OUTPUTS ? c : output_column;
    }
    for (uint32_t r = 0; r < parts->body.row_count; r++) {
        TRY(read_row(&reader, &parts->body.rows[r], output_column));
    }
    TRY(add_marks_of_columns(&reader));
    return note_pushed_cells(parts);
}
