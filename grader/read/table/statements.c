/* Moves written as statements: δ(q0,a) = q1, (q0,a,q1), q0,a -> q1, q0 -a-> q1, q0 -> q1 on a. */
#include "grader/read/grid/spaced_cells.h"
#include "grader/read/table/stages.h"
#include "grader/read/table/statement_line.h"

enum { SAMPLED_ROWS = 40 };

/* Arrows are also written as words, and with the long dashes that autocorrection makes. */
static outcome line_with_arrows(table_draft *table, const grid_row *row, bytes *line) {
    static const char *const verbs[] = {" go to ", " goes to ", " move to ", " moves to ", NULL};
    TRY(join_row(table->cx, row, 0, line));
    bytes rest = *line;
    if (slice_holds(rest, " to ")) {
        (void)(slice_skip(&rest, "From ") || slice_skip(&rest, "from "));
    } else if (slice_find_any(rest, "\xE2") == rest.length) {
        return OUTCOME_OK;
    }
    text out = text_start(table->cx);
    while (rest.length > 0) {
        const size_t dash = long_dash_length(rest);
        const size_t verb = slice_prefix_among(rest, verbs);
        if (dash + verb > 0) {
            text_add(&out, dash > 0 ? "-" : " -> ");
        } else {
            text_add_char(&out, rest.data[0]);
        }
        rest = slice_from(rest, dash + verb > 0 ? dash + verb : 1);
    }
    return text_finish_slice(&out, line);
}

/* Spaces also split the title "State diagram", so then a symbol must follow the corner. */
static bool heads_a_table(const table_draft *table, const grid_row *row) {
    if (row->cell_count < 2 || !is_corner_heading(text_of(row->cells[0]))) {
        return false;
    }
    const bytes second = text_of(row->cells[1]);
    return !row->unplaced || is_expected_symbol(table, second) ||
           (second.length == 1 && is_alphanumeric(second.data[0]));
}

static outcome mostly_statements(table_draft *table, const grid *cells, bool *mostly) {
    uint32_t statements = 0;
    uint32_t others = 0;
    bytes heading = {0};
    for (uint32_t r = 0; r < cells->row_count && r < SAMPLED_ROWS; r++) {
        const grid_row *row = &cells->rows[r];
        if (is_edge_header(table, row) || heads_a_table(table, row)) {
            *mostly = false;
            return OUTCOME_OK;
        }
        bytes line;
        statement found;
        TRY(line_with_arrows(table, row, &line));
        statement_line parsed = statement_line_of(line, heading);
        if (take_statement(&parsed, &found)) {
            statements++;
        } else if (!heads_moves(line, &heading)) {
            others += row->cell_count > 1 && (statements > 0 || !row->unplaced);
        }
    }
    *mostly = statements > others;
    return OUTCOME_OK;
}

static outcome add_statement(table_draft *table, statement found, place at) {
    cell source;
    cell symbol;
    cell target;
    TRY(make_cell(table, found.source, at, &source));
    TRY(make_cell(table, found.symbol, at, &symbol));
    TRY(make_cell(table, found.target, at, &target));
    return draft_add_edge(table, source, symbol, target, (cell){0});
}

/* "Regex: (0|1)*" or "L(M) = ...", but no "q0: ..." or "δ(q0) = ...". */
static bool has_own_label(bytes line) {
    const bytes label = slice_trim(slice_between(line, 0, slice_find_any(line, ":=")));
    return slice_starts(label, "L(") || slice_is(label, "L") ||
           (label.length < line.length && label.length > 3 && is_upper(label.data[0]) &&
            is_lower(label.data[1]) && slice_find_any(label, "(,0123456789") == label.length &&
            !slice_holds(line, "δ"));
}

