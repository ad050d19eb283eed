/* What each column is for: by its heading, and by its cells where a heading could be a symbol. */
#include "grader/read/table/flags.h"
#include "grader/read/table/frame.h"

enum { MOST_HEADER_ROWS = 8 };

/* How many of a column's cells are of each kind. Blanks and "no move" count as none. */
typedef struct {
    uint32_t filled;
    uint32_t states;
    uint32_t flags;
    uint32_t marks;
    uint32_t sets;
    uint32_t numbers;
    /* Numbers that count the rows, from 0 or 1. */
    uint32_t counters[2];
    cell first;
} column_census;

typedef struct {
    table_frame *parts;
    column_census *census;
    /* All the marks that the labels carry. */
    state_marks marks;
    bool has_outputs;
    uint32_t expected_columns;
} column_reader;

static column_role role_of_word(bytes word) {
    static const struct {
        meaning meant;
        column_role role;
    } roles[] = {{MEANS_OUTPUT, COLUMN_STATE_OUTPUTS}, {MEANS_PERHAPS_OUTPUT, COLUMN_STATE_OUTPUTS},
                 {MEANS_START, COLUMN_START_FLAGS},    {MEANS_FINAL, COLUMN_FINAL_FLAGS},
                 {MEANS_MARKS, COLUMN_MARKS},          {MEANS_SUBSET, COLUMN_ALIASES},
                 {MEANS_CLOSURE, COLUMN_IGNORED},      {MEANS_REMARK, COLUMN_IGNORED},
                 {MEANS_TARGET, COLUMN_MOVES},         {MEANS_STATE, COLUMN_MOVES},
                 {MEANS_INPUT, COLUMN_MOVES}};
    /* "Accepting (y/n)", "ε-closure(q)" and "λ(q)" say no more than their first word. */
    const size_t bracket = slice_find(word, "(");
    const bytes before = slice_trim(slice_between(word, 0, bracket));
    const bool remark = slice_last(word) == ')' && !spells(before, MEANS_TARGET) &&
                        !spells(before, MEANS_INPUT) && !spells(before, MEANS_STATE);
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        if (spells(word, roles[i].meant) || (remark && spells(before, roles[i].meant))) {
            return roles[i].role;
        }
    }
    if (slice_is(word, "F") || slice_is(word, "F?")) {
        return COLUMN_FINAL_FLAGS;
    }
    return starts_by_spelling(word, MEANS_OUTPUT) && symbol_in_heading(word).length < word.length
               ? COLUMN_STATE_OUTPUTS
               : COLUMN_UNHEADED;
}

static void take_heading(table_draft *table, table_column *column, cell heading) {
    const bytes written = text_of(heading);
    const column_role role =
        is_expected_symbol(table, written) ? COLUMN_UNHEADED : role_of_word(written);
    const bool names_symbol = role == COLUMN_UNHEADED ||
                              (role == COLUMN_STATE_OUTPUTS && !spells(written, MEANS_OUTPUT) &&
                               symbol_in_heading(written).length < written.length);
    if (names_symbol && column->symbol.text == NULL) {
        column->symbol = heading;
    }
    if (role != COLUMN_UNHEADED || strcmp(column->symbol.text, heading.text) == 0) {
        claim_filled(table, heading, ROLE_READ);
    }
    const bool vague = column->role == COLUMN_UNHEADED ||
                       (column->role == COLUMN_MOVES && column->word.text == NULL);
    if (vague) {
        column->role = role == COLUMN_UNHEADED ? COLUMN_MOVES : role;
        column->word = role == COLUMN_UNHEADED ? column->word : heading;
    }
}

