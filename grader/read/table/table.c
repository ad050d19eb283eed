#include "grader/read/table/table.h"

#include "grader/read/table/stages.h"
#include "grader/read/text/markup.h"

static outcome show_plainly(void *state, uint32_t column, cell *shown) {
    (void)column;
    if (is_spreadsheet_error(text_of(*shown))) {
        return REFUSE(state, "spreadsheet-error", shown->at,
                      "Excel or another spreadsheet took this cell for a formula and saved "
                      "\"%.*s\" in its place; type an apostrophe first, as in '->q0, or "
                      "write →q0",
                      SLICE_ARGUMENTS(text_of(*shown)));
    }
    return without_markup(state, shown->text, &shown->text);
}

static outcome show_if_unclaimed(void *state, uint32_t column, cell *shown) {
    (void)column;
    if (!is_blank(*shown) && role_of_cell(state, shown->at) != ROLE_UNCLAIMED) {
        shown->text = "";
    }
    return OUTCOME_OK;
}

static outcome show_if_used(void *state, uint32_t column, cell *shown) {
    const bool *used = state;
    shown->text = used[column] ? shown->text : NULL;
    return OUTCOME_OK;
}

static outcome without_empty_columns(context *cx, const grid *cells, grid *view) {
    bool *used = NEW_ZEROED(cx, bool, grid_width(cells));
    if (used == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t r = 0; r < cells->row_count; r++) {
        for (uint32_t c = 0; c < cells->rows[r].cell_count; c++) {
            used[c] |= !is_blank(cells->rows[r].cells[c]);
        }
    }
    return grid_mapped(cx, cells, show_if_used, used, view);
}

/* Leaves a view of the table alone. */
static outcome claim_surroundings(table_draft *table, grid *rest) {
    static claiming_stage *const stages[] = {
        claim_side_heading, claim_side_tables,        claim_copied_tables,
        claim_legends,      claim_split_declarations, claim_output_function,
        claim_declarations, claim_tuple_lines,        claim_titles_in_margin};
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        const size_t claims = table->book.claims;
        TRY(stages[i](table, rest));
        if (table->book.claims > claims) {
            TRY(grid_mapped(table->cx, rest, show_if_unclaimed, &table->book, rest));
        }
    }
    return without_empty_columns(table->cx, rest, rest);
}

static outcome find_shape(table_draft *table, const grid *cells) {
    if (cells->row_count == 0) {
        return refuse_layout(table, "no-states", NOWHERE, "the file has no rows of moves");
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
    const uint64_t count = cells->skipped.count + grid_cell_count(cells);
    return count <= most ? OUTCOME_OK
                         : OVER_LIMIT(cx, NOWHERE,
                                      "the table has more than %llu cells; --max-steps raises the "
                                      "limit",
                                      (unsigned long long)most);
}

static outcome run_stages(table_draft *table, const grid *written, reading *result) {
    grid rest;
    TRY(check_size(table->cx, written));
    TRY(grid_mapped(table->cx, written, show_plainly, table->cx, &rest));
    TRY(account_of_grid(table->cx, &rest, &table->book));
    TRY(claim_surroundings(table, &rest));
    TRY(find_shape(table, &rest));
    if (table->row_count == 0) {
        return refuse_layout(table, "no-states", (place){rest.rows[0].cells[0].at.line, 0},
                             "the file has no states");
    }
    TRY(read_annotations(table));
    TRY(take_off_bullets(table));
    TRY(split_outputs(table));
    TRY(read_loose_marks(table));
    TRY(add_rowless_states(table));
    state_list states;
    TRY(name_states(table, &states));
    TRY(settle_marks(table, &states));
    TRY(build_machine(table, &states, result));
    TRY(note_guessed_names(table->cx, states.index, table->notes));
    TRY(close_account(table, &states, written, &result->machine));
    return note_odd_states(table->cx, result);
}

outcome read_table(context *cx, const grid *cells, const read_hints *hints, reading *result) {
    table_draft table = {
        .cx = cx, .hints = *hints, .notes = &result->notes, .keys = name_keys_start(cx)};
    outcome status = run_stages(&table, cells, result);
    if (status == OUTCOME_REFUSED && table.is_implausible) {
        status = refuse_layout(&table, "unknown-layout", NOWHERE,
                               "the layout of this file is not known");
    }
    fsm_arena_discard(arena_of(cx), table.book.cells);
    fsm_arena_discard(arena_of(cx), table.rows);
    fsm_arena_discard(arena_of(cx), table.moves);
    return table.failed ? out_of_memory(cx) : status;
}
