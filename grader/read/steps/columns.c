/* Arranges the view of a step answer's cells, before they are cut into pieces. */
#include "grader/read/steps/layouts.h"

enum { MOST_CELLS_MOVED = 1 << 18, MOST_HEADINGS = 1024 };

#define KNOWN_HEADINGS                                                                             \
    ANY_OF(MEANS_STATE, MEANS_ROUND, MEANS_INPUT, MEANS_OUTPUT, MEANS_SOURCE, MEANS_TARGET,        \
           MEANS_CLOSURE, MEANS_BLOCK, MEANS_PARTITION)

static bool is_heading(const worksheet *sheet, const char *written, meaning_list meant) {
    return spells_any((bytes){written, strcspn(written, " _?:")}, meant) &&
           given_state_named(sheet->states, written, strlen(written)).id == FSM_NONE;
}

/* Sets that were typed without quotes spill over, and then the headings say nothing. */
static bool heads_rows(const grid *cells, uint32_t line) {
    const uint32_t width = cells->rows[line].cell_count;
    const grid below = rows_from(cells, line + 1);
    return !cells->rows[line].unplaced && width > 1 && width <= MOST_HEADINGS &&
           below.row_count > 0 && grid_width(&below) <= width &&
           (uint64_t)width * cells->row_count <= MOST_CELLS_MOVED;
}

/* From `first_line` down, the view has these columns only, in this order. */
static outcome show_columns(worksheet *sheet, uint32_t first_line, const uint32_t *order,
                            uint32_t count) {
    uint32_t kept = first_line;
    for (uint32_t line = first_line; line < sheet->cells.row_count; line++) {
        grid_row row = sheet->cells.rows[line];
        row.cell_count = 0;
        row.cells = NEW(sheet->cx, cell, count);
        if (row.cells == NULL) {
            return out_of_memory(sheet->cx);
        }
        for (uint32_t i = 0; i < count; i++) {
            row.cells[i] = cell_of(&sheet->cells.rows[line], order[i]);
            row.cell_count = row.cells[i].text[0] != '\0' ? i + 1 : row.cell_count;
        }
        if (row.cell_count > 0) {
            sheet->cells.rows[kept++] = row;
        }
    }
    sheet->cells.row_count = kept;
    return OUTCOME_OK;
}

static outcome move_column(worksheet *sheet, uint32_t line, uint32_t from, column_end end) {
    const grid_row *headings = &sheet->cells.rows[line];
    const uint32_t to = end == TO_FRONT ? 0 : headings->cell_count - 1;
    uint32_t order[MOST_HEADINGS] = {0};
    for (uint32_t i = 0, next = end == TO_FRONT; i < headings->cell_count; i++) {
        /* "next,B,D" is a row with its label, and heads nothing. */
        if (from == to || (end == TO_BACK && piece_of_cell(sheet, headings, i).states.count > 0)) {
            return OUTCOME_OK;
        }
        order[i == from ? to : next++] = i;
    }
    return show_columns(sheet, line, order, headings->cell_count);
}

outcome move_headed_column(worksheet *sheet, meaning_list heading, column_end end) {
    for (uint32_t line = 0; line < sheet->cells.row_count && line < LAST_HEADING_ROW; line++) {
        const grid_row *row = &sheet->cells.rows[line];
        for (uint32_t i = 0; i < row->cell_count && !row->unplaced; i++) {
            if (is_heading(sheet, row->cells[i].text, heading)) {
                return heads_rows(&sheet->cells, line) ? move_column(sheet, line, i, end)
                                                       : OUTCOME_OK;
            }
        }
        if (filled_cell_count(row) > 1) {
            break;
        }
    }
    return OUTCOME_OK;
}

/* A cell with brackets may be a set with a misspelt member, which must not vanish. */
static bool is_unexplained(worksheet *sheet, uint32_t first_line, uint32_t column, bool is_trace) {
    const piece heading = piece_of_cell(sheet, &sheet->cells.rows[first_line], column);
    bool unexplained = first_line + 2 < sheet->cells.row_count && is_plain_word(heading.span) &&
                       !is_heading(sheet, heading.text, KNOWN_HEADINGS) &&
                       !(is_trace && is_heading(sheet, heading.text, ANY_OF(MEANS_PART_OF_WORD))) &&
                       fsm_alphabet_find(sheet->states->machine.symbols, heading.text) == FSM_NONE;
    for (uint32_t line = first_line; line < sheet->cells.row_count && unexplained; line++) {
        const piece written = piece_of_cell(sheet, &sheet->cells.rows[line], column);
        unexplained = written.states.count == 0 && strpbrk(written.text, "{[(|") == NULL;
    }
    return unexplained;
}