/* From the lowest row up. A heading also spans the blank cells to its right that have one below. */
static void read_header_rows(table_frame *parts) {
    const grid *header = &parts->header;
    for (uint32_t r = header->row_count; r-- > 0 && r + MOST_HEADER_ROWS >= header->row_count;) {
        cell spanning = {"", NOWHERE};
        for (uint32_t c = 0; c < parts->width; c++) {
            table_column *column = &parts->columns[c];
            const cell own = cell_of(&header->rows[r], c);
            spanning = c == parts->label_column ? (cell){"", NOWHERE}
                       : is_blank(own)          ? spanning
                                                : own;
            const bool spanned = column->role != COLUMN_UNHEADED && c > parts->label_column;
            if (!is_blank(spanning) && (!is_blank(own) || spanned)) {
                take_heading(parts->table, column, spanning);
            }
        }
    }
    parts->columns[parts->label_column].role = COLUMN_LABELS;
}

static bool counts_row(bytes written, uint32_t number) {
    char digits[16];
    const int length = snprintf(digits, sizeof digits, "%u", (unsigned)number);
    return length > 0 && slice_is(written, digits);
}

static void count_cell(table_frame *parts, column_census *census, cell written, uint32_t row) {
    const bytes value = text_of(written);
    state_marks marks = {0};
    if (is_no_move(value)) {
        return;
    }
    census->first = census->filled++ == 0 ? written : census->first;
    census->states += pool_mentioned(&parts->labels, value);
    census->flags += is_flag(value);
    census->marks += read_lone_marks(value, &marks);
    census->numbers += slice_is_number(value);
    census->sets += opening_bracket(value) > 0;
    census->counters[0] += counts_row(value, row);
    census->counters[1] += counts_row(value, row + 1);
}

/* Without an alphabet, nothing speaks against a heading that looks like a symbol. */
static bool is_in_doubt(const table_frame *parts, const table_column *column) {
    return column->role != COLUMN_MOVES ||
           (!column->is_expected && parts->table->hints.alphabet.count > 0);
}

static void take_census(column_reader *reader) {
    table_frame *parts = reader->parts;
    for (table_column *column = parts->columns; column < parts->columns + parts->width; column++) {
        column->is_expected =
            column->role == COLUMN_MOVES && column->symbol.text != NULL &&
            is_expected_symbol(parts->table, symbol_in_heading(text_of(column->symbol)));
        reader->expected_columns += column->is_expected;
        reader->has_outputs |= column->role == COLUMN_STATE_OUTPUTS;
    }
    for (uint32_t r = 0; r < parts->body.row_count; r++) {
        const grid_row *row = &parts->body.rows[r];
        add_marks(&reader->marks, split_marks(text_of(cell_of(row, parts->label_column))).marks);
        for (uint32_t c = 0; c < row->cell_count && row->cell_count > 1; c++) {
            const table_column *column = &parts->columns[c];
            if (c < parts->label_column ||
                (c > parts->label_column && is_in_doubt(parts, column))) {
                count_cell(parts, &reader->census[c], row->cells[c], r);
            }
        }
    }
    reader->marks.final |= draft_declares(parts->table, DECLARES_FINAL);
    reader->marks.start |= draft_declares(parts->table, DECLARES_START);
}

static bool is_output_word_a_symbol(const column_reader *reader, const table_column *column,
                                    const column_census *census) {
    const table_draft *table = reader->parts->table;
    const bytes word = text_of(column->word);
    if (column->symbol.text != NULL || expects_outputs(table)) {
        return false;
    }
    if (spells(word, MEANS_PERHAPS_OUTPUT)) {
        return census->states > 0 || census->filled == 0 || reader->marks.final ||
               expects_acceptor(table);
    }
    return table->hints.alphabet.count == 0 && census->states == census->filled &&
           (reader->marks.final ||
            (slice_is(word, "out") && census->filled > 0 && !is_digit(census->first.text[0])));
}

