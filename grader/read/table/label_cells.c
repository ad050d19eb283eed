/* Views of rows whose label is not one cell before the moves: "->,q0,q1,q2" and "q0: q1,q2". */
#include "grader/read/table/heading.h"
#include "grader/read/table/stages.h"

/* Makes the row show `first` and then its cells from `begin` up to `end`. */
static outcome show_first(table_draft *table, grid_row *row, cell first, uint32_t begin,
                          uint32_t end) {
    cell *cells = NEW(table->cx, cell, (size_t)(end - begin) + 1);
    if (cells == NULL || first.text == NULL) {
        return out_of_memory(table->cx);
    }
    cells[0] = first;
    memcpy(cells + 1, row->cells + begin, (end - begin) * sizeof *cells);
    row->cells = cells;
    row->cell_count = end - begin + 1;
    return OUTCOME_OK;
}

static outcome start_view(table_draft *table, const grid *cells, grid *view, grid_row **rows) {
    *rows = fsm_arena_copy(arena_of(table->cx), cells->rows, cells->row_count, sizeof **rows);
    *view = *cells;
    view->rows = *rows;
    return *rows != NULL ? OUTCOME_OK : out_of_memory(table->cx);
}

static bool is_only_signs(const table_draft *table, cell written) {
    const marked_name split = split_marks(text_of(written));
    return is_marked(split.marks) && split.name.length == 0 &&
           !is_expected_symbol(table, text_of(written));
}

/* The header has no cell over the marks, so only the rows that have some are a cell longer. */
static outcome join_marks(table_draft *table, const grid_row *header, grid_row *end) {
    bool slid = false;
    bool indented = true;
    for (const grid_row *row = header + 1; row < end; row++) {
        const bool marks = is_only_signs(table, row->cells[0]);
        slid |= marks && row->cell_count == header->cell_count + 1;
        indented &= marks || is_blank(row->cells[0]);
    }
    for (grid_row *row = end - 1; slid && row > header; row--) {
        if (row->cell_count < 2 || !(indented || is_only_signs(table, row->cells[0]))) {
            continue;
        }
        const cell label = {
            format_string(table->cx, "%s%s", row->cells[0].text, row->cells[1].text),
            row->cells[1].at};
        claim_filled(table, row->cells[0], ROLE_READ);
        TRY(show_first(table, row, label, 2, row->cell_count));
        row->written_count -= row->written_count > 0;
    }
    return OUTCOME_OK;
}

static outcome split_at_colon(table_draft *table, grid_row *row) {
    const cell first = row->cells[0];
    const size_t colon = slice_find(text_of(first), ":");
    cell part;
    TRY(make_cell(table, slice_from(text_of(first), colon + 1), first.at, &part));
    TRY(show_first(table, row, part, 1, row->cell_count));
    TRY(make_cell(table, slice_between(text_of(first), 0, colon), first.at, &part));
    return show_first(table, row, part, 0, row->cell_count);
}

static bool has_colons(const table_draft *table, const grid_row *header, const grid_row *end) {
    const bytes corner = text_of(header->cells[0]);
    const size_t colon = slice_find(corner, ":");
    if (colon == corner.length || !is_corner_heading(slice_between(corner, 0, colon)) ||
        !is_expected_symbol(table, slice_trim(slice_from(corner, colon + 1)))) {
        return false;
    }
    for (const grid_row *row = header + 1; row < end; row++) {
        if (strchr(row->cells[0].text, ':') == NULL) {
            return false;
        }
    }
    return true;
}

/* "0,1,state", with a marked name in that last column and in no other. */
static bool has_labels_last(const table_draft *table, const grid_row *header, const grid_row *end) {
    const uint32_t last = header->cell_count - 1;
    bool fits = spells(text_of(header->cells[last]), MEANS_STATE);
    for (uint32_t c = 0; c < last && fits; c++) {
        const bytes heading = text_of(header->cells[c]);
        fits = is_expected_symbol(table, heading) || spells(heading, MEANS_EPSILON) ||
               (heading.length == 1 && !spells(heading, MEANS_PERHAPS_STATE));
    }
    bool marked = false;
    for (const grid_row *row = header + 1; row < end && fits; row++) {
        fits = row->cell_count == header->cell_count &&
               !split_marks(text_of(row->cells[0])).marks.start;
        marked |= split_marks(text_of(cell_of(row, last))).marks.start;
    }
    return fits && marked;
}

outcome with_label_cells(table_draft *table, const grid *cells, grid *view) {
    grid_row *header = NULL;
    TRY(start_view(table, cells, view, &header));
    grid_row *end = header + view->row_count;
    while (header < end && header->cell_count == 1) {
        header++;
    }
    if (header == end) {
        return OUTCOME_OK;
    }
    if (has_labels_last(table, header, end)) {
        for (grid_row *row = header; row < end; row++) {
            TRY(show_first(table, row, row->cells[row->cell_count - 1], 0, row->cell_count - 1));
        }
    }
    if (has_colons(table, header, end)) {
        for (grid_row *row = header; row < end; row++) {
            TRY(split_at_colon(table, row));
        }
    }
    const bool headed = is_corner_heading(text_of(header->cells[0])) &&
                        !is_blank(header->cells[1]) &&
                        !is_corner_heading(text_of(header->cells[1]));
    return headed ? join_marks(table, header, end) : OUTCOME_OK;
}

static bool may_lack_corner(const table_draft *table, const grid_row *row) {
    const bytes first = text_of(row->cells[0]);
    return is_expected_symbol(table, symbol_in_heading(first)) ||
           (row->cell_count > 1 && slice_characters(split_marks(first).name) <= 4 &&
            !slice_holds(first, " ") && !spells(first, MEANS_PERHAPS_STATE)) ||
           (slice_characters(first) == 1 && !is_upper(first.data[0]) && first.data[0] != 'q');
}

/* "0,1" above rows of three cells has left out the corner. */
outcome with_corner(table_draft *table, const grid *cells, grid *view) {
    grid_row *header = NULL;
    TRY(start_view(table, cells, view, &header));
    const grid_row *end = header + view->row_count;
    for (; header + 1 < end; header++) {
        const bytes first = text_of(header->cells[0]);
        if (first.length == 0 || is_corner_heading(first) ||
            (header->cell_count > 1 && !is_expected_symbol(table, first) &&
             spells(first, MEANS_PERHAPS_STATE))) {
            return OUTCOME_OK;
        }
        if (may_lack_corner(table, header)) {
            break;
        }
        if (header->cell_count > 2 && !header->unplaced) {
            return OUTCOME_OK;
        }
    }
    if (header + 1 == end || header[1].cell_count == 1 || is_blank(header[1].cells[0]) ||
        is_corner_heading(text_of(header[1].cells[0])) ||
        slice_is(text_of(header[1].cells[0]), "Q")) {
        return OUTCOME_OK;
    }
    for (const grid_row *row = header + 1; row < end; row++) {
        if (row->cell_count != header->cell_count + 1 && row->cell_count > 1) {
            return OUTCOME_OK;
        }
    }
    return show_first(table, header, (cell){"", header->cells[0].at}, 0, header->cell_count);
}
