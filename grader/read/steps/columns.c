#include "grader/read/steps/columns.h"

#include <stdio.h>

#include "grader/read/steps/keywords.h"
#include "grader/support/slice.h"

enum { MOST_CELLS_TURNED = 1 << 18, MOST_HEADINGS = 1024 };

static const char remark_headings[] = "note notes comment comments remark remarks reason reasons "
                                      "why explanation justification description";
static const char verdict_headings[] = "equivalent equal same answer verdict result";
/* One of these shows that a row holds headings. */
static const char known_headings[] =
    STATE_HEADINGS " step round symbol input output current present next closure blocks partition";

static bool opens_with(const char *heading, const char *words) {
    char first[32];
    (void)snprintf(first, sizeof first, "%.*s", (int)strcspn(heading, " _?:"), heading);
    return first[0] != '\0' && is_keyword(first, words);
}

static bool is_heading(const given_states *states, const char *written, const char *words) {
    return opens_with(written, words) &&
           (states == NULL || given_state_named(states, written, strlen(written)).id == FSM_NONE);
}

/* Sets that were typed without quotes spill over, and then the headings say nothing. */
static bool heads_rows(const grid *cells, uint32_t line) {
    const uint32_t width = cells->rows[line].cell_count;
    for (uint32_t below = line + 1; below < cells->row_count; below++) {
        if (cells->rows[below].cell_count > width) {
            return false;
        }
    }
    return width > 1 && width <= MOST_HEADINGS && line + 1 < cells->row_count;
}

static void drop_empty_ends(grid *cells) {
    uint32_t kept = 0;
    for (uint32_t line = 0; line < cells->row_count; line++) {
        grid_row row = cells->rows[line];
        while (row.cell_count > 0 && row.cells[row.cell_count - 1].text[0] == '\0') {
            row.cell_count--;
        }
        if (row.cell_count > 0) {
            cells->rows[kept++] = row;
        }
    }
    cells->row_count = kept;
}

static outcome move_column(context *cx, uint32_t first_line, uint32_t from, column_end end,
                           grid *cells) {
    const uint32_t width = cells->rows[first_line].cell_count;
    const uint32_t to = end == TO_FRONT ? 0 : width - 1;
    if (from == to || (uint64_t)width * cells->row_count > MOST_CELLS_TURNED) {
        return OUTCOME_OK;
    }
    for (uint32_t line = first_line; line < cells->row_count; line++) {
        grid_row *row = &cells->rows[line];
        cell *moved = NEW(cx, cell, width);
        if (moved == NULL) {
            return out_of_memory(cx);
        }
        for (uint32_t i = 0, next = end == TO_FRONT; i < width; i++) {
            moved[i == from ? to : next++] = cell_of(row, i);
        }
        row->cells = moved;
        row->cell_count = width;
    }
    drop_empty_ends(cells);
    return OUTCOME_OK;
}

/* "next,B,D" is a row with its label, and heads nothing. */
static outcome holds_only_headings(context *cx, const given_states *states, const grid_row *row,
                                   bool *only) {
    name_reader names = {.cx = cx, .states = states};
    *only = states != NULL;
    for (uint32_t i = 0; i < row->cell_count; i++) {
        bool known;
        fsm_state_set set;
        if (states == NULL) {
            *only = *only || opens_with(row->cells[i].text, verdict_headings);
        } else {
            TRY(read_state_names(&names, &row->cells[i], &known, &set));
            *only = *only && set.count == 0;
        }
    }
    return OUTCOME_OK;
}

outcome move_headed_column(context *cx, const given_states *states, const char *words,
                           column_end end, grid *cells) {
    for (uint32_t line = 0; line < cells->row_count && line < LAST_HEADING_ROW; line++) {
        const grid_row *row = &cells->rows[line];
        for (uint32_t i = 0; i < row->cell_count && !row->unplaced; i++) {
            if (is_heading(states, row->cells[i].text, words)) {
                bool heads = true;
                if (end == TO_BACK) {
                    TRY(holds_only_headings(cx, states, row, &heads));
                }
                return heads && heads_rows(cells, line) ? move_column(cx, line, i, end, cells)
                                                        : OUTCOME_OK;
            }
        }
        if (filled_cell_count(row) > 1) {
            break;
        }
    }
    return OUTCOME_OK;
}