/* An alphabet may have the words start, accept or out in it. */
static bool is_word_a_symbol(const column_reader *reader, const table_column *column,
                             const column_census *census) {
    const bool only_states = census->states == census->filled;
    const bool unknown_alphabet = reader->parts->table->hints.alphabet.count == 0;
    if (column->role == COLUMN_STATE_OUTPUTS) {
        return is_output_word_a_symbol(reader, column, census);
    }
    if (column->role == COLUMN_START_FLAGS || column->role == COLUMN_FINAL_FLAGS) {
        const bool marked =
            column->role == COLUMN_START_FLAGS ? reader->marks.start : reader->marks.final;
        const bool letter = strlen(column->word.text) == 1;
        const bool moves = only_states && unknown_alphabet &&
                           (reader->has_outputs || census->numbers < census->filled);
        return (letter && (census->filled == 0 || census->flags < census->filled || moves)) ||
               (only_states && (census->flags < census->filled || (marked && unknown_alphabet)));
    }
    return unknown_alphabet && only_states && !spells(text_of(column->word), MEANS_CLOSURE) &&
           !slice_holds(text_of(column->word), " ");
}

static bool lists_states(const column_reader *reader, const table_column *column,
                         const column_census *census) {
    return (column->role == COLUMN_START_FLAGS || column->role == COLUMN_FINAL_FLAGS) &&
           reader->parts->table->hints.alphabet.count > 0 && strlen(column->word.text) > 1 &&
           census->states == census->filled && census->flags < census->filled;
}

/* An acceptor's "output" column of accept and reject. */
static bool gives_verdicts(const column_reader *reader, const table_column *column,
                           const column_census *census) {
    return column->role == COLUMN_STATE_OUTPUTS && expects_acceptor(reader->parts->table) &&
           census->marks > 0 && census->marks == census->filled && census->states == 0;
}

/* Under "0,1,0,1" or "0,0,1,1", a Mealy machine's second column for a symbol has its outputs. */
static outcome find_repeated_symbols(table_frame *parts) {
    fsm_interner seen = {.arena = arena_of(parts->table->cx)};
    for (table_column *column = parts->columns; column < parts->columns + parts->width; column++) {
        if (column->role != COLUMN_MOVES || column->symbol.text == NULL) {
            continue;
        }
        const uint32_t known = seen.count;
        const uint32_t id = fsm_intern(&seen, column->symbol.text, strlen(column->symbol.text));
        if (id == FSM_NONE) {
            return out_of_memory(parts->table->cx);
        }
        if (id < known) {
            column->role = COLUMN_STATE_OUTPUTS;
            column->word = column->symbol;
        }
    }
    return OUTCOME_OK;
}

static column_role role_before_labels(const column_reader *reader, const table_column *column,
                                      const column_census *census) {
    const table_draft *table = reader->parts->table;
    const bool numbering =
        census->counters[0] == census->filled || census->counters[1] == census->filled;
    const bool across = table->layout == STATES_ACROSS;
    const bool full = census->filled == reader->parts->body.row_count;
    if (column->role != COLUMN_UNHEADED && column->role != COLUMN_MOVES) {
        return column->role;
    }
    if (census->marks == census->filled && !(full && table->hints.form == FORM_MOORE)) {
        return COLUMN_MARKS;
    }
    if (!across && numbering) {
        return COLUMN_ROW_NUMBERS;
    }
    if (census->sets > 0 || (!across && full && column->role == COLUMN_MOVES)) {
        return COLUMN_ALIASES;
    }
    if (census->filled == 1 && !full && strlen(census->first.text) > 3) {
        return COLUMN_IGNORED;
    }
    return across || expects_outputs(table) ? COLUMN_STATE_OUTPUTS : COLUMN_UNHEADED;
}

/* "state,0,,1,": each symbol heads its next states and the outputs beside them. */
static bool has_unheaded_outputs(const column_reader *reader) {
    const table_frame *parts = reader->parts;
    const uint32_t first = parts->label_column + 1;
    bool paired = !reader->marks.final && parts->width > first && (parts->width - first) % 2 == 0 &&
                  (parts->width - first > 2 || parts->table->hints.form == FORM_MEALY);
    for (uint32_t c = first; paired && c < parts->width; c += 2) {
        const column_census *census = &reader->census[c + 1];
        paired = parts->columns[c].role == COLUMN_MOVES &&
                 parts->columns[c + 1].role == COLUMN_UNHEADED && census->marks < census->filled &&
                 (census->states == 0 || expects_outputs(parts->table));
    }
    return paired;
}

