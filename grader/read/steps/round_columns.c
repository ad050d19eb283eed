#include <stdlib.h>

#include "grader/read/steps/layouts.h"

/* Classes number the blocks of one round too, so they count only beside a column of states. */
typedef enum { HEADING_OTHER, HEADING_NUMBER, HEADING_CLASS, HEADING_ROUND } heading_sort;

typedef struct {
    heading_sort sort;
    uint32_t number;
    uint32_t column;
} round_heading;

/* The length of the digit, subscript digit or nothing that `at` begins with. */
static size_t digit_length(bytes rest, uint32_t *value) {
    const int lowered = subscript_value(rest);
    *value = (uint32_t)(lowered >= 0 ? lowered : rest.data[0] - '0');
    return lowered >= 0 ? character_length(rest) : is_digit(rest.data[0]);
}

/* A label may run across cells, which end in NUL. */
static bool parts_a_label(char c) {
    return c == '\0' || is_among(c, " -_=:(){}^");
}

/* "P0", "Π₁", "round 2", "k = 1", "0-equivalence" or "3". */
static round_heading heading_of(bytes rest) {
    enum { MOST_DIGITS = 5 };
    round_heading found = {.sort = HEADING_NUMBER};
    uint32_t digits = 0;
    uint32_t value;
    for (size_t length; rest.length > 0; rest = slice_from(rest, length > 0 ? length : 1)) {
        length = digit_length(rest, &value);
        if (length > 0) {
            found.number = 10 * found.number + value;
            digits++;
            continue;
        }
        while (length < rest.length && !parts_a_label(rest.data[length]) &&
               digit_length(slice_from(rest, length), &value) == 0) {
            length++;
        }
        const bytes word = slice_between(rest, 0, length);
        if (spells_any(word, ANY_OF(MEANS_ROUND, MEANS_PARTITION))) {
            found.sort = HEADING_ROUND;
        } else if (spells(word, MEANS_BLOCK)) {
            found.sort = found.sort == HEADING_ROUND ? HEADING_ROUND : HEADING_CLASS;
        } else if (length > 0) {
            return (round_heading){0};
        }
    }
    return digits > 0 && digits <= MOST_DIGITS ? found : (round_heading){0};
}

uint32_t round_number(bytes label) {
    const round_heading found = heading_of(label);
    return found.sort == HEADING_ROUND || found.sort == HEADING_NUMBER ? found.number : FSM_NONE;
}

typedef struct {
    worksheet *sheet;
    grid cells;
    uint32_t width;
    bool is_turned;
    /* The rows of the table, and the state in each one's first cell. */
    uint32_t first_line;
    uint32_t row_count;
    fsm_state *row_states;
    bool *seen;
    uint32_t round_count;
    round_heading *rounds;
    /* The headings leave no doubt of the layout, so a fault in the table is a refusal. */
    bool is_certain;
} class_table;

static piece class_cell(const class_table *table, uint32_t row, uint32_t column) {
    return piece_of_cell(table->sheet, &table->cells.rows[table->first_line + row], column);
}

static void take_rows(class_table *table) {
    memset(table->seen, 0, ((size_t)table->sheet->states->machine.state_count + 1) * sizeof(bool));
    for (table->row_count = 0; table->first_line + table->row_count < table->cells.row_count;) {
        const fsm_state state = state_of(class_cell(table, table->row_count, 0));
        if (state.id == FSM_NONE || table->seen[state.id]) {
            break;
        }
        table->seen[state.id] = true;
        table->row_states[table->row_count++] = state;
    }
}

/* With the symbols 0 and 1, the given machine's own columns are headed like rounds. */
static bool repeats_moves(const class_table *table, const grid_row *headings) {
    const fsm_machine *machine = &table->sheet->states->machine;
    uint32_t matched = 0;
    for (uint32_t column = 1; column < headings->cell_count; column++) {
        const fsm_symbol symbol = {
            fsm_alphabet_find(machine->symbols, headings->cells[column].text)};
        bool same = symbol.id != FSM_NONE;
        for (uint32_t row = 0; same && row < table->row_count; row++) {
            const fsm_state from = table->row_states[row];
            same = from.id == machine->state_count || state_of(class_cell(table, row, column)).id ==
                                                          fsm_next(machine, from, symbol).id;
        }
        matched += same;
    }
    return matched == machine->symbols.count;
}

static int by_number(const void *left, const void *right) {
    const uint32_t a = ((const round_heading *)left)->number;
    const uint32_t b = ((const round_heading *)right)->number;
    return (a > b) - (a < b);
}

