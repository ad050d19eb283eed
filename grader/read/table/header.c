#include "grader/read/table/frame.h"
#include "grader/read/table/stages.h"

/* What each sign adds to a row's claim to be the header. A corner outweighs any one other sign. */
enum {
    PLAIN_CORNER = 6,
    POSSIBLE_CORNER = 4,
    HEADS_A_SYMBOL = 3,
    AS_WIDE_AS_THE_BODY = 2,
    HOLDS_NO_MOVE = -3,
    LABEL_ALONE = -8,
};

static bytes label_of(const table_frame *parts, const grid_row *row) {
    return text_of(cell_of(row, parts->label_column));
}

static bool is_wide(const table_frame *parts, const grid_row *row) {
    return row->cell_count > parts->label_column + 1;
}

static bool mentions_a_state(table_frame *parts, const grid_row *row) {
    return pool_mentioned_in(&parts->labels, row, parts->label_column + 1);
}

static bool has_marks(const table_frame *parts, const grid_row *row) {
    state_marks marks = split_marks(label_of(parts, row)).marks;
    for (uint32_t c = 0; c < parts->label_column; c++) {
        const bytes beside = text_of(cell_of(row, c));
        if (!is_letter(slice_first(beside))) {
            (void)read_lone_marks(beside, &marks);
        }
    }
    return is_marked(marks);
}

static bool may_be_corner(bytes label) {
    return label.length == 0 || is_corner_heading(label) || spells(label, MEANS_PERHAPS_STATE) ||
           spells(label, MEANS_INPUT);
}

/* The first row that is plainly a state's, or the number of rows. */
static uint32_t first_state_row(table_frame *parts, const grid *cells) {
    bool any_wide = false;
    bool any_header = false;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        const bytes label = label_of(parts, row);
        if (label.length > 0 && has_marks(parts, row)) {
            if (any_header || mentions_a_state(parts, row)) {
                return r;
            }
        } else if (any_wide && label.length > 0 && !is_corner_heading(label) &&
                   (any_header || !may_be_corner(label)) && mentions_a_state(parts, row)) {
            return r;
        }
        any_wide |= is_wide(parts, row);
        any_header |= is_corner_heading(label) ||
                      (is_wide(parts, row) && may_be_corner(label) && !spells(label, MEANS_SUBSET));
    }
    return cells->row_count;
}

static int header_score(table_frame *parts, const grid_row *row, uint32_t width) {
    const bytes label = label_of(parts, row);
    int score = is_corner_heading(label) ? PLAIN_CORNER
                : may_be_corner(label)   ? POSSIBLE_CORNER
                                         : 0;
    bool expected = false;
    bool gaps = false;
    for (uint32_t c = parts->label_column + 1; c < row->cell_count; c++) {
        const bytes heading = text_of(row->cells[c]);
        const bool symbol = is_expected_symbol(parts->table, symbol_in_heading(heading));
        expected |= symbol;
        gaps |= !symbol && heading.length > 0 && is_no_move(heading);
    }
    score += (expected ? HEADS_A_SYMBOL : 0) + (gaps ? HOLDS_NO_MOVE : 0) +
             (row->cell_count >= width ? AS_WIDE_AS_THE_BODY : 0);
    return is_wide(parts, row) || width <= parts->label_column + 1 ? score : score + LABEL_ALONE;
}

static size_t text_length(const grid_row *row) {
    size_t length = 0;
    for (uint32_t c = 0; c < row->cell_count; c++) {
        length += strlen(row->cells[c].text);
    }
    return length;
}

/* The likeliest header above row `end`. Of two alike, a title is the longer. */
static uint32_t likeliest_header(table_frame *parts, const grid *cells, uint32_t end) {
    const grid body = rows_from(cells, end < cells->row_count ? end : 0);
    const uint32_t width = grid_width(&body);
    uint32_t best = 0;
    int best_score = INT32_MIN;
    size_t best_length = 0;
    for (uint32_t r = 0; r < end; r++) {
        const int score = header_score(parts, &cells->rows[r], width);
        const size_t length = text_length(&cells->rows[r]);
        if (score > best_score || (score == best_score && length < best_length)) {
            best = r;
            best_score = score;
            best_length = length;
        }
    }
    return best;
}

static bool spans_columns(const table_frame *parts, const grid_row *row, const grid_row *next) {
    bool spans = row->cell_count < next->cell_count;
    for (uint32_t c = parts->label_column + 1; c < row->cell_count; c++) {
        const bytes heading = text_of(row->cells[c]);
        spans |= heading.length == 0 || starts_by_spelling(heading, MEANS_TARGET) ||
                 spells(heading, MEANS_INPUT);
    }
    return spans;
}

