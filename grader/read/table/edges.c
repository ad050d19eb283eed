/* Edge lists: a row for each move, with a header or without. */
#include "grader/read/table/flags.h"
#include "grader/read/table/heading.h"
#include "grader/read/table/stages.h"

typedef enum {
    SOURCE,
    SYMBOL,
    TARGET,
    OUTPUT,
    START_FLAG,
    FINAL_FLAG,
    REMARK,
    MARKS,
    EDGE_PARTS
} edge_part;

/* The column of each part, or FSM_NONE. */
typedef struct {
    uint32_t columns[EDGE_PARTS];
    uint32_t width;
} edge_layout;

static edge_layout empty_layout(uint32_t width) {
    edge_layout layout = {.width = width};
    for (size_t i = 0; i < EDGE_PARTS; i++) {
        layout.columns[i] = FSM_NONE;
    }
    return layout;
}

static bool heads_part(bytes heading, edge_part part) {
    static const meaning meanings[] = {MEANS_SOURCE, MEANS_INPUT, MEANS_TARGET, MEANS_OUTPUT,
                                       MEANS_START,  MEANS_FINAL, MEANS_REMARK, MEANS_MARKS};
    const size_t bracket = slice_find(heading, " (");
    heading.length = slice_last(heading) == ')' ? bracket : heading.length;
    /* "input/output" heads cells such as a/1. */
    const size_t slash = slice_find(heading, "/");
    if (slash < heading.length && spells(slice_from(heading, slash + 1), MEANS_OUTPUT)) {
        heading.length = slash;
    }
    return spells(heading, meanings[part]) ||
           (part == SOURCE && spells(heading, MEANS_STATE) && !spells(heading, MEANS_TARGET)) ||
           (part == TARGET && slice_starts(heading, "δ(")) ||
           (part == OUTPUT && spells(heading, MEANS_PERHAPS_OUTPUT)) ||
           (part == REMARK && spells(heading, MEANS_ROW_NUMBER));
}

static bool read_header(const table_draft *table, const grid_row *row, edge_layout *layout) {
    *layout = empty_layout(row->cell_count);
    if (row->cell_count < 3 || row->cell_count > 2 * EDGE_PARTS) {
        return false;
    }
    for (uint32_t c = 0; c < row->cell_count; c++) {
        const bytes heading = text_of(row->cells[c]);
        edge_part part = SOURCE;
        while (part < EDGE_PARTS &&
               (layout->columns[part] != FSM_NONE || !heads_part(heading, part))) {
            part++;
        }
        if (part < EDGE_PARTS && !(c > 0 && is_expected_symbol(table, heading))) {
            layout->columns[part] = c;
        } else if (heading.length > 0) {
            return false;
        }
    }
    return layout->columns[SOURCE] != FSM_NONE && layout->columns[SYMBOL] != FSM_NONE &&
           layout->columns[TARGET] != FSM_NONE;
}

bool is_edge_header(const table_draft *table, const grid_row *row) {
    edge_layout layout;
    return read_header(table, row, &layout);
}

/* What one column holds, over the rows that have moves. */
typedef struct {
    uint32_t rows;
    uint32_t states;
    uint32_t no_moves;
    uint32_t expected_symbols;
} edge_census;

static bool is_symbol_cell(const table_draft *table, bytes written) {
    bytes first = written;
    bytes rest = written;
    (void)next_member(&rest, &first);
    return is_expected_symbol(table, written) || is_expected_symbol(table, first) ||
           spells(first, MEANS_EPSILON);
}

static edge_census census_of(name_pool *sources, const grid *moves, uint32_t column) {
    edge_census census = {0};
    for (uint32_t r = 0; r < moves->row_count; r++) {
        const bytes written = text_of(cell_of(&moves->rows[r], column));
        if (moves->rows[r].cell_count > 1) {
            census.rows++;
            census.states += pool_mentioned(sources, written);
            census.no_moves += is_no_move(written);
            census.expected_symbols += is_symbol_cell(sources->table, written);
        }
    }
    return census;
}

static name_pool pool_of_states(table_draft *table, const grid *moves, uint32_t column) {
    name_pool pool = pool_of_column(table, moves, column);
    pool_add_declared(&pool, DECLARES_START, DECLARES_STATES);
    return pool;
}

