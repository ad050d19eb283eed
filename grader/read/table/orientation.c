/* Makes states run down, whichever way they were written. */
#include "grader/read/table/label_line.h"
#include "grader/read/table/stages.h"

static bool is_marked_name(cell written) {
    const marked_name split = split_marks(text_of(written));
    return is_marked(split.marks) && split.name.length > 0;
}

/* A blank, and then nothing but symbols of the problem. */
static bool has_blank_corner(const table_draft *table, const grid_row *row) {
    for (uint32_t c = 1; c < row->cell_count; c++) {
        const bytes heading = text_of(row->cells[c]);
        const bool is_symbol = table->hints.alphabet.count > 0
                                   ? is_expected_symbol(table, heading)
                                   : heading.length == 1 && is_alphanumeric(heading.data[0]);
        if (!is_symbol && !spells(heading, MEANS_EPSILON)) {
            return false;
        }
    }
    return is_blank(row->cells[0]);
}

/* The header's corner, with a marked name under it, leaves no doubt. */
static bool find_headed_column(const table_draft *table, const grid *cells, uint32_t *column) {
    uint32_t titles = 0;
    for (uint32_t r = 0; r < cells->row_count && r < FARTHEST_HEADER; r++) {
        const grid_row *row = &cells->rows[r];
        titles += titles == r && row->cell_count == 1;
        for (*column = 0; *column + 1 < row->cell_count && *column < LABEL_COLUMNS; ++*column) {
            if (!is_corner_heading(text_of(row->cells[*column])) &&
                !(r == titles && *column == 0 && has_blank_corner(table, row))) {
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

/* Narrows the view past titles and remarks, and makes `names_row` count among the rows left. */
static outcome keep_table_rows(table_draft *table, grid *view, uint32_t *names_row) {
    const uint32_t names = *names_row;
    grid_row *rows = NEW(table->cx, grid_row, view->row_count);
    if (rows == NULL) {
        return out_of_memory(table->cx);
    }
    uint32_t kept = 0;
    for (uint32_t r = 0; r < view->row_count; r++) {
        const grid_row *row = &view->rows[r];
        const bytes first = text_of(row->cells[0]);
        const bool is_sentence = row->cell_count == 1 && first.length > 3 &&
                                 slice_holds(first, " ") && !is_expected_symbol(table, first);
        const bool is_short = row->cell_count > 1 && row->cell_count < view->rows[names].cell_count;
        if (r < names ? !belongs_above(row) : r > names && is_sentence) {
            claim_row(&table->book, row, r < names ? ROLE_TITLE : ROLE_REMARK);
        } else if (r > names && row->unplaced && is_short) {
            return REFUSE(table->cx, "too-few-cells", cell_of(row, row->cell_count).at,
                          "it is not clear which cell of this row is blank; write - for no move");
        } else {
            *names_row = r == names ? kept : *names_row;
            rows[kept++] = *row;
        }
    }
    *view = (grid){.row_count = kept, .rows = rows};
    return OUTCOME_OK;
}

outcome orient(table_draft *table, const grid *cells, grid *view, uint32_t *label_column) {
    *view = *cells;
    if (find_headed_column(table, cells, label_column)) {
        return OUTCOME_OK;
    }
    TRY(with_corner(table, cells, view));
    const label_line best = likeliest_label_line(table, view);
    *label_column = best.index;
    if (!best.across) {
        return OUTCOME_OK;
    }
    TRY(keep_table_rows(table, view, label_column));
    table->layout = STATES_ACROSS;
    return grid_transposed(table->cx, view, view);
}
