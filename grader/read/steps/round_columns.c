#include "grader/read/steps/round_columns.h"

#include <stdlib.h>

#include "grader/read/steps/columns.h"
#include "grader/read/steps/keywords.h"
#include "grader/support/slice.h"

static const char round_words[] = "p π Π ∏ pi k i e r ≡ ~ ≈ ∼ round rounds step pass iteration "
                                  "level stage partition equivalence equivalent equiv eq after in";
/* These number the blocks of one round too, so they count only beside a column of states. */
static const char class_words[] = "class classes block blocks group groups c g";

typedef enum { HEADING_OTHER, HEADING_NUMBER, HEADING_CLASS, HEADING_ROUND } heading_sort;

typedef struct {
    heading_sort sort;
    uint32_t number;
    uint32_t column;
} round_heading;

/* The length of the digit, subscript digit or nothing that `at` begins with. */
static size_t digit_length(const char *at, uint32_t *value) {
    const bool lowered = strncmp(at, "\xE2\x82", 2) == 0 && (unsigned char)(at[2] - '\x80') < 10;
    *value = lowered ? (unsigned char)at[2] - 0x80U : (uint32_t)(*at - '0');
    return lowered ? 3 : is_digit(*at);
}

/* "P0", "Π₁", "round 2", "k = 1", "0-equivalence" or "3". */
static round_heading heading_of(const char *at) {
    static const char gaps[] = " -_=:(){}^";
    round_heading found = {.sort = HEADING_NUMBER};
    uint32_t digits = 0;
    uint32_t value;
    for (at += strspn(at, gaps); *at != '\0'; at += strspn(at, gaps)) {
        size_t length = digit_length(at, &value);
        if (length > 0) {
            found.number = 10 * found.number + value;
            digits++;
            at += length;
            continue;
        }
        char word[32] = "";
        while (length + 1 < sizeof word && at[length] != '\0' && !is_among(at[length], gaps) &&
               digit_length(at + length, &value) == 0) {
            word[length] = at[length];
            length++;
        }
        at += length;
        if (is_keyword(word, round_words)) {
            found.sort = HEADING_ROUND;
        } else if (!is_keyword(word, class_words)) {
            return (round_heading){0};
        } else if (found.sort == HEADING_NUMBER) {
            found.sort = HEADING_CLASS;
        }
    }
    return digits > 0 && digits < 6 ? found : (round_heading){0};
}

typedef struct {
    name_reader names;
    grid cells;
    bool is_turned;
    /* The rows of the table, and the state in each one's first cell. */
    uint32_t first_line;
    uint32_t row_count;
    fsm_state *row_states;
    uint32_t round_count;
    round_heading *rounds;
    /* The headings leave no doubt of the layout, so a fault in the table is a refusal. */
    bool is_certain;
} class_table;

static cell class_cell(const class_table *table, uint32_t row, uint32_t column) {
    return cell_of(&table->cells.rows[table->first_line + row], column);
}

static outcome take_rows(class_table *table) {
    context *cx = table->names.cx;
    const size_t size = (size_t)table->names.states->machine.state_count + 1;
    bool *seen = NEW_ZEROED(cx, bool, size);
    table->row_states = NEW(cx, fsm_state, size);
    if (seen == NULL || table->row_states == NULL) {
        return out_of_memory(cx);
    }
    for (table->row_count = 0; table->first_line + table->row_count < table->cells.row_count;) {
        const cell label = class_cell(table, table->row_count, 0);
        fsm_state state;
        TRY(state_in_cell(&table->names, &label, &state));
        if (state.id == FSM_NONE || seen[state.id]) {
            break;
        }
        seen[state.id] = true;
        table->row_states[table->row_count++] = state;
    }
    return OUTCOME_OK;
}

/* With the symbols 0 and 1, the given machine's own columns are headed like rounds. */
static outcome repeats_moves(class_table *table, const grid_row *headings, bool *repeats) {
    const fsm_machine *machine = &table->names.states->machine;
    uint32_t matched = 0;
    for (uint32_t column = 1; column < headings->cell_count; column++) {
        const fsm_symbol symbol = {
            fsm_alphabet_find(machine->symbols, headings->cells[column].text)};
        bool same = symbol.id != FSM_NONE;
        for (uint32_t row = 0; same && row < table->row_count; row++) {
            const fsm_state from = table->row_states[row];
            const cell written = class_cell(table, row, column);
            fsm_state target;
            TRY(state_in_cell(&table->names, &written, &target));
            same =
                from.id == machine->state_count || target.id == fsm_next(machine, from, symbol).id;
        }
        matched += same;
    }
    *repeats = matched == machine->symbols.count;
    return OUTCOME_OK;
}