/* Columns with a worded heading are the rounds; bare numbers are only if there are no such. */
static void take_headings(class_table *table, const grid_row *headings) {
    const piece corner = piece_of_cell(table->sheet, headings, 0);
    const bool of_states = text_mentions(corner.text, "state") || spells(corner.span, MEANS_STATE);
    heading_sort best = HEADING_NUMBER;
    for (uint32_t column = 1; column < headings->cell_count; column++) {
        const heading_sort sort = heading_of(slice_of(headings->cells[column].text)).sort;
        best = sort > best ? sort : best;
    }
    const bool rows_are_rounds = !table->is_turned && spells(corner.span, MEANS_ROUND);
    table->is_certain = of_states || best == HEADING_ROUND;
    if (rows_are_rounds || heading_of(corner.span).sort != HEADING_OTHER ||
        (best == HEADING_CLASS && !of_states) || (names_one_state(&corner) && !table->is_certain) ||
        (best == HEADING_NUMBER && repeats_moves(table, headings))) {
        return;
    }
    for (uint32_t column = 1; column < headings->cell_count; column++) {
        round_heading heading = heading_of(slice_of(headings->cells[column].text));
        heading.column = column;
        if (heading.sort == best) {
            table->rounds[table->round_count++] = heading;
        }
    }
    qsort(table->rounds, table->round_count, sizeof *table->rounds, by_number);
    for (uint32_t i = 1; i < table->round_count; i++) {
        if (table->rounds[i].number == table->rounds[i - 1].number) {
            table->round_count = 0;
        }
    }
}

/* Without headings, only classes that are named unlike any state show the layout. */
static void take_unheaded(class_table *table) {
    const uint32_t width = table->cells.rows[table->first_line].cell_count;
    table->is_certain = false;
    for (uint32_t row = 0; row < table->row_count; row++) {
        for (uint32_t column = 1; column < width; column++) {
            const piece written = class_cell(table, row, column);
            if (written.names_states || strpbrk(written.text, "{[( ") != NULL) {
                return;
            }
        }
    }
    for (uint32_t column = 1; column < width; column++) {
        table->rounds[table->round_count++] = (round_heading){.number = FSM_NONE, .column = column};
    }
}

/* A class is named by any label, or by its members. */
static outcome read_column(class_table *table, round_heading heading, written_round *round) {
    context *cx = table->sheet->cx;
    const uint32_t count = table->row_count;
    const uint32_t column = heading.column;
    fsm_interner classes = {.arena = arena_of(cx)};
    uint32_t *class_of = NEW(cx, uint32_t, count);
    fsm_state_set *listed = NEW(cx, fsm_state_set, count);
    fsm_state *members = NEW(cx, fsm_state, count);
    *round = (written_round){.at = class_cell(table, 0, column).at,
                             .number = heading.number,
                             .blocks = NEW(cx, fsm_state_set, count)};
    if (class_of == NULL || listed == NULL || members == NULL || round->blocks == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t row = 0; row < count; row++) {
        const piece written = class_cell(table, row, column);
        if (written.text[0] == '\0') {
            return REFUSE(cx, "bad-round", written.at,
                          "this cell is empty; give each state its class in every round");
        }
        const bool by_members = written.states.count > 1 && !slice_is_number(written.span);
        listed[row] = by_members ? written.states : (fsm_state_set){0};
        const char *name =
            by_members ? given_set_text(cx, table->sheet->states, listed[row]) : written.text;
        class_of[row] = name == NULL ? FSM_NONE : fsm_intern(&classes, name, strlen(name));
        if (class_of[row] == FSM_NONE) {
            return out_of_memory(cx);
        }
    }
    for (; round->block_count < classes.count; round->block_count++) {
        uint32_t size = 0;
        for (uint32_t row = 0; row < count; row++) {
            if (class_of[row] == round->block_count) {
                members[size++] = table->row_states[row];
            }
        }
        round->blocks[round->block_count] = state_set_from(members, size);
        members += size;
    }
    for (uint32_t row = 0; row < count; row++) {
        if (listed[row].count > 0 && !state_sets_equal(listed[row], round->blocks[class_of[row]])) {
            return REFUSE(cx, "bad-round", class_cell(table, row, column).at,
                          "the states that have this class in this round are not its members; "
                          "write the same set for each state in it");
        }
    }
    return OUTCOME_OK;
}

static bool is_empty_column(const class_table *table, uint32_t column) {
    for (uint32_t row = 0; row < table->row_count; row++) {
        if (class_cell(table, row, column).text[0] != '\0') {
            return false;
        }
    }
    return true;
}

/* A line under the table is a conclusion, unless it fills the columns as a state's row would. */
static outcome check_below(const class_table *table) {
    if (table->first_line + table->row_count == table->cells.row_count ||
        class_cell(table, table->row_count, table->rounds[table->round_count - 1].column).text[0] ==
            '\0') {
        return OUTCOME_OK;
    }
    const piece label = class_cell(table, table->row_count, 0);
    if (names_one_state(&label)) {
        return REFUSE(table->sheet->cx, "repeated-state", label.at,
                      "state \"%.80s\" is in this table twice; keep one of them", label.text);
    }
    const bool is_remark = strpbrk(label.text, " {:") != NULL || is_plain_word(label.span);
    return is_remark ? OUTCOME_OK : refuse_piece(table->sheet, &label);
}

