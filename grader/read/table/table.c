#include "grader/read/table/table.h"

#include "grader/read/table/stages.h"
#include "grader/read/text/markup.h"

static outcome clean_cells(context *cx, grid *cells) {
    uint32_t kept = 0;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        grid_row row = cells->rows[r];
        for (cell *each = row.cells; each < row.cells + row.cell_count; each++) {
            if (is_spreadsheet_error(text_of(*each))) {
                return REFUSE(cx, "spreadsheet-error", each->at,
                              "Excel or another spreadsheet took this cell for a formula and saved "
                              "\"%.*s\" in its place; type an apostrophe first, as in '->q0, or "
                              "write →q0",
                              SLICE_ARGUMENTS(text_of(*each)));
            }
            TRY(without_markup(cx, each->text, &each->text));
        }
        while (row.cell_count > 0 && is_blank(row.cells[row.cell_count - 1])) {
            row.cell_count--;
        }
        cells->rows[kept] = row;
        kept += row.cell_count > 0;
    }
    cells->row_count = kept;
    return OUTCOME_OK;
}

static outcome drop_empty_columns(context *cx, grid *cells) {
    uint32_t width = 0;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        width = cells->rows[r].cell_count > width ? cells->rows[r].cell_count : width;
    }
    bool *used = NEW_ZEROED(cx, bool, width);
    if (used == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t r = 0; r < cells->row_count; r++) {
        for (uint32_t c = 0; c < cells->rows[r].cell_count; c++) {
            used[c] |= !is_blank(cells->rows[r].cells[c]);
        }
    }
    for (grid_row *row = cells->rows; row < cells->rows + cells->row_count; row++) {
        uint32_t kept = 0;
        for (uint32_t c = 0; c < row->cell_count; c++) {
            row->cells[kept] = row->cells[c];
            kept += used[c];
        }
        row->cell_count = kept;
    }
    return OUTCOME_OK;
}

/* A title may stand in a margin that the table itself leaves empty. */
static outcome drop_titles_in_margin(draft *table, grid *cells) {
    uint32_t titles = 0;
    while (titles < cells->row_count && !is_blank(cells->rows[titles].cells[0])) {
        titles++;
    }
    if (titles + 2 > cells->row_count) {
        return OUTCOME_OK;
    }
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        if (r < titles ? row->cell_count > 2 && !row->unplaced : !is_blank(row->cells[0])) {
            return OUTCOME_OK;
        }
    }
    for (; titles > 0; titles--, cells->rows++, cells->row_count--) {
        TRY(note_skipped_title(table, cells->rows));
    }
    return OUTCOME_OK;
}

/* "States", in one merged cell beside their names. */
static void drop_side_heading(grid *cells) {
    cell *only = NULL;
    uint32_t margin = UINT32_MAX;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        for (uint32_t c = 0; c < row->cell_count && c <= margin; c++) {
            if (!is_blank(row->cells[c])) {
                only = c < margin && r > 0 && c + 2 < row->cell_count ? &row->cells[c] : NULL;
                margin = c;
            }
        }
    }
    if (only != NULL && spells(text_of(*only), MEANS_STATE) && !is_blank(only[1])) {
        only->text = "";
    }
}

static outcome find_shape(draft *table, grid *cells) {
    drop_side_heading(cells);
    TRY(drop_side_tables(table, cells));
    TRY(take_asides(table, cells));
    TRY(take_declarations(table, cells));
    TRY(take_tuple_lines(table, cells));
    TRY(drop_titles_in_margin(table, cells));
    TRY(drop_empty_columns(table->cx, cells));
    if (cells->row_count == 0) {
        return REFUSE(table->cx, "no-states", NOWHERE,
                      "the file has no rows of moves; add a header such as state,0,1 and a row for "
                      "each state");
    }
    bool found = false;
    TRY(draft_statements(table, cells, &found));
    if (!found) {
        TRY(draft_edges(table, cells, &found));
    }
    return found ? OUTCOME_OK : draft_state_rows(table, cells);
}

static outcome check_size(context *cx, const grid *cells) {
    const uint64_t most = most_for_steps(cx, STEPS_PER_CELL);
    uint64_t count = cells->skipped.count;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        count += cells->rows[r].cell_count;
    }
    return count <= most ? OUTCOME_OK
                         : OVER_LIMIT(cx, NOWHERE,
                                      "the table has more than %llu cells; --max-steps raises the "
                                      "limit",
                                      (unsigned long long)most);
}

static outcome run_stages(draft *table, grid *cells, reading *result) {
    TRY(check_size(table->cx, cells));
    TRY(clean_cells(table->cx, cells));
    TRY(find_shape(table, cells));
    if (table->row_count == 0) {
        return REFUSE(table->cx, "no-states", ((place){cells->rows[0].cells[0].at.line, 0}),
                      "the file has no states; write a header such as state,0,1, and under it a "
                      "row for each state");
    }
    TRY(split_outputs(table));
    TRY(read_loose_marks(table));
    TRY(add_rowless_states(table));
    state_list states;
    TRY(name_states(table, &states));
    TRY(settle_marks(table, &states));
    TRY(build_machine(table, &states, result));
    return note_guessed_names(table->cx, states.index, table->notes);
}

outcome read_table(context *cx, grid *cells, const read_hints *hints, reading *result) {
    draft table = {.cx = cx, .hints = *hints, .notes = &result->notes, .keys = name_keys_start(cx)};
    const outcome status = run_stages(&table, cells, result);
    fsm_arena_discard(arena_of(cx), table.rows);
    fsm_arena_discard(arena_of(cx), table.moves);
    return table.failed ? out_of_memory(cx) : status;
}