/* "state,on,next" could also head a table whose symbols are the words on and next. */
static bool lists_edges(table_draft *table, const grid *moves, const edge_layout *layout) {
    name_pool sources = pool_of_column(table, moves, layout->columns[SOURCE]);
    const edge_census symbols = census_of(&sources, moves, layout->columns[SYMBOL]);
    return table->hints.alphabet.count > 0 || sources.keys.count < symbols.rows ||
           symbols.states + symbols.no_moves < symbols.rows ||
           slice_is_number(text_of(cell_of(&moves->rows[0], layout->columns[SYMBOL])));
}

static bool holds_symbols(const table_draft *table, edge_census census) {
    if (table->hints.alphabet.count > 0) {
        return census.expected_symbols == census.rows ||
               (census.expected_symbols > 0 && census.states == 0);
    }
    return census.states == 0 && census.no_moves < census.rows;
}

static bool holds_targets(edge_census census) {
    return census.states > 0 && 2 * (census.states + census.no_moves) >= census.rows;
}

/* Tells the columns apart by what they hold. */
static outcome guess_layout(table_draft *table, const grid *moves, edge_layout *layout,
                            bool *found) {
    *layout = empty_layout(moves->rows[0].cell_count);
    name_pool sources = pool_of_states(table, moves, 0);
    edge_census census[4] = {0};
    for (uint32_t c = 1; c < layout->width; c++) {
        census[c] = census_of(&sources, moves, c);
    }
    const bool symbol_first = holds_symbols(table, census[1]) && holds_targets(census[2]);
    const bool target_first = holds_symbols(table, census[2]) && holds_targets(census[1]);
    *found = symbol_first || target_first;
    if (layout->width == 4) {
        *found &= census[3].states == 0 || expects_outputs(table);
        layout->columns[OUTPUT] = 3;
    }
    if (*found && symbol_first && target_first) {
        return REFUSE(table->cx, "no-header", ((place){moves->rows[0].cells[0].at.line, 0}),
                      "it is not clear which column holds the symbols; add a header such as "
                      "from,symbol,to or state,0,1");
    }
    layout->columns[SOURCE] = 0;
    layout->columns[SYMBOL] = symbol_first ? 1 : 2;
    layout->columns[TARGET] = symbol_first ? 2 : 1;
    return OUTCOME_OK;
}

/* A header's first cell names no state, or else its other cells name none. */
static bool starts_with_a_move(table_draft *table, const grid *moves) {
    const grid_row *row = &moves->rows[0];
    const bytes first = text_of(row->cells[0]);
    if (row->cell_count < 3 || row->cell_count > 4 || first.length == 0) {
        return false;
    }
    const grid below = rows_from(moves, 1);
    name_pool states = pool_of_states(table, &below, 0);
    bool known = is_marked(split_marks(first).marks) || pool_holds(&states, first);
    name_pool targets = pool_start(table);
    for (uint32_t r = 0; r < moves->row_count && !known; r++) {
        pool_add_members(&targets, text_of(cell_of(&moves->rows[r], 1)));
        pool_add_members(&targets, text_of(cell_of(&moves->rows[r], 2)));
    }
    known |= pool_holds(&targets, first);
    (void)pool_add(&states, first);
    const bool moves_somewhere = pool_mentioned_in(&states, row, 1);
    for (uint32_t c = 1; c <= 2 && !spells(first, MEANS_PERHAPS_STATE); c++) {
        const bytes written = text_of(row->cells[c]);
        known |= written.length > 0 && is_no_move(written) && table->hints.alphabet.count > 0 &&
                 !is_expected_symbol(table, written);
    }
    if (spells(first, MEANS_PERHAPS_STATE)) {
        return known && moves_somewhere;
    }
    return known || (moves_somewhere && !slice_is_number(text_of(row->cells[1]))) ||
           (moves_somewhere && !slice_is_number(text_of(row->cells[2])));
}

static bool heads_state_rows(const grid_row *row) {
    for (uint32_t c = 0; c < row->cell_count && c < 4 && row->cell_count > 1; c++) {
        const bytes heading = text_of(row->cells[c]);
        if ((c == 0 && (heading.length == 0 || spells(heading, MEANS_INPUT))) ||
            (is_corner_heading(heading) && (c == 0 || !row->unplaced)) ||
            (c == 1 && spells(heading, MEANS_FINAL) &&
             spells(text_of(row->cells[0]), MEANS_START))) {
            return true;
        }
    }
    return false;
}