static outcome drop_remark_columns(worksheet *sheet, bool is_trace) {
    uint32_t line = 0;
    while (line < sheet->cells.row_count && filled_cell_count(&sheet->cells.rows[line]) < 2) {
        line++;
    }
    if (line == sheet->cells.row_count || !heads_rows(&sheet->cells, line)) {
        return OUTCOME_OK;
    }
    const grid_row *headings = &sheet->cells.rows[line];
    bool are_headings = headings->cells[0].text[0] == '\0';
    for (uint32_t i = 0; i < headings->cell_count; i++) {
        const char *heading = headings->cells[i].text;
        are_headings =
            are_headings || (strlen(heading) > 1 && is_heading(sheet, heading, KNOWN_HEADINGS));
    }
    uint32_t order[MOST_HEADINGS] = {0};
    uint32_t kept = 1;
    for (uint32_t i = 1; i < headings->cell_count; i++) {
        const char *heading = headings->cells[i].text;
        if (is_heading(sheet, heading, ANY_OF(MEANS_REMARK, MEANS_REASON))) {
            continue;
        }
        if (are_headings && is_unexplained(sheet, line, i, is_trace)) {
            claim_span(&sheet->book, slice_of(heading), ROLE_EXTRA_COLUMN);
        } else {
            order[kept++] = i;
        }
    }
    return kept < headings->cell_count ? show_columns(sheet, line, order, kept) : OUTCOME_OK;
}

outcome cut_headed_columns(worksheet *sheet, meaning_list heading, column_end end) {
    TRY(move_headed_column(sheet, heading, end));
    TRY(drop_remark_columns(sheet, end == TO_BACK));
    return worksheet_cut(sheet);
}

outcome grid_turned(context *cx, grid cells, grid *turned) {
    *turned = (grid){0};
    const bool fits = (uint64_t)grid_width(&cells) * cells.row_count <= MOST_CELLS_MOVED;
    const outcome done = fits ? grid_transposed(cx, &cells, turned) : OUTCOME_OK;
    return done == OUTCOME_OVER_LIMIT ? OUTCOME_OK : done;
}

/* The labels under a table that is drawn with bars have none between them, and so are one cell. */
static bool is_row_of_labels(worksheet *sheet, const grid_row *row) {
    const char *last = row->cells[row->cell_count - 1].text;
    return filled_cell_count(row) == 1 && strchr(last, ' ') != NULL &&
           strpbrk(last, ",{[(=") == NULL &&
           piece_of_cell(sheet, row, row->cell_count - 1).states.count > 1;
}

/* A line of the table has a label at one end. A title would blot out the gaps between columns. */
static bool is_table_line(worksheet *sheet, const grid_row *row) {
    const piece first = piece_of_cell(sheet, row, row->cells[0].text[0] == '\0');
    const piece last = piece_of_cell(sheet, row, row->cell_count - 1);
    const bool is_title = row->cell_count == 2 && spells(first.span, MEANS_TITLE);
    return names_one_state(&first) || (names_one_state(&last) && !is_title) ||
           is_row_of_labels(sheet, row);
}

outcome open_sparse_table(context *cx, const given_states *states, step_answer answer,
                          const grid *cells, worksheet *sheet, place *misaligned) {
    TRY(worksheet_open(cx, states, answer, cells, sheet));
    const bool has_bars = cells->source.length > 0 && slice_holds(cells->source, "|");
    *misaligned = NOWHERE;
    for (uint32_t line = cells->row_count; line-- > 0;) {
        const grid_row *row = &sheet->plain.rows[line];
        if (row->unplaced || (has_bars && is_row_of_labels(sheet, row))) {
            *misaligned = row->cells[0].at;
        }
    }
    if (misaligned->line == 0) {
        return OUTCOME_OK;
    }
    bool *chosen = NEW(cx, bool, cells->row_count);
    for (uint32_t line = 0; chosen != NULL && line < cells->row_count; line++) {
        chosen[line] = is_table_line(sheet, &sheet->plain.rows[line]);
    }
    if (chosen == NULL) {
        return out_of_memory(cx);
    }
    grid placed;
    bool lined_up;
    TRY(grid_by_position(cx, cells, chosen, &placed, &lined_up));
    *misaligned = lined_up ? NOWHERE : *misaligned;
    return worksheet_open(cx, states, answer, &placed, sheet);
}

outcome note_misaligned(worksheet *sheet, place misaligned) {
    return misaligned.line == 0
               ? OUTCOME_OK
               : note_assume(sheet->cx, sheet->notes, "columns-assumed", misaligned,
                             "the columns do not line up, so each row's cells were taken in order");
}