/* Columns of moves are working. A class whose name is a phrase may hide a remark. */
static void claim_column(const class_table *table, uint32_t column, bool is_round) {
    worksheet *sheet = table->sheet;
    const grid_row *above =
        table->first_line > 0 ? &table->cells.rows[table->first_line - 1] : &(grid_row){0};
    const piece corner = piece_of_cell(sheet, above, 0);
    const bytes heading = slice_of(cell_of(above, column).text);
    if (!is_round && fsm_alphabet_find(sheet->states->machine.symbols, heading.data) == FSM_NONE) {
        return;
    }
    claim_span(&sheet->book, heading,
               is_unknown_word(sheet, &corner) ? ROLE_UNCLAIMED : ROLE_LEGEND);
    for (uint32_t row = 0; row < table->row_count; row++) {
        const piece written = class_cell(table, row, column);
        if (written.names_states || !slice_holds(written.span, " ") ||
            heading_of(written.span).sort != HEADING_OTHER) {
            claim_piece(sheet, &written, is_round ? ROLE_READ : ROLE_LEGEND);
        }
    }
}

static outcome read_columns(class_table *table, written_rounds *rounds) {
    written_rounds read = {.items = NEW(table->sheet->cx, written_round, table->round_count)};
    if (read.items == NULL) {
        return out_of_memory(table->sheet->cx);
    }
    for (uint32_t i = 0; i < table->round_count; i++) {
        if (!is_empty_column(table, table->rounds[i].column)) {
            TRY(read_column(table, table->rounds[i], &read.items[read.count++]));
        }
    }
    TRY(check_below(table));
    for (uint32_t row = 0; read.count > 0 && row < table->row_count; row++) {
        const piece label = class_cell(table, row, 0);
        claim_piece(table->sheet, &label, ROLE_READ);
    }
    for (uint32_t column = 1; read.count > 0 && column < table->width; column++) {
        claim_column(table, column, false);
    }
    for (uint32_t i = 0; read.count > 0 && i < table->round_count; i++) {
        claim_column(table, table->rounds[i].column, true);
    }
    *rounds = read;
    return OUTCOME_OK;
}

static outcome read_downward(class_table *table, written_rounds *rounds) {
    context *cx = table->sheet->cx;
    const size_t size = (size_t)table->sheet->states->machine.state_count + 1;
    table->width = grid_width(&table->cells);
    table->rounds = NEW(cx, round_heading, table->width);
    table->row_states = NEW(cx, fsm_state, size);
    table->seen = NEW(cx, bool, size);
    if (table->rounds == NULL || table->row_states == NULL || table->seen == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t line = 0; line < table->cells.row_count && line <= LAST_HEADING_ROW; line++) {
        table->first_line = line;
        table->round_count = 0;
        take_rows(table);
        if (table->row_count < 2 || table->cells.rows[line].cell_count < 2) {
            continue;
        }
        if (line > 0 && table->cells.rows[line - 1].cell_count > 1) {
            take_headings(table, &table->cells.rows[line - 1]);
        } else {
            take_unheaded(table);
        }
        if (table->round_count > 0) {
            const outcome done = read_columns(table, rounds);
            return done == OUTCOME_REFUSED && !table->is_certain ? OUTCOME_OK : done;
        }
    }
    return OUTCOME_OK;
}

static grid without_titles(grid cells) {
    while (cells.row_count > 0 && filled_cell_count(&cells.rows[0]) < 2) {
        cells = rows_from(&cells, 1);
    }
    return cells;
}

outcome read_class_table(worksheet *sheet, written_rounds *rounds) {
    class_table table = {.sheet = sheet, .cells = sheet->cells};
    *rounds = (written_rounds){0};
    TRY(read_downward(&table, rounds));
    if (rounds->count > 0) {
        return OUTCOME_OK;
    }
    table.is_turned = true;
    TRY(grid_turned(sheet->cx, without_titles(sheet->cells), &table.cells));
    return read_downward(&table, rounds);
}

outcome turn_columns_of_blocks(worksheet *sheet) {
    const grid table = without_titles(sheet->cells);
    for (uint32_t i = 0; table.row_count > 1 && i < table.rows[0].cell_count; i++) {
        const piece heading = piece_of_cell(sheet, &table.rows[0], i);
        if (heading_of(heading.span).sort != HEADING_ROUND || heading.names_states) {
            return OUTCOME_OK;
        }
    }
    return table.row_count > 1 ? grid_turned(sheet->cx, table, &sheet->cells) : OUTCOME_OK;
}