outcome state_in_cell(name_reader *names, const cell *written, fsm_state *state) {
    bool known = false;
    fsm_state_set set = {0};
    if (written->text[0] != '\0') {
        TRY(read_state_names(names, written, &known, &set));
    }
    *state = known && set.count == 1 ? set.states[0] : FSM_NO_STATE;
    return OUTCOME_OK;
}

/* A cell with brackets may be a set with a misspelt member, which must not vanish. */
static outcome may_hold_states(name_reader *names, const grid *cells, uint32_t first_line,
                               uint32_t column, bool *holds) {
    *holds = false;
    for (uint32_t line = first_line; line < cells->row_count && !*holds; line++) {
        const cell written = cell_of(&cells->rows[line], column);
        bool known;
        fsm_state_set set;
        TRY(read_state_names(names, &written, &known, &set));
        *holds = set.count > 0 || strpbrk(written.text, "{[(|") != NULL;
    }
    return OUTCOME_OK;
}

static void drop_column(uint32_t first_line, uint32_t column, grid *cells) {
    for (uint32_t line = first_line; line < cells->row_count; line++) {
        grid_row *row = &cells->rows[line];
        if (column < row->cell_count) {
            row->cell_count--;
            memmove(row->cells + column, row->cells + column + 1,
                    (row->cell_count - column) * sizeof(cell));
        }
    }
}

static outcome drop_under_headings(name_reader *names, uint32_t line, note_list *notes,
                                   grid *cells) {
    const grid_row *headings = &cells->rows[line];
    bool is_known = headings->cells[0].text[0] == '\0';
    for (uint32_t i = 0; i < headings->cell_count; i++) {
        is_known = is_known || is_heading(names->states, headings->cells[i].text, known_headings);
    }
    for (uint32_t i = headings->cell_count - 1; i > 0; i--) {
        const cell heading = headings->cells[i];
        bool needed = !is_heading(names->states, heading.text, remark_headings);
        if (needed && is_known && line + 2 < cells->row_count && is_plain_word(heading.text) &&
            !opens_with(heading.text, known_headings) &&
            fsm_alphabet_find(names->states->machine.symbols, heading.text) == FSM_NONE) {
            TRY(may_hold_states(names, cells, line, i, &needed));
            if (!needed) {
                TRY(note_assume(names->cx, notes, "remark-assumed", heading.at,
                                "the column \"%.80s\" was taken for remarks, and not graded",
                                heading.text));
            }
        }
        if (!needed) {
            drop_column(line, i, cells);
        }
    }
    drop_empty_ends(cells);
    return OUTCOME_OK;
}

outcome drop_remark_columns(context *cx, const given_states *states, note_list *notes,
                            grid *cells) {
    name_reader names = {.cx = cx, .states = states};
    uint32_t line = 0;
    while (line < cells->row_count && filled_cell_count(&cells->rows[line]) < 2) {
        line++;
    }
    if (line == cells->row_count || cells->rows[line].unplaced || !heads_rows(cells, line)) {
        return OUTCOME_OK;
    }
    return drop_under_headings(&names, line, notes, cells);
}

outcome grid_turned(context *cx, grid cells, grid *turned) {
    uint32_t width = 0;
    for (uint32_t line = 0; line < cells.row_count; line++) {
        width = cells.rows[line].cell_count > width ? cells.rows[line].cell_count : width;
    }
    *turned = (grid){0};
    if ((uint64_t)width * cells.row_count > MOST_CELLS_TURNED) {
        return OUTCOME_OK;
    }
    grid_row *rows = NEW(cx, grid_row, width);
    cell *all = NEW(cx, cell, (size_t)width * cells.row_count);
    if (rows == NULL || all == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t column = 0; column < width; column++) {
        rows[column] = (grid_row){.cell_count = cells.row_count,
                                  .cells = all + (size_t)column * cells.row_count};
        for (uint32_t line = 0; line < cells.row_count; line++) {
            rows[column].cells[line] = cell_of(&cells.rows[line], column);
        }
    }
    *turned = (grid){.row_count = width, .rows = rows};
    drop_empty_ends(turned);
    return OUTCOME_OK;
}