/* Every symbol has its column, and this one has words above it and more than states in it. */
static bool is_extra(const column_reader *reader, const table_column *column,
                     const column_census *census) {
    const uint32_t symbols = reader->parts->table->hints.alphabet.count;
    if (column->role != COLUMN_MOVES || column->symbol.text == NULL || column->is_expected ||
        symbols == 0 || reader->expected_columns < symbols) {
        return false;
    }
    bytes symbol = symbol_in_heading(text_of(column->symbol));
    const bool may_be_epsilon =
        spells(symbol, MEANS_EPSILON) || spells(symbol, MEANS_PERHAPS_EPSILON) ||
        (symbol_among_fillers(symbol, &symbol) && spells(symbol, MEANS_EPSILON));
    return !may_be_epsilon && strlen(column->symbol.text) > 2 && census->states < census->filled;
}

static void settle_roles(column_reader *reader) {
    table_frame *parts = reader->parts;
    const bool paired = has_unheaded_outputs(reader);
    for (uint32_t c = 0; c < parts->width; c++) {
        table_column *column = &parts->columns[c];
        const column_census *census = &reader->census[c];
        if (c < parts->label_column) {
            column->role = role_before_labels(reader, column, census);
            column->word = column->word.text != NULL ? column->word : census->first;
            column->symbol.text = NULL;
        } else if (column->role == COLUMN_UNHEADED) {
            const bool marks = census->marks == census->filled && census->states == 0;
            const bool outputs = paired || (parts->table->hints.form == FORM_MOORE &&
                                            census->filled == parts->body.row_count);
            column->role = outputs ? COLUMN_STATE_OUTPUTS : marks ? COLUMN_MARKS : COLUMN_UNHEADED;
            column->word = census->first;
        } else if (is_extra(reader, column, census)) {
            column->role = COLUMN_IGNORED;
        } else if (lists_states(reader, column, census)) {
            column->role =
                column->role == COLUMN_START_FLAGS ? COLUMN_START_LIST : COLUMN_FINAL_LIST;
        } else if (gives_verdicts(reader, column, census)) {
            column->role = COLUMN_MARKS;
        } else if (column->role != COLUMN_LABELS && column->role != COLUMN_MOVES &&
                   is_word_a_symbol(reader, column, census)) {
            column->role = COLUMN_MOVES;
            column->symbol = column->word;
        }
        if (column->role == COLUMN_MOVES && column->symbol.text == NULL) {
            column->symbol = column->word;
        }
        column->output_column = FSM_NONE;
    }
}

/* With states named 0 and 1, only an alphabet tells a column of flags from the symbol F's. */
static outcome note_doubtful_flags(const column_reader *reader) {
    const table_frame *parts = reader->parts;
    for (uint32_t c = 0; c < parts->width && parts->table->hints.alphabet.count == 0; c++) {
        const table_column *column = &parts->columns[c];
        if (column->role == COLUMN_FINAL_FLAGS && strcmp(column->word.text, "F") == 0 &&
            reader->census[c].states == reader->census[c].filled) {
            return ASSUME(parts->table, "final-assumed", column->word.at,
                          "the column F is read as saying which states are final; if F "
                          "is an input symbol, mark the final states with *");
        }
    }
    return OUTCOME_OK;
}

/* Interns the symbol that heads a column. */
static outcome symbol_id(table_frame *parts, fsm_interner *symbols, cell heading, uint32_t *id) {
    const bytes symbol = symbol_in_heading(text_of(heading));
    *id = fsm_intern(symbols, symbol.data, symbol.length);
    return *id != FSM_NONE ? OUTCOME_OK : out_of_memory(parts->table->cx);
}