/* "0,1" above rows of numbered states, each of which could also be a move. */
static bool heads_rows_without_corner(table_draft *table, const grid_row *row, const grid *below) {
    if (row->cell_count < 2 || below->rows[0].cell_count != row->cell_count + 1) {
        return false;
    }
    for (uint32_t c = 0; c < row->cell_count; c++) {
        if (!is_expected_symbol(table, text_of(row->cells[c]))) {
            return false;
        }
    }
    return pool_of_column(table, below, 0).keys.count == below->row_count;
}

/* Finds the layout, and the first row of moves. */
static outcome find_layout(table_draft *table, const grid *cells, edge_layout *layout,
                           uint32_t *first, bool *found) {
    *found = false;
    for (uint32_t r = 0; r + 1 < cells->row_count && r < FARTHEST_HEADER; r++) {
        const grid_row *row = &cells->rows[r];
        const grid moves = rows_from(cells, r + 1);
        if (read_header(table, row, layout)) {
            *first = r + 1;
            *found = lists_edges(table, &moves, layout);
            return OUTCOME_OK;
        }
        if (heads_state_rows(row) || heads_rows_without_corner(table, row, &moves)) {
            return OUTCOME_OK;
        }
    }
    for (uint32_t r = 0, tried = 0; r < cells->row_count && tried < 4 && !*found; r++) {
        const grid moves = rows_from(cells, r);
        const grid_row *row = &cells->rows[r];
        if (row->cell_count < 3) {
            continue;
        }
        tried++;
        *first = r;
        if (starts_with_a_move(table, &moves)) {
            return guess_layout(table, &moves, layout, found);
        }
        /* The header of a table of states. */
        const bytes second = symbol_in_heading(text_of(row->cells[1]));
        if (is_symbol_cell(table, second) || (second.length == 1 && !row->unplaced) ||
            strlen(row->cells[2].text) == 1 || spells(text_of(row->cells[0]), MEANS_MARKS)) {
            break;
        }
    }
    return OUTCOME_OK;
}

static outcome claim_edge(table_draft *table, const grid_row *row, const edge_layout *layout) {
    for (uint32_t c = 0; c < row->cell_count; c++) {
        bool used = is_blank(row->cells[c]);
        for (size_t part = 0; part < EDGE_PARTS; part++) {
            used |= layout->columns[part] == c;
        }
        const bool is_remark =
            layout->columns[REMARK] == c && !slice_is_number(text_of(row->cells[c]));
        claim_filled(table, row->cells[c], is_remark ? ROLE_EXTRA_COLUMN : ROLE_READ);
        if (!used) {
            return REFUSE(table->cx, "too-many-cells", row->cells[c].at,
                          "this move has one cell too many; put a set in braces or quotes, as "
                          "{q0,q1}");
        }
    }
    return OUTCOME_OK;
}

static outcome read_edge(table_draft *table, const grid_row *row, const edge_layout *layout) {
    TRY(claim_edge(table, row, layout));
    cell source = cell_of(row, layout->columns[SOURCE]);
    const cell symbol = cell_of(row, layout->columns[SYMBOL]);
    const cell target = cell_of(row, layout->columns[TARGET]);
    /* A state written once beside all its moves. */
    if (is_blank(source) && table->row_count > 0) {
        source.text = table->rows[table->row_count - 1].label.text;
    }
    if (is_blank(target) && (row->unplaced || (row->cell_count == 2 && !is_blank(symbol) &&
                                               !is_symbol_cell(table, text_of(symbol)) &&
                                               table->hints.alphabet.count > 0))) {
        return REFUSE(table->cx, "bad-move", target.at,
                      "a move needs a state, a symbol and a next state; write - for no move");
    }
    if (is_blank(target) && is_blank(symbol)) {
        return draft_add_row(table, source);
    }
    const uint32_t output = layout->columns[OUTPUT];
    return draft_add_edge(table, source, symbol, target,
                          output != FSM_NONE ? cell_of(row, output) : (cell){0});
}

/* Some tools list the final states under the moves, one to a line. */
static outcome read_lone_cell(table_draft *table, const grid_row *row) {
    const bytes name = split_marks(text_of(row->cells[0])).name;
    if (slice_holds(name, " ") && opening_bracket(name) == 0) {
        claim_row(&table->book, row, ROLE_REMARK);
        return OUTCOME_OK;
    }
    claim_row(&table->book, row, ROLE_READ);
    if (name.length < strlen(row->cells[0].text)) {
        return draft_add_row(table, row->cells[0]);
    }
    TRY(draft_declare(table, DECLARES_FINAL, row->cells[0], GUESSED));
    return ASSUME(table, "row-ignored", row->cells[0].at,
                  "a name alone is not a move; it counts as a final state only if no other "
                  "is marked");
}