static bool continues_header(table_frame *parts, const grid_row *row) {
    const bytes label = label_of(parts, row);
    return is_wide(parts, row) && (label.length == 0 || is_corner_heading(label)) &&
           (!mentions_a_state(parts, row) || spans_columns(parts, row - 1, row));
}

/* A first row whose cells are all states, and whose label is one, is no header. */
static bool is_a_states_row(table_frame *parts, const grid_row *row) {
    const bytes label = label_of(parts, row);
    bool all_moves = is_wide(parts, row) && !may_be_corner(label);
    for (uint32_t c = parts->label_column + 1; c < row->cell_count && all_moves; c++) {
        const bytes written = text_of(row->cells[c]);
        all_moves = (is_no_move(written) || pool_mentioned(&parts->labels, written)) &&
                    !is_expected_symbol(parts->table, written) &&
                    (!slice_is_number(written) || slice_is_number(label));
    }
    return all_moves;
}

static bool heads_a_symbol(const table_draft *table, bytes heading) {
    bytes rest = symbol_in_heading(heading);
    bytes symbol = rest;
    (void)slice_unbracket(&rest);
    (void)next_member(&rest, &symbol);
    return table->hints.alphabet.count > 0
               ? is_expected_symbol(table, symbol) || (symbol.length == 3 && symbol.data[1] == '-')
               : slice_characters(symbol) == 1;
}

bool is_plausible(table_frame *parts) {
    /* A symbol above the names of the states: this is a list of symbols, and no header. */
    const bytes corner = label_of(parts, &parts->header.rows[parts->header.row_count - 1]);
    if (!may_be_corner(corner) && is_expected_symbol(parts->table, corner)) {
        return false;
    }
    size_t headings = 0;
    size_t symbols = 0;
    bool cells_are_states = parts->width > parts->label_column + 1;
    for (uint32_t c = parts->label_column + 1; c < parts->width; c++) {
        const table_column *column = &parts->columns[c];
        if (column->role != COLUMN_MOVES && column->role != COLUMN_UNHEADED) {
            continue;
        }
        headings += column->role == COLUMN_MOVES;
        symbols +=
            column->symbol.text != NULL && heads_a_symbol(parts->table, text_of(column->symbol));
        size_t strangers = 0;
        size_t states = 0;
        for (uint32_t r = 0; r < parts->body.row_count && r < FARTHEST_HEADER; r++) {
            const bytes written = text_of(cell_of(&parts->body.rows[r], c));
            const bool is_state = pool_mentioned(&parts->labels, written);
            states += is_state;
            strangers += !is_state && !is_no_move(written);
        }
        cells_are_states &= 2 * strangers <= states;
    }
    return cells_are_states || 2 * symbols > headings ||
           (symbols > 0 && symbols == parts->table->hints.alphabet.count);
}

outcome find_header(table_frame *parts, const grid *cells) {
    const uint32_t body = first_state_row(parts, cells);
    uint32_t begin = likeliest_header(parts, cells, body);
    const grid_row *anchor = &cells->rows[begin];
    if (body == 0 || is_a_states_row(parts, anchor) ||
        (!is_wide(parts, anchor) && !is_corner_heading(label_of(parts, anchor)))) {
        const uint32_t shown = body < cells->row_count && !is_wide(parts, anchor) ? body : begin;
        /* Unless the file opens with the row of a state, more than the header may be amiss. */
        return refuse_layout(parts->table, shown == 0 ? "no-header" : "unknown-layout",
                             (place){cells->rows[shown].cells[0].at.line, 0},
                             "no transition table with a header was found");
    }
    uint32_t end = begin + 1;
    while (end < body && continues_header(parts, &cells->rows[end])) {
        end++;
    }
    while (begin > 0 && is_wide(parts, &cells->rows[begin - 1]) &&
           may_be_corner(label_of(parts, &cells->rows[begin - 1])) &&
           !spells(label_of(parts, &cells->rows[begin - 1]), MEANS_SUBSET)) {
        begin--;
    }
    for (uint32_t r = 0; r < begin; r++) {
        claim_row(&parts->table->book, &cells->rows[r], ROLE_TITLE);
    }
    for (const grid_row *row = cells->rows + begin; row < cells->rows + end; row++) {
        const cell corner = cell_of(row, parts->label_column);
        claim_filled(parts->table, corner, ROLE_TITLE);
        TRY(may_be_corner(text_of(corner)) ? claim_keyword(parts->table, corner) : OUTCOME_OK);
    }
    parts->header = (grid){.row_count = end - begin, .rows = cells->rows + begin};
    parts->body = rows_from(cells, end);
    return OUTCOME_OK;
}