static int by_number(const void *left, const void *right) {
    const uint32_t a = ((const round_heading *)left)->number;
    const uint32_t b = ((const round_heading *)right)->number;
    return (a > b) - (a < b);
}

/* Columns with a worded heading are the rounds; bare numbers are only if there are no such. */
static outcome take_headings(class_table *table, const grid_row *headings) {
    const char *corner = headings->cells[0].text;
    const bool of_states = text_mentions(corner, "state") || is_keyword(corner, STATE_HEADINGS);
    heading_sort best = HEADING_NUMBER;
    for (uint32_t column = 1; column < headings->cell_count; column++) {
        const heading_sort sort = heading_of(headings->cells[column].text).sort;
        best = sort > best ? sort : best;
    }
    bool are_moves = false;
    if (best == HEADING_NUMBER) {
        TRY(repeats_moves(table, headings, &are_moves));
    }
    const bool rows_are_rounds =
        !table->is_turned && is_keyword(corner, "round rounds k step pass iteration");
    table->round_count = 0;
    if (are_moves || rows_are_rounds || heading_of(corner).sort != HEADING_OTHER ||
        (best == HEADING_CLASS && !of_states)) {
        return OUTCOME_OK;
    }
    table->rounds = NEW(table->names.cx, round_heading, headings->cell_count);
    if (table->rounds == NULL) {
        return out_of_memory(table->names.cx);
    }
    for (uint32_t column = 1; column < headings->cell_count; column++) {
        round_heading heading = heading_of(headings->cells[column].text);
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
    fsm_state in_corner;
    TRY(state_in_cell(&table->names, &headings->cells[0], &in_corner));
    table->is_certain = of_states || best == HEADING_ROUND;
    table->round_count = in_corner.id == FSM_NONE || table->is_certain ? table->round_count : 0;
    return OUTCOME_OK;
}

/* Without headings, only classes that are named unlike any state show the layout. */
static outcome take_unheaded(class_table *table) {
    const uint32_t width = table->cells.rows[table->first_line].cell_count;
    table->round_count = 0;
    table->is_certain = false;
    for (uint32_t row = 0; row < table->row_count; row++) {
        for (uint32_t column = 1; column < width; column++) {
            const cell written = class_cell(table, row, column);
            bool known;
            fsm_state_set set;
            TRY(read_state_names(&table->names, &written, &known, &set));
            if (known || strpbrk(written.text, "{[( ") != NULL) {
                return OUTCOME_OK;
            }
        }
    }
    table->rounds = NEW(table->names.cx, round_heading, width);
    if (table->rounds == NULL) {
        return out_of_memory(table->names.cx);
    }
    for (uint32_t column = 1; column < width; column++) {
        table->rounds[table->round_count++] = (round_heading){.column = column};
    }
    return OUTCOME_OK;
}

/* A class is named by any label, or by its members. `members` is empty for a label. */
static outcome class_in(class_table *table, const cell *written, const char **name,
                        fsm_state_set *members) {
    bool known;
    TRY(read_state_names(&table->names, written, &known, members));
    if (members->count < 2 || slice_is_number(slice_of(written->text))) {
        *members = (fsm_state_set){0};
        *name = written->text;
        return OUTCOME_OK;
    }
    *name = given_set_text(table->names.cx, table->names.states, *members);
    return *name == NULL ? out_of_memory(table->names.cx) : OUTCOME_OK;
}

static outcome read_column(class_table *table, uint32_t column, written_round *round) {
    context *cx = table->names.cx;
    const uint32_t count = table->row_count;
    fsm_interner classes = {.arena = arena_of(cx)};
    uint32_t *class_of = NEW(cx, uint32_t, count);
    fsm_state_set *claimed = NEW(cx, fsm_state_set, count);
    fsm_state *members = NEW(cx, fsm_state, count);
    *round = (written_round){.at = class_cell(table, 0, column).at,
                             .blocks = NEW(cx, fsm_state_set, count)};
    if (class_of == NULL || claimed == NULL || members == NULL || round->blocks == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t row = 0; row < count; row++) {
        const cell written = class_cell(table, row, column);
        if (written.text[0] == '\0') {
            return REFUSE(cx, "bad-round", written.at,
                          "this cell is empty; give each state its class in every round");
        }
        const char *name;
        TRY(class_in(table, &written, &name, &claimed[row]));
        class_of[row] = fsm_intern(&classes, name, strlen(name));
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
        if (claimed[row].count > 0 &&
            !state_sets_equal(claimed[row], round->blocks[class_of[row]])) {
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
static outcome check_below(class_table *table, note_list *notes) {
    if (table->first_line + table->row_count == table->cells.row_count) {
        return OUTCOME_OK;
    }
    const cell label = class_cell(table, table->row_count, 0);
    const char *last =
        class_cell(table, table->row_count, table->rounds[table->round_count - 1].column).text;
    fsm_state state;
    TRY(state_in_cell(&table->names, &label, &state));
    if (last[0] != '\0' && state.id != FSM_NONE) {
        return REFUSE(table->names.cx, "repeated-state", label.at,
                      "state \"%.80s\" is in this table twice; keep one of them", label.text);
    }
    if (last[0] != '\0' && strpbrk(label.text, " {:") == NULL && !is_plain_word(label.text)) {
        return refuse_state_name(table->names.cx, table->names.states, &label);
    }
    return note_assume(table->names.cx, notes, "remark-assumed", label.at,
                       "all from here on was taken for remarks, and not graded");
}

static outcome read_columns(class_table *table, note_list *notes, written_rounds *rounds) {
    written_rounds read = {.items = NEW(table->names.cx, written_round, table->round_count)};
    if (read.items == NULL) {
        return out_of_memory(table->names.cx);
    }
    for (uint32_t i = 0; i < table->round_count; i++) {
        if (!is_empty_column(table, table->rounds[i].column)) {
            TRY(read_column(table, table->rounds[i].column, &read.items[read.count++]));
        }
    }
    TRY(check_below(table, notes));
    *rounds = read;
    return OUTCOME_OK;
}

static outcome read_downward(class_table *table, note_list *notes, written_rounds *rounds) {
    for (uint32_t line = 0; line < table->cells.row_count && line <= LAST_HEADING_ROW; line++) {
        table->first_line = line;
        TRY(take_rows(table));
        if (table->row_count < 2 || table->cells.rows[line].cell_count < 2) {
            continue;
        }
        table->round_count = 0;
        if (line > 0 && table->cells.rows[line - 1].cell_count > 1) {
            TRY(take_headings(table, &table->cells.rows[line - 1]));
        } else {
            TRY(take_unheaded(table));
        }
        if (table->round_count > 0) {
            const outcome done = read_columns(table, notes, rounds);
            return done == OUTCOME_REFUSED && !table->is_certain ? OUTCOME_OK : done;
        }
    }
    return OUTCOME_OK;
}

static grid without_titles(grid cells) {
    while (cells.row_count > 0 && filled_cell_count(&cells.rows[0]) < 2) {
        cells.rows++;
        cells.row_count--;
    }
    return cells;
}

outcome read_class_table(context *cx, const given_states *states, grid cells, note_list *notes,
                         written_rounds *rounds) {
    class_table table = {.names = {.cx = cx, .states = states}, .cells = cells};
    *rounds = (written_rounds){0};
    TRY(read_downward(&table, notes, rounds));
    if (rounds->count > 0) {
        return OUTCOME_OK;
    }
    table.is_turned = true;
    TRY(grid_turned(cx, without_titles(cells), &table.cells));
    return read_downward(&table, notes, rounds);
}

outcome turn_columns_of_blocks(context *cx, const given_states *states, grid *cells) {
    name_reader names = {.cx = cx, .states = states};
    const grid table = without_titles(*cells);
    if (table.row_count < 2) {
        return OUTCOME_OK;
    }
    for (uint32_t i = 0; i < table.rows[0].cell_count; i++) {
        const cell *heading = &table.rows[0].cells[i];
        bool known;
        fsm_state_set named;
        TRY(read_state_names(&names, heading, &known, &named));
        if (heading_of(heading->text).sort != HEADING_ROUND || known) {
            return OUTCOME_OK;
        }
    }
    return grid_turned(cx, table, cells);
}
