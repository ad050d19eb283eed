#include "grader/read/table/label_line.h"

#include "grader/read/table/flags.h"
#include "grader/read/table/heading.h"
#include "grader/read/table/name_pool.h"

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
        const bool known = spells(heading, MEANS_START) || spells(heading, MEANS_FINAL) ||
                           spells(heading, MEANS_OUTPUT);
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

label_line likeliest_label_line(table_draft *table, const grid *cells) {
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