/* The column of moves that a column of outputs goes with: by its symbol, or else the one before. */
static outcome pair_outputs(table_frame *parts, uint32_t move_columns, uint32_t output_columns) {
    fsm_interner symbols = {.arena = arena_of(parts->table->cx)};
    uint32_t *column_of = NEW(parts->table->cx, uint32_t, parts->width);
    if (column_of == NULL) {
        return out_of_memory(parts->table->cx);
    }
    uint32_t id = 0;
    for (uint32_t c = 0; c < parts->width; c++) {
        if (parts->columns[c].role == COLUMN_MOVES) {
            TRY(symbol_id(parts, &symbols, parts->columns[c].symbol, &id));
            column_of[id] = c;
        }
    }
    const uint32_t known = symbols.count;
    for (uint32_t c = 1; c < parts->width; c++) {
        table_column *column = &parts->columns[c];
        if (column->role != COLUMN_STATE_OUTPUTS) {
            continue;
        }
        id = known;
        if (column->symbol.text != NULL) {
            TRY(symbol_id(parts, &symbols, column->symbol, &id));
        }
        const bool lone = output_columns == 1 &&
                          (move_columns > 1 || (id >= known && column->word.text != NULL &&
                                                (parts->table->hints.form != FORM_MEALY ||
                                                 slice_is(text_of(column->word), "output"))));
        table_column *moves = &parts->columns[id < known ? column_of[id] : c - 1];
        if (!lone && moves->role == COLUMN_MOVES && moves->output_column == FSM_NONE) {
            column->role = COLUMN_MOVE_OUTPUTS;
            moves->output_column = c;
        } else if (output_columns > 1) {
            return REFUSE(parts->table->cx, "bad-header", column->word.at,
                          "it is not clear which symbol these outputs go with; write each move as "
                          "state/output, as in q1/0");
        }
    }
    return OUTCOME_OK;
}

static outcome add_headings(table_frame *parts) {
    table_draft *table = parts->table;
    uint32_t output_columns = 0;
    uint32_t flag_columns = 0;
    for (uint32_t c = 0; c < parts->width; c++) {
        table_column *column = &parts->columns[c];
        output_columns += column->role == COLUMN_STATE_OUTPUTS;
        if (column->symbol.text == NULL && column->word.text != NULL) {
            TRY(claim_keyword(table, column->word));
        }
        if (column->role == COLUMN_START_FLAGS || column->role == COLUMN_FINAL_FLAGS) {
            column->style = flag_style_of(&parts->body, c);
        }
        if (column->role == COLUMN_MOVES) {
            column->heading = (uint32_t)table->heading_count;
            TRY(draft_add_heading(table, column->symbol));
        } else if (column->role == COLUMN_FINAL_FLAGS && flag_columns++ > 0) {
            return REFUSE(table->cx, "bad-header", column->word.at,
                          "two columns say which states are final; keep one");
        }
    }
    return output_columns > 0 ? pair_outputs(parts, (uint32_t)table->heading_count, output_columns)
                              : OUTCOME_OK;
}

outcome read_columns(table_frame *parts) {
    context *cx = parts->table->cx;
    const uint32_t widths[] = {grid_width(&parts->body), grid_width(&parts->header),
                               parts->label_column + 1};
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        parts->width = widths[i] > parts->width ? widths[i] : parts->width;
    }
    parts->columns = NEW_ZEROED(cx, table_column, parts->width);
    column_reader reader = {parts, .census = NEW_ZEROED(cx, column_census, parts->width)};
    if (parts->columns == NULL || reader.census == NULL) {
        return out_of_memory(cx);
    }
    read_header_rows(parts);
    if (parts->table->hints.form == FORM_MEALY) {
        TRY(find_repeated_symbols(parts));
    }
    take_census(&reader);
    settle_roles(&reader);
    parts->table->is_implausible = !is_plausible(parts);
    TRY(note_doubtful_flags(&reader));
    return add_headings(parts);
}