/* `line` is what is left of the row after its moves, if it has any. */
static outcome read_other_line(table_draft *table, const grid_row *row, bytes line) {
    static const char *const commas_or_spaces[] = {",", " ", NULL};
    const marked_name split = split_marks(line);
    const place at = row->cells[0].at;
    bytes rest = split.name;
    bytes word;
    if (is_marked(split.marks) && slice_next_item(&rest, commas_or_spaces, &word) &&
        rest.length == 0) {
        return draft_add_row(table, (cell){line.data, at});
    }
    bool marks_a_state = false;
    TRY(read_marking_row(table, row, &marks_a_state));
    if (marks_a_state) {
        return OUTCOME_OK;
    }
    if (table->row_count == 0) {
        const bool like_a_move = has_arrow(line) || slice_holds(line, "δ(");
        return account_skip(&table->book, like_a_move ? ROLE_RIVAL : ROLE_TITLE, at, line);
    }
    const bool has_parts = slice_holds(line, "(") || (row->cell_count > 1 && !is_prose(line));
    if (has_arrow(line) || (has_parts && !has_own_label(line))) {
        return REFUSE(table->cx, "bad-move", ((place){at.line, 0}),
                      "\"%.*s\" cannot be read as a move; write it as δ(q0, a) = q1",
                      SLICE_ARGUMENTS(line));
    }
    return account_skip(&table->book, ROLE_REMARK, at, line);
}

/* The alphabet shows whether the triples are (q0,q1,a). */
static void order_triples(table_draft *table) {
    bool swapped = true;
    bool in_order = true;
    for (size_t i = 0; i < table->move_count && swapped; i++) {
        const bytes target = text_of(table->moves[i].target);
        const bytes symbol = text_of(table->headings[i]);
        swapped = is_expected_symbol(table, target) || spells(target, MEANS_EPSILON);
        in_order &= is_expected_symbol(table, symbol) || spells(symbol, MEANS_EPSILON);
    }
    name_pool sources = pool_start(table);
    for (size_t r = 0; r < table->row_count && swapped && !in_order; r++) {
        (void)pool_add(&sources, text_of(table->rows[r].label));
    }
    bool names_state = false;
    for (size_t i = 0; i < table->move_count && sources.keys.count > 0; i++) {
        names_state |= pool_holds(&sources, text_of(table->headings[i]));
    }
    for (size_t i = 0; i < table->move_count && names_state; i++) {
        const cell symbol = table->moves[i].target;
        table->moves[i].target = table->headings[i];
        table->headings[i] = symbol;
    }
}

/* A state that is named once, above the lines of its moves. */
typedef struct {
    bytes name;
    const grid_row *row;
} move_heading;

static outcome read_line(table_draft *table, const grid_row *row, move_heading *heading) {
    const place at = {row->cells[0].at.line, 0};
    bytes line;
    TRY(line_with_arrows(table, row, &line));
    if (heads_moves(line, &heading->name)) {
        heading->row = row;
        const bool marked = is_marked(split_marks(heading->name).marks);
        cell label;
        claim_row(&table->book, row, marked ? ROLE_READ : ROLE_REMARK);
        TRY(make_cell(table, heading->name, at, &label));
        return marked ? draft_add_row(table, label) : OUTCOME_OK;
    }
    statement_line parsed = statement_line_of(line, heading->name);
    claim_row(&table->book, row, ROLE_READ);
    if (heading->row != NULL && parsed.source.data == heading->name.data) {
        claim_row(&table->book, heading->row, ROLE_READ);
    }
    for (statement each; parsed.rest.length > 0 && take_statement(&parsed, &each);) {
        TRY(add_statement(table, each, at));
    }
    cell rest;
    TRY(make_cell(table, parsed.rest, at, &rest));
    return is_blank(rest) ? OUTCOME_OK : read_other_line(table, row, text_of(rest));
}

outcome draft_statements(table_draft *table, const grid *cells, bool *found) {
    TRY(mostly_statements(table, cells, found));
    move_heading heading = {0};
    for (uint32_t r = 0; *found && r < cells->row_count; r++) {
        TRY(read_line(table, &cells->rows[r], &heading));
    }
    order_triples(table);
    return OUTCOME_OK;
}
