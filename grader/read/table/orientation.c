/* Makes states run down, whichever way they were written. */
#include "grader/read/table/flags.h"
#include "grader/read/table/heading.h"
#include "grader/read/table/name_pool.h"
#include "grader/read/table/stages.h"

/* How far in the names may be, behind marks, outputs or numbers. */
enum { LABEL_COLUMNS = 4, LABEL_ROWS = 6 };

typedef struct {
    /* A row, and not a column. */
    bool across;
    uint32_t index;
} label_line;

enum { SAMPLED = 32 };

/* What each sign adds to a line's score. */
enum {
    HEADED_AS_STATES = 8,
    MARKED_NAME = 3,
    HEADS_A_SYMBOL = 3,
    CELL_NAMES_A_STATE = 2,
    NEW_NAME = 1,
    CELL_UNEXPLAINED = -1,
    UNLIKELY_NAME = -4,
};

/* The grid as it would be if the line were its column of labels. */
typedef struct {
    table_draft *table;
    const grid *cells;
    label_line line;
    /* The first row that is no title. */
    uint32_t top;
} label_view;

static uint32_t view_length(const label_view *seen) {
    return seen->line.across ? seen->cells->rows[seen->line.index].cell_count
                             : seen->cells->row_count - seen->top;
}

static bytes view_cell(const label_view *seen, uint32_t state, uint32_t column) {
    const uint32_t r = seen->line.across ? column : seen->top + state;
    if (r >= seen->cells->row_count || r < seen->top) {
        return slice_of("");
    }
    return text_of(cell_of(&seen->cells->rows[r], seen->line.across ? state : column));
}

static bool is_yes_or_no(bytes written) {
    state_marks marks = {0};
    /* The S of ->S and the F of *F are names, though alone they may be marks. */
    const bytes name = split_marks(written).name;
    const bool short_name = name.length == 1 && is_alphanumeric(name.data[0]);
    return !short_name && (spells(written, MEANS_YES) || spells(written, MEANS_NO) ||
                           (!is_letter(written.data[0]) && opening_bracket(written) == 0 &&
                            read_lone_marks(written, &marks)));
}

static int score_names(const label_view *seen, name_pool *names) {
    int score = 0;
    bool marked = false;
    for (uint32_t state = 1; state < view_length(seen); state++) {
        const bytes label = view_cell(seen, state, seen->line.index);
        if (label.length == 0 || is_corner_heading(label)) {
            continue;
        }
        const uint32_t known = names->keys.count;
        const bool unlikely = is_yes_or_no(label) || spells(label, MEANS_NO_MOVE);
        if (!unlikely) {
            pool_add_label(names, label);
        }
        if (state < SAMPLED) {
            score += names->keys.count > known ? NEW_NAME : UNLIKELY_NAME;
            marked |= !unlikely && is_marked(split_marks(label).marks);
        }
    }
    return score + (marked ? MARKED_NAME : 0);
}

static int score_headings(const label_view *seen, uint32_t state) {
    const bytes corner = view_cell(seen, state, seen->line.index);
    const bool headed =
        is_corner_heading(corner) || (seen->line.across && spells(corner, MEANS_INPUT));
    int score = headed ? HEADED_AS_STATES : 0;
    for (uint32_t column = 0; column < seen->line.index + SAMPLED; column++) {
        const bytes heading = view_cell(seen, state, column);
        const bytes symbol = symbol_in_heading(heading);
        const bool known = spells_any(heading, ANY_OF(MEANS_START, MEANS_FINAL, MEANS_OUTPUT));
        const bool is_symbol = is_expected_symbol(seen->table, symbol) ||
                               spells(symbol, MEANS_EPSILON) || symbol.length < heading.length;
        score += column != seen->line.index && (known || (is_symbol && column > seen->line.index))
                     ? HEADS_A_SYMBOL
                     : 0;
    }
    return score;
}

static int score_cells(const label_view *seen, name_pool *names, uint32_t state) {
    int score = 0;
    for (uint32_t column = 0; column < seen->line.index + SAMPLED; column++) {
        const bytes written = view_cell(seen, state, column);
        if (column == seen->line.index || is_no_move(written)) {
            continue;
        }
        if (column > seen->line.index && pool_mentioned(names, written)) {
            score += CELL_NAMES_A_STATE;
        } else if (!is_flag(written) && !slice_is_number(written)) {
            score += CELL_UNEXPLAINED;
        }
    }
    return score;
}

static int score_line(const label_view *seen) {
    name_pool names = pool_start(seen->table);
    int score = score_names(seen, &names);
    if (names.keys.count == 0) {
        return INT32_MIN;
    }
    bool in_header = true;
    for (uint32_t state = 0; state < view_length(seen) && state < SAMPLED; state++) {
        const bytes label = view_cell(seen, state, seen->line.index);
        /* States that run down may have a title or more header rows above them. */
        const bool heads = state == 0 || (!seen->line.across && (in_header || state == 1) &&
                                          (label.length == 0 || is_corner_heading(label) ||
                                           (state == 1 && slice_is(label, "Q"))));
        in_header = heads;
        if (heads) {
            score += score_headings(seen, state);
        } else if (label.length > 0) {
            score += score_cells(seen, &names, state);
        }
    }
    return score;
}

/* Marks alone in the row above tell a symmetrical table of numbers from its transpose. */
static bool has_marks_above(const label_view *seen) {
    state_marks marks = {0};
    const grid_row *above = &seen->cells->rows[seen->line.index > 0 ? seen->line.index - 1 : 0];
    return seen->line.index > seen->top &&
           read_lone_marks(text_of(above->cells[above->cell_count - 1]), &marks);
}

/* The column or row that best explains the other cells, if it names the states. */
static label_line likeliest_label_line(table_draft *table, const grid *cells) {
    label_view seen = {table, cells, {false, 0}, 0};
    while (seen.top + 1 < cells->row_count && cells->rows[seen.top].cell_count == 1) {
        seen.top++;
    }
    label_line best = {false, 0};
    int best_score = INT32_MIN;
    for (uint32_t i = 0; i < LABEL_COLUMNS + LABEL_ROWS; i++) {
        const bool across = i >= LABEL_COLUMNS;
        seen.line = (label_line){across, across ? seen.top + i - LABEL_COLUMNS : i};
        if (across && seen.line.index + 1 >= cells->row_count) {
            break;
        }
        int score = score_line(&seen);
        score += across && has_marks_above(&seen);
        if (score > best_score) {
            best = seen.line;
            best_score = score;
        }
    }
    return best;
}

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
           (first.length == 0 || spells_any(first, ANY_OF(MEANS_OUTPUT, MEANS_START, MEANS_FINAL,
                                                          MEANS_MARKS, MEANS_PERHAPS_OUTPUT)));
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
