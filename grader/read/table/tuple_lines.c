/* A five-tuple with no keywords: a line each for the states, the alphabet, the start and the
 * finals. */
#include "grader/read/table/stages.h"

enum { MOST_TITLES = 8, STATES_LINE = 0, ALPHABET_LINE, START_LINE, FINALS_LINE, TUPLE_LINES };

/* How many states the row lists, or 0 if it lists anything else. */
static size_t states_listed(name_pool *states, const grid_row *row) {
    size_t count = 0;
    for (uint32_t c = 0; c < row->cell_count; c++) {
        bytes list = text_of(row->cells[c]);
        (void)slice_unbracket(&list);
        for (bytes member; next_member(&list, &member); count++) {
            if (!pool_holds(states, member)) {
                return 0;
            }
        }
    }
    return count;
}

static bool may_open_a_tuple(const grid_row *lines) {
    const bytes first = text_of(lines[STATES_LINE].cells[0]);
    return !is_corner_heading(first) && lines[START_LINE].cell_count == 1 &&
           filled_cell_count(&lines[STATES_LINE]) == lines[STATES_LINE].cell_count &&
           !is_marked(split_marks(text_of(lines[ALPHABET_LINE].cells[0])).marks);
}

/* The number of the tuple's lines, or 0. A machine with no final state has three. */
static uint32_t tuple_length(table_draft *table, const grid_row *lines, uint32_t available) {
    if (!may_open_a_tuple(lines)) {
        return 0;
    }
    name_pool states = pool_start(table);
    for (uint32_t c = 0; c < lines[STATES_LINE].cell_count; c++) {
        pool_add_members(&states, text_of(lines[STATES_LINE].cells[c]));
    }
    if (states_listed(&states, &lines[START_LINE]) != 1) {
        return 0;
    }
    const grid_row *finals = &lines[FINALS_LINE];
    const bool follows = finals->cells[0].at.line == lines[START_LINE].cells[0].at.line + 1;
    const bool listed = states_listed(&states, finals) > 0;
    const bool none = finals->cell_count == 1 && is_no_move(text_of(finals->cells[0]));
    const uint32_t length =
        none || (listed && (follows || finals->cell_count != 3)) ? TUPLE_LINES : FINALS_LINE;
    if (length == available || (length == FINALS_LINE && follows)) {
        return 0;
    }
    const grid_row *next = &lines[length];
    return next->cell_count == 1 || is_edge_header(table, next) || is_blank(next->cells[0]) ||
                   is_corner_heading(text_of(next->cells[0])) ||
                   pool_mentioned(&states, text_of(next->cells[0]))
               ? length
               : 0;
}

static outcome take_lines(table_draft *table, const grid_row *lines, uint32_t length) {
    static const declared_kind kinds[] = {DECLARES_STATES, DECLARES_ALPHABET, DECLARES_START,
                                          DECLARES_FINAL};
    for (uint32_t i = 0; i < length; i++) {
        bytes values;
        TRY(join_row(table->cx, &lines[i], 0, &values));
        const cell value = {values.data, lines[i].cells[0].at};
        TRY(draft_declare(table, kinds[i], value, STATED));
        claim_row(&table->book, &lines[i], ROLE_READ);
    }
    return ASSUME(table, "layout-assumed", (place){lines[0].cells[0].at.line, 0},
                  "the lines from here on are read as the states, the alphabet, the start state "
                  "and the final states, in that order");
}

outcome claim_tuple_lines(table_draft *table, const grid *cells) {
    for (uint32_t r = 0; r < MOST_TITLES && r + TUPLE_LINES <= cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        if (row->cell_count > 1 && (is_corner_heading(text_of(row->cells[0])) ||
                                    is_blank(row->cells[0]) || is_edge_header(table, row))) {
            break;
        }
        const uint32_t length = tuple_length(table, row, cells->row_count - r);
        if (length > 0) {
            return take_lines(table, row, length);
        }
        if (row->cell_count > 1 && !row->unplaced && !slice_holds(text_of(row->cells[0]), " ")) {
            break;
        }
    }
    return OUTCOME_OK;
}
