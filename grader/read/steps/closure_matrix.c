#include "grader/read/steps/layouts.h"

typedef struct {
    worksheet *sheet;
    uint32_t state_count;
    uint32_t heading_line;
    /* For each state, the cell of a row that is in its column. */
    uint32_t *column_of;
    /* A cross says yes, unless something else does. */
    bool crosses_deny;
} matrix;

static sign sign_in(const char *written) {
    const bytes whole = slice_of(written);
    if (spells(whole, MEANS_MEMBER)) {
        return SIGN_YES;
    }
    const bool denies = spells(whole, MEANS_RING) || slice_is(whole, "∉") || slice_is(whole, "∅");
    return denies ? SIGN_NO : sign_spelt(written);
}

static bool affirms(sign sort) {
    return is_high(sort) || sort == SIGN_TICK;
}

/* Every state heads one column. Labels that start at the margin lack their corner cell. */
static bool take_headings(matrix *table, const grid_row *headings) {
    const uint32_t shift = headings->cell_count == table->state_count;
    uint32_t taken = 0;
    memset(table->column_of, 0, table->state_count * sizeof *table->column_of);
    for (uint32_t i = 1 - shift; i < headings->cell_count; i++) {
        const fsm_state state = state_of(piece_of_cell(table->sheet, headings, i));
        if (state.id != FSM_NONE) {
            if (table->column_of[state.id] != 0) {
                return false;
            }
            table->column_of[state.id] = i + shift;
            taken++;
        }
    }
    return taken == table->state_count;
}

/* "0,0,1" over "1,1" lists the states 0 and 1, so marks must be unlike states under such a row. */
static bool holds_only_signs(matrix *table) {
    worksheet *sheet = table->sheet;
    const grid_row *headings = &sheet->cells.rows[table->heading_line];
    const bool corner_is_state = state_of(piece_of_cell(sheet, headings, 0)).id != FSM_NONE;
    bool has_row = false;
    table->crosses_deny = false;
    for (const grid_row *row = headings + 1; row < sheet->cells.rows + sheet->cells.row_count;
         row++) {
        const bool is_labelled = state_of(piece_of_cell(sheet, row, 0)).id != FSM_NONE;
        has_row = has_row || (is_labelled && row->cell_count > 1);
        for (uint32_t id = 0; is_labelled && id < table->state_count; id++) {
            const char *written = cell_of(row, table->column_of[id]).text;
            const sign sort = sign_in(written);
            if (sort == SIGN_EQUAL || (sort == SIGN_NONE && written[0] != '\0') ||
                (corner_is_state &&
                 state_of(piece_of_cell(sheet, row, table->column_of[id])).id != FSM_NONE)) {
                return false;
            }
            table->crosses_deny = table->crosses_deny || affirms(sort);
        }
    }
    return has_row;
}

static outcome read_row(matrix *table, const grid_row *row, written_closure *closures) {
    worksheet *sheet = table->sheet;
    const piece label = piece_of_cell(sheet, row, 0);
    const fsm_state state = state_of(label);
    if (state.id == FSM_NONE) {
        const bool is_marked = affirms(sign_in(row->cells[row->cell_count - 1].text));
        return is_marked && row->cell_count > 2 ? refuse_piece(sheet, &label) : OUTCOME_OK;
    }
    if (closures[state.id].given) {
        return REFUSE(sheet->cx, "repeated-state", label.at,
                      "state \"%.80s\" already has a row, on line %u; keep one of them",
                      given_state_name(sheet->states, state), closures[state.id].at.line);
    }
    fsm_state *members = NEW(sheet->cx, fsm_state, table->state_count);
    if (members == NULL) {
        return out_of_memory(sheet->cx);
    }
    uint32_t size = 0;
    for (uint32_t id = 0; id < table->state_count; id++) {
        const char *written = cell_of(row, table->column_of[id]).text;
        const sign sort = sign_in(written);
        claim_span(&sheet->book, slice_of(written), ROLE_READ);
        if (affirms(sort) || (sort == SIGN_CROSS && !table->crosses_deny)) {
            members[size++] = (fsm_state){id};
        }
    }
    claim_piece(sheet, &label, ROLE_READ);
    closures[state.id] = (written_closure){true, label.at, {size, members}};
    return OUTCOME_OK;
}

outcome read_closure_matrix(worksheet *sheet, written_closure *closures, bool *found) {
    const uint32_t count = sheet->states->machine.state_count;
    const grid cells = sheet->cells;
    matrix table = {sheet, count, .column_of = NEW(sheet->cx, uint32_t, count)};
    if (table.column_of == NULL) {
        return out_of_memory(sheet->cx);
    }
    *found = false;
    for (uint32_t line = 0; !*found && line < cells.row_count && line < LAST_HEADING_ROW; line++) {
        table.heading_line = line;
        *found = cells.rows[line].cell_count >= count &&
                 cells.row_count - line <= count + LAST_HEADING_ROW &&
                 take_headings(&table, &cells.rows[line]) && holds_only_signs(&table);
    }
    if (!*found) {
        return OUTCOME_OK;
    }
    const grid_row *headings = &cells.rows[table.heading_line];
    claim_states_in(sheet, headings);
    for (uint32_t line = table.heading_line + 1; line < cells.row_count; line++) {
        TRY(read_row(&table, &cells.rows[line], closures));
    }
    return note_assume(
        sheet->cx, sheet->notes, "matrix-assumed", headings->cells[0].at,
        "each row of the matrix was read as the closure of the state that labels it");
}
