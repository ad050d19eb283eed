/* Makes states run down, whichever way they were written. */
#include "grader/read/table/heading.h"
#include "grader/read/table/label_line.h"
#include "grader/read/table/stages.h"

enum { FARTHEST_HEADER = 64 };

static bool is_marked_name(cell written) {
    const marked_name split = split_marks(text_of(written));
    return is_marked(split.marks) && split.name.length > 0;
}

static bool is_title(const grid_row *row) {
    return row->cell_count == 1;
}

/* The header's "state", with a marked name under it, leaves no doubt. */
static bool find_headed_column(const grid *cells, uint32_t *column) {
    for (uint32_t r = 0; r < cells->row_count && r < FARTHEST_HEADER; r++) {
        const grid_row *row = &cells->rows[r];
        for (*column = 0; *column + 1 < row->cell_count && *column < LABEL_COLUMNS; ++*column) {
            if (!is_corner_heading(text_of(row->cells[*column]))) {
                continue;
            }
            for (uint32_t below = r + 1; below < cells->row_count; below++) {
                if (is_marked_name(cell_of(&cells->rows[below], *column))) {
                    return true;
                }
            }
            return false;
        }
    }
    return false;
}

/* Above the names, only marks and outputs belong to the table. */
static bool belongs_above(const grid_row *row) {
    const bytes first = text_of(row->cells[0]);
    return row->cell_count > 1 &&
           (first.length == 0 || spells(first, MEANS_OUTPUT) || spells(first, MEANS_START) ||
            spells(first, MEANS_FINAL) || spells(first, MEANS_MARKS) ||
            spells(first, MEANS_PERHAPS_OUTPUT));
}

/* Drops titles and remarks, and makes `names_row` count among the rows that are left. */
static outcome keep_table_rows(draft *table, grid *cells, uint32_t *names_row) {
    const uint32_t names = *names_row;
    uint32_t kept = 0;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        const bytes first = text_of(row->cells[0]);
        if (r < names && !belongs_above(row)) {
            TRY(note_skipped_title(table, row));
        } else if (r > names && is_title(row) && first.length > 3 &&
                   !is_expected_symbol(table, first) && slice_holds(first, " ")) {
            TRY(note_skipped_row(table, row));
        } else if (r > names && row->unplaced && row->cell_count > 1 &&
                   row->cell_count < cells->rows[*names_row].cell_count) {
            return REFUSE(table->cx, "too-few-cells", cell_of(row, row->cell_count).at,
                          "it is not clear which cell of this row is blank; write - for no move");
        } else {
            *names_row = r == names ? kept : *names_row;
            cells->rows[kept++] = *row;
        }
    }
    cells->row_count = kept;
    return OUTCOME_OK;
}

static bool may_lack_corner(const draft *table, const grid_row *row) {
    const bytes first = text_of(row->cells[0]);
    return is_expected_symbol(table, symbol_in_heading(first)) ||
           (!is_title(row) && slice_characters(split_marks(first).name) <= 4 &&
            !slice_holds(first, " ") && !spells(first, MEANS_PERHAPS_STATE)) ||
           (slice_characters(first) == 1 && !is_upper(first.data[0]) && first.data[0] != 'q');
}

/* "0,1" above rows of three cells has left out the corner. */
static outcome restore_corner(draft *table, grid *cells) {
    grid_row *header = cells->rows;
    const grid_row *end = cells->rows + cells->row_count;
    for (; header + 1 < end; header++) {
        const bytes first = text_of(header->cells[0]);
        if (first.length == 0 || is_corner_heading(first) ||
            (!is_title(header) && !is_expected_symbol(table, first) &&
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
    if (header + 1 == end || is_title(header + 1) || is_blank(header[1].cells[0]) ||
        is_corner_heading(text_of(header[1].cells[0])) ||
        slice_is(text_of(header[1].cells[0]), "Q")) {
        return OUTCOME_OK;
    }
    for (const grid_row *row = header + 1; row < end; row++) {
        if (row->cell_count != header->cell_count + 1 && !is_title(row)) {
            return OUTCOME_OK;
        }
    }
    cell *shifted = NEW(table->cx, cell, (size_t)header->cell_count + 1);
    if (shifted == NULL) {
        return out_of_memory(table->cx);
    }
    shifted[0] = (cell){"", header->cells[0].at};
    memcpy(shifted + 1, header->cells, header->cell_count * sizeof *shifted);
    header->cells = shifted;
    header->cell_count++;
    return OUTCOME_OK;
}

outcome orient(draft *table, grid *cells, uint32_t *label_column) {
    if (find_headed_column(cells, label_column)) {
        return OUTCOME_OK;
    }
    TRY(restore_corner(table, cells));
    const label_line best = likeliest_label_line(table, cells);
    *label_column = best.index;
    if (!best.across) {
        return OUTCOME_OK;
    }
    TRY(keep_table_rows(table, cells, label_column));
    table->layout = STATES_ACROSS;
    return grid_transposed(table->cx, cells, cells);
}