typedef struct {
    /* Each state has one answer, beside all its moves. */
    bool consistent;
    /* No state says yes after it has not. */
    bool said_first;
} agreement;

static const cell *end_of_move(const table_draft *table, size_t row, bool target) {
    const size_t move = table->rows[row].first_move;
    return target && move < draft_moves_end(table, row) ? &table->moves[move].target
                                                        : &table->rows[row].label;
}

static outcome agreement_of(table_draft *table, bool target, agreement *found) {
    name_pool states = pool_start(table);
    bool *final = NEW(table->cx, bool, table->row_count);
    if (final == NULL) {
        return out_of_memory(table->cx);
    }
    *found = (agreement){true, true};
    for (size_t r = 0; r < table->row_count; r++) {
        const uint32_t known = states.keys.count;
        const uint32_t id = pool_add(&states, text_of(*end_of_move(table, r, target)));
        const bool said = table->rows[r].marks.final;
        if (id == known) {
            final[id] = said;
        } else if (id != FSM_NONE && final[id] != said) {
            found->consistent = false;
            found->said_first &= !said;
        }
    }
    return OUTCOME_OK;
}

/*
 * A "final" column may speak of the state left or of the state reached. Moves the marks to the
 * targets, if only that makes them agree.
 */
static outcome settle_edge_flags(table_draft *table) {
    agreement sources;
    agreement targets;
    TRY(agreement_of(table, false, &sources));
    TRY(agreement_of(table, true, &targets));
    if (sources.consistent || (sources.said_first && !targets.consistent)) {
        return OUTCOME_OK;
    }
    if (!targets.consistent) {
        return DISPUTE(table, NOWHERE,
                       "the column of final states differs between moves from one state, so a "
                       "state is read as final if any of its rows says so");
    }
    for (size_t r = 0; r < table->row_count; r++) {
        if (table->rows[r].marks.final) {
            table->rows[r].marks.final = false;
            TRY(draft_declare(table, DECLARES_FINAL, *end_of_move(table, r, true), STATED));
        }
    }
    return ASSUME(table, "final-assumed", NOWHERE,
                  "the column of final states differs between moves from one state, so it is read "
                  "as being about the next state");
}

static outcome read_edges(table_draft *table, const grid *moves, const edge_layout *layout) {
    const edge_part parts[] = {START_FLAG, FINAL_FLAG, MARKS};
    flag_style styles[COUNT_OF(parts)];
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        styles[i] = flag_style_of(moves, layout->columns[parts[i]]);
    }
    for (const grid_row *row = moves->rows; row < moves->rows + moves->row_count; row++) {
        bool marks_a_state = false;
        TRY(read_marking_row(table, row, &marks_a_state));
        if (marks_a_state || row->cell_count == 1) {
            TRY(marks_a_state ? OUTCOME_OK : read_lone_cell(table, row));
            continue;
        }
        TRY(read_edge(table, row, layout));
        state_marks *marks = &table->rows[table->row_count - 1].marks;
        for (size_t i = 0; i < COUNT_OF(parts); i++) {
            const cell written = cell_of(row, layout->columns[parts[i]]);
            if (parts[i] != MARKS || !read_lone_marks(text_of(written), marks)) {
                TRY(read_flag(table, written, (state_marks){i == 0, i > 0}, styles[i], marks));
            }
        }
    }
    return layout->columns[FINAL_FLAG] == FSM_NONE ? OUTCOME_OK : settle_edge_flags(table);
}

outcome draft_edges(table_draft *table, const grid *cells, bool *found) {
    edge_layout layout = empty_layout(0);
    uint32_t first = 0;
    TRY(find_layout(table, cells, &layout, &first, found));
    if (!*found) {
        return OUTCOME_OK;
    }
    table->layout = EDGE_LIST;
    for (uint32_t r = 0; r < first; r++) {
        const grid_row *row = &cells->rows[r];
        bool marks_a_state = false;
        claim_row(&table->book, row, is_edge_header(table, row) ? ROLE_READ : ROLE_TITLE);
        TRY(read_marking_row(table, row, &marks_a_state));
    }
    const grid moves = rows_from(cells, first);
    return read_edges(table, &moves, &layout);
}
