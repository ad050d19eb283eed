#include "grader/read/steps/closure_matrix.h"

#include "grader/read/steps/columns.h"
#include "grader/read/steps/keywords.h"
#include "grader/read/steps/signs.h"
#include "grader/read/steps/spaced_grid.h"

typedef struct {
    name_reader names;
    grid cells;
    uint32_t heading_line;
    /* For each state, the cell of a row that is in its column. */
    uint32_t *column_of;
    bool corner_is_state;
    /* A cross says yes, unless something else does. */
    bool crosses_deny;
} matrix;

static sign sign_in(const char *written) {
    if (is_keyword(written, "• ● ∈ + ε in")) {
        return SIGN_YES;
    }
    return is_keyword(written, "∉ ∅ ○ o") ? SIGN_NO : sign_spelt(written);
}

static bool affirms(sign sort) {
    return sort == SIGN_ONE || sort == SIGN_YES || sort == SIGN_TICK;
}

/* Every state heads one column. Labels that start at the margin lack their corner cell. */
static outcome take_headings(matrix *table, const grid_row *headings, bool *found) {
    const uint32_t count = table->names.states->machine.state_count;
    const uint32_t shift = headings->cell_count == count;
    uint32_t taken = 0;
    *found = false;
    for (uint32_t id = 0; id < count; id++) {
        table->column_of[id] = 0;
    }
    for (uint32_t i = 0; i < headings->cell_count; i++) {
        fsm_state state;
        TRY(state_in_cell(&table->names, &headings->cells[i], &state));
        if (i == 0) {
            table->corner_is_state = state.id != FSM_NONE;
        }
        if (state.id != FSM_NONE && i + shift > 0) {
            if (table->column_of[state.id] != 0) {
                return OUTCOME_OK;
            }
            table->column_of[state.id] = i + shift;
            taken++;
        }
    }
    *found = taken == count;
    return OUTCOME_OK;
}

/* "0,0,1" over "1,1" lists the states 0 and 1, so marks must be unlike states under such a row. */
static outcome survey(matrix *table, bool *is_matrix) {
    const uint32_t count = table->names.states->machine.state_count;
    uint32_t marked_rows = 0;
    *is_matrix = false;
    table->crosses_deny = false;
    for (uint32_t line = table->heading_line + 1; line < table->cells.row_count; line++) {
        const grid_row *row = &table->cells.rows[line];
        fsm_state state;
        TRY(state_in_cell(&table->names, &row->cells[0], &state));
        marked_rows += state.id != FSM_NONE && row->cell_count > 1;
        for (uint32_t id = 0; state.id != FSM_NONE && id < count; id++) {
            const cell written = cell_of(row, table->column_of[id]);
            const sign sort = sign_in(written.text);
            fsm_state named = FSM_NO_STATE;
            if (table->corner_is_state) {
                TRY(state_in_cell(&table->names, &written, &named));
            }
            if (named.id != FSM_NONE || sort == SIGN_EQUAL ||
                (sort == SIGN_NONE && written.text[0] != '\0')) {
                return OUTCOME_OK;
            }
            table->crosses_deny = table->crosses_deny || affirms(sort);
        }
    }
    *is_matrix = marked_rows > 0;
    return OUTCOME_OK;
}

static outcome read_row(matrix *table, const grid_row *row, written_closure *closures) {
    context *cx = table->names.cx;
    const uint32_t count = table->names.states->machine.state_count;
    fsm_state state;
    TRY(state_in_cell(&table->names, &row->cells[0], &state));
    if (state.id == FSM_NONE) {
        const bool is_marked = affirms(sign_in(row->cells[row->cell_count - 1].text));
        return is_marked ? refuse_state_name(cx, table->names.states, &row->cells[0]) : OUTCOME_OK;
    }
    if (closures[state.id].given) {
        return REFUSE(cx, "repeated-state", row->cells[0].at,
                      "state \"%.80s\" already has a row, on line %u; keep one of them",
                      given_state_name(table->names.states, state), closures[state.id].at.line);
    }
    fsm_state *members = NEW(cx, fsm_state, count);
    if (members == NULL) {
        return out_of_memory(cx);
    }
    uint32_t size = 0;
    for (uint32_t id = 0; id < count; id++) {
        const sign sort = sign_in(cell_of(row, table->column_of[id]).text);
        if (affirms(sort) || (sort == SIGN_CROSS && !table->crosses_deny)) {
            members[size++] = (fsm_state){id};
        }
    }
    closures[state.id] = (written_closure){true, row->cells[0].at, {size, members}};
    return OUTCOME_OK;
}

static outcome find_matrix(matrix *table, bool *found) {
    const uint32_t count = table->names.states->machine.state_count;
    *found = false;
    for (uint32_t line = 0; !*found && line < table->cells.row_count && line < LAST_HEADING_ROW;
         line++) {
        const grid_row *headings = &table->cells.rows[line];
        table->heading_line = line;
        if (headings->cell_count >= count &&
            table->cells.row_count - line <= count + LAST_HEADING_ROW) {
            TRY(take_headings(table, headings, found));
        }
        if (*found) {
            TRY(survey(table, found));
        }
    }
    return OUTCOME_OK;
}

outcome read_closure_matrix(context *cx, const given_states *states, bytes content, grid cells,
                            note_list *notes, const written_closure **closures) {
    const uint32_t count = states->machine.state_count;
    matrix table = {.names = {.cx = cx, .states = states},
                    .cells = cells,
                    .column_of = NEW(cx, uint32_t, count)};
    /* The rows are split anew in a copy, since the answer may turn out to be no matrix. */
    table.cells.rows = fsm_arena_copy(arena_of(cx), cells.rows, cells.row_count, sizeof(grid_row));
    written_closure *read = NEW_ZEROED(cx, written_closure, count);
    if (table.column_of == NULL || table.cells.rows == NULL || read == NULL) {
        return out_of_memory(cx);
    }
    note_list on_placing = {0};
    bool found;
    *closures = NULL;
    TRY(place_spaced_cells(cx, states, content, &on_placing, &table.cells));
    TRY(find_matrix(&table, &found));
    if (!found) {
        return OUTCOME_OK;
    }
    for (size_t i = 0; i < on_placing.count; i++) {
        TRY(note_push(cx, notes, on_placing.items[i]));
    }
    for (uint32_t line = table.heading_line + 1; line < table.cells.row_count; line++) {
        TRY(read_row(&table, &table.cells.rows[line], read));
    }
    *closures = read;
    return note_assume(
        cx, notes, "matrix-assumed", table.cells.rows[table.heading_line].cells[0].at,
        "each row of the matrix was read as the closure of the state that labels it");
}
