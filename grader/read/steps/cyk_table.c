/*
 * Every book turns the triangle its own way. The cells for single symbols show which way: they are
 * copied from the grammar and earn nothing, so no reading is chosen for its score.
 */
#include "grader/read/steps/cyk_table.h"

#include "grader/read/grammar/lines.h"
#include "grader/read/steps/cyk_cells.h"
#include "grader/read/steps/form_tokens.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/support/text.h"

enum { LONGEST_ANSWER = 1 << 16, WORDS_IN_A_SENTENCE = 3 };

static const char model[] = "a row for each length, from 1 up, with a set such as {A,B} or {} for "
                            "each position at which a part of that length begins";

typedef struct {
    int rows;
    int columns;
} offset;

/* The ways to the part that begins one symbol later, and to the one that is one symbol longer. */
typedef struct {
    offset later;
    offset longer;
} orientation;

static const orientation orientations[] = {
    /* A row for each length, from the top or from the bottom; set to the left or to the right. */
    {{0, 1}, {1, 0}},
    {{0, 1}, {-1, 0}},
    {{0, 1}, {1, 1}},
    {{0, 1}, {-1, 1}},
    /* Single symbols on the diagonal, and the rest above or below it. */
    {{1, 1}, {0, 1}},
    {{1, 1}, {1, 0}},
    {{-1, 1}, {0, 1}},
    {{-1, 1}, {-1, 0}},
    /* A column for each length. */
    {{1, 0}, {0, 1}},
    {{1, 0}, {1, 1}},
};

typedef struct {
    const cyk_matrix *matrix;
    offset origin;
    orientation way;
    /* Two for each single symbol that has its own variables, and one if it has some of them. */
    uint32_t anchors;
    uint32_t sets_inside;
} layout;

typedef struct {
    worksheet sheet;
    const cyk_question *asked;
    fsm_variable_set singles[LONGEST_CYK_WORD];
    /* Until a reading is chosen, its notes are its own. */
    note_list notes;
    cyk_matrix written;
    cyk_matrix closed_up;
    layout best;
    /* Another layout fits as well, and gives another table. */
    bool has_rival;
} table_reader;

static offset position_of(const layout *laid, fsm_word_part part) {
    const int later = (int)part.begin;
    const int longer = (int)part.length - 1;
    return (offset){
        laid->origin.rows + later * laid->way.later.rows + longer * laid->way.longer.rows,
        laid->origin.columns + later * laid->way.later.columns + longer * laid->way.longer.columns};
}

static const cyk_cell *cell_for(const layout *laid, fsm_word_part part) {
    const offset at = position_of(laid, part);
    return cyk_cell_at(laid->matrix, at.rows, at.columns);
}

static fsm_variable_set set_for(const layout *laid, fsm_word_part part) {
    const cyk_cell *found = cell_for(laid, part);
    return found->kind == CYK_SET ? found->set : 0;
}

static void try_layout(table_reader *reader, layout laid) {
    const uint32_t length = reader->asked->word.length;
    for (uint32_t i = 0; i < length; i++) {
        const fsm_variable_set set = set_for(&laid, (fsm_word_part){i, 1});
        laid.anchors += set == reader->singles[i] && set != 0;
        laid.anchors += (set & reader->singles[i]) != 0;
    }
    if (laid.anchors < length) {
        return;
    }
    bool differs = false;
    for (fsm_word_part part = FSM_FIRST_PART; part.length > 0; part = fsm_next_part(length, part)) {
        const fsm_variable_set set = set_for(&laid, part);
        laid.sets_inside += set != 0;
        differs = differs || (reader->best.matrix != NULL && set != set_for(&reader->best, part));
    }
    const uint32_t fit = laid.anchors + 2 * laid.sets_inside;
    const uint32_t best_fit = reader->best.anchors + 2 * reader->best.sets_inside;
    if (fit > best_fit) {
        reader->best = laid;
        reader->has_rival = false;
    } else if (fit == best_fit && differs && laid.matrix == reader->best.matrix) {
        reader->has_rival = true;
    }
}

static void try_matrix(table_reader *reader, const cyk_matrix *matrix) {
    for (size_t way = 0; way < COUNT_OF(orientations); way++) {
        for (int row = 0; row < (int)matrix->row_count; row++) {
            for (int column = 0; column < (int)matrix->column_count; column++) {
                try_layout(
                    reader,
                    (layout){.matrix = matrix, .origin = {row, column}, .way = orientations[way]});
            }
        }
    }
}

static uint32_t count_words(bytes written) {
    uint32_t count = 0;
    for (bytes word; slice_next_item(&written, (const char *const[]){" ", NULL}, &word);) {
        count += is_plain_word(word);
    }
    return count;
}

/* Claims every set as a stray one, until it turns out to be in the triangle. */
static void claim_strays(worksheet *sheet, const cyk_matrix *matrix) {
    for (int row = 0; row < (int)matrix->row_count; row++) {
        for (int column = 0; column < (int)matrix->column_count; column++) {
            const cyk_cell *each = cyk_cell_at(matrix, row, column);
            if (each->kind == CYK_SET || slice_first(each->span) == '{') {
                const bool is_filler = each->kind == CYK_SET && each->set == 0;
                claim_span(&sheet->book, each->span, is_filler ? ROLE_LEGEND : ROLE_RIVAL);
            }
        }
    }
}

static outcome take_cell(table_reader *reader, fsm_word_part part, written_cyk_table *read) {
    worksheet *sheet = &reader->sheet;
    const layout *laid = &reader->best;
    const cyk_cell *found = cell_for(laid, part);
    const bool is_set = found->kind == CYK_SET || slice_is(found->span, "0");
    if (!is_set && found->kind == CYK_TEXT && count_words(found->span) < WORDS_IN_A_SENTENCE) {
        return REFUSE(sheet->cx, "bad-cell", found->at,
                      "\"%.*s\" is not a set of the grammar's variables",
                      SLICE_ARGUMENTS(found->span));
    }
    if (is_set) {
        fsm_variable_set *set = fsm_cyk_cell(&read->table, part);
        *set = set_for(laid, part);
        read->places[set - read->table.cells] = found->at;
        claim_span(&sheet->book, found->span, ROLE_READ);
        return OUTCOME_OK;
    }
    const int row = position_of(laid, part).rows;
    const bool is_short_row = row >= 0 && row < (int)laid->matrix->row_count &&
                              laid->matrix->unplaced[row] &&
                              cyk_cell_at(laid->matrix, row, 0)->kind != CYK_TEXT;
    if (found->kind == CYK_BLANK && !is_short_row) {
        return OUTCOME_OK;
    }
    return note_assume_first(sheet->cx, sheet->notes, "cell-assumed",
                             (place){cyk_cell_at(laid->matrix, row, 0)->at.line, 0},
                             "this row has too few sets, and those that are missing are read as "
                             "empty; write {} for an empty set");
}

typedef enum { SAYS_NOTHING, SAYS_DERIVED, SAYS_NOT_DERIVED } conclusion;

static conclusion conclusion_in(const grid_row *row) {
    static const char *const separators[] = {" ", ",", ":", ".", NULL};
    conclusion said = SAYS_NOTHING;
    for (uint32_t i = 0; i < row->cell_count; i++) {
        bytes rest = slice_of(row->cells[i].text);
        for (bytes word; slice_next_item(&rest, separators, &word);) {
            if (spells_any(word, ANY_OF(MEANS_WORD_OUT, MEANS_NEGATION)) || is_word(word, "no") ||
                slice_ends(word, "n't") || slice_holds(word, "∉") || slice_holds(word, "\\notin")) {
                return SAYS_NOT_DERIVED;
            }
            if (spells(word, MEANS_WORD_IN) || is_word(word, "yes") || slice_holds(word, "∈") ||
                slice_holds(word, "\\in")) {
                said = SAYS_DERIVED;
            }
        }
    }
    return said;
}

/* The table is graded, so a sentence under it matters only if it says the opposite. */
static outcome check_conclusion(table_reader *reader, const written_cyk_table *read) {
    worksheet *sheet = &reader->sheet;
    const uint32_t length = reader->asked->word.length;
    const bool derives = fsm_set_has(*fsm_cyk_cell(&read->table, (fsm_word_part){0, length}),
                                     reader->asked->grammar->start.id);
    uint32_t last_line = 0;
    for (size_t i = 0; i < (size_t)length * length; i++) {
        last_line = read->places[i].line > last_line ? read->places[i].line : last_line;
    }
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const grid_row *row = &sheet->cells.rows[line];
        const conclusion said = conclusion_in(row);
        if (row->cells[0].at.line <= last_line || said == SAYS_NOTHING ||
            is_in_question(sheet, row->cells[0].text)) {
            continue;
        }
        claim_span(&sheet->book, span_of_row(row), ROLE_LEGEND);
        if ((said == SAYS_DERIVED) != derives) {
            return note_conflict(sheet->cx, sheet->notes, "conclusion-differs",
                                 (place){row->cells[0].at.line, 0},
                                 "this seems to say that the word is %sin the language, but your "
                                 "table says the opposite; only the table is graded",
                                 derives ? "not " : "");
        }
    }
    return OUTCOME_OK;
}

static outcome find_triangle(context *cx, const cyk_question *asked, const given_states *variables,
                             step_answer answer, table_reader *reader) {
    *reader = (table_reader){.asked = asked};
    for (uint32_t i = 0; i < asked->word.length; i++) {
        reader->singles[i] = fsm_cyk_step(asked->grammar, asked->word, NULL, (fsm_word_part){i, 1});
    }
    worksheet *sheet = &reader->sheet;
    answer.notes = &reader->notes;
    TRY(worksheet_read(cx, variables, answer, sheet));
    TRY(cyk_cells_listed(sheet, asked, &reader->written));
    if (reader->written.row_count == 0) {
        TRY(cyk_cells_in_place(sheet, asked, &reader->written));
        TRY(cyk_cells_closed_up(cx, &reader->written, &reader->closed_up));
    }
    try_matrix(reader, &reader->written);
    try_matrix(reader, &reader->closed_up);
    return OUTCOME_OK;
}

/* Whether the sets that were not taken make another table. It spoils the reader's matrix. */
static bool has_second_table(table_reader *reader) {
    const uint32_t length = reader->asked->word.length;
    const layout taken = reader->best;
    for (fsm_word_part part = FSM_FIRST_PART; part.length > 0; part = fsm_next_part(length, part)) {
        const cyk_cell *found = cell_for(&taken, part);
        if (found->kind == CYK_SET) {
            taken.matrix->cells[found - taken.matrix->cells].set = 0;
        }
    }
    reader->best = (layout){0};
    try_matrix(reader, taken.matrix);
    return 2 * reader->best.anchors >= 3 * length && reader->best.sets_inside > length;
}

static uint32_t count_sets(const cyk_matrix *matrix) {
    uint32_t count = 0;
    for (size_t i = 0; i < (size_t)matrix->row_count * CYK_COLUMNS; i++) {
        count += matrix->cells[i].kind == CYK_SET && matrix->cells[i].set != 0;
    }
    return count;
}

/* The model layout names its rows and columns, so it is known however wrong its first row is. */
static bool has_model_headings(const table_reader *reader, int row) {
    const cyk_question *asked = reader->asked;
    bool fits = is_word(cyk_cell_at(&reader->written, row, 0)->span, "length");
    for (int i = 1; fits && i <= (int)asked->word.length; i++) {
        const char number[] = {(char)('0' + i / 10), (char)('0' + i % 10), '\0'};
        fits =
            slice_is(cyk_cell_at(&reader->written, row, i)->span,
                     asked->grammar->symbols.items[asked->word.symbols[i - 1].id]) &&
            slice_is(cyk_cell_at(&reader->written, row + i, 0)->span, i < 10 ? number + 1 : number);
    }
    return fits;
}

static outcome settle_layout(table_reader *reader) {
    const uint32_t length = reader->asked->word.length;
    const layout *best = &reader->best;
    if (best->anchors == 2 * length) {
        return OUTCOME_OK;
    }
    for (int row = 0; row < (int)reader->written.row_count; row++) {
        if (has_model_headings(reader, row)) {
            reader->best = (layout){
                .matrix = &reader->written, .origin = {row + 1, 1}, .way = orientations[0]};
            reader->has_rival = false;
            return OUTCOME_OK;
        }
    }
    if (best->matrix == NULL || count_sets(best->matrix) >= best->sets_inside + length) {
        return REFUSE(reader->sheet.cx, "no-table", NOWHERE,
                      "no row, column or diagonal has the variables for the word's symbols");
    }
    return OUTCOME_OK;
}

static outcome read_triangle(table_reader *reader, written_cyk_table *read) {
    worksheet *sheet = &reader->sheet;
    const uint32_t length = reader->asked->word.length;
    TRY(settle_layout(reader));
    claim_strays(sheet, &reader->written);
    for (fsm_word_part part = FSM_FIRST_PART; part.length > 0; part = fsm_next_part(length, part)) {
        TRY(take_cell(reader, part, read));
    }
    if (reader->has_rival) {
        TRY(note_assume(sheet->cx, sheet->notes, "layout-assumed", NOWHERE,
                        "it is not clear which way your table runs; write %s", model));
    }
    if (has_second_table(reader)) {
        TRY(note_conflict(
            sheet->cx, sheet->notes, "several-tables", read->places[0],
            "the answer has more than one table, and the one with this cell is graded"));
    }
    return check_conclusion(reader, read);
}

/* A row of empty cells such as "- - -" would be taken for a ruled line. */
static void add_with_empty_sets(text *out, bytes line) {
    static const char gaps[] = " \t,;|&";
    for (size_t i = 0; i < line.length; i++) {
        const bool stands_alone = (i == 0 || is_among(line.data[i - 1], gaps)) &&
                                  (i + 1 == line.length || is_among(line.data[i + 1], gaps));
        const bool is_ruled = i > 0 && line.data[i - 1] == '|';
        if (line.data[i] == '-' && stands_alone && !is_ruled) {
            text_add(out, "∅");
        } else {
            text_add_char(out, line.data[i]);
        }
    }
}

/* The bars of a copied grammar would be taken for the table's. Lines keep their numbers. */
static outcome without_rules(context *cx, const fsm_grammar *grammar, bytes rest, bytes *kept) {
    text out = text_start(cx);
    for (bytes line; slice_next_line(&rest, &line);) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        bytes plain;
        form_tokens cut;
        TRY(plain_notation(cx, line, &plain));
        TRY(cut_forms(cx, grammar, plain, 0, &cut));
        const size_t length = restates_rules(grammar, &cut) ? 0 : line.length;
        fsm_arena_rewind(arena_of(cx), mark);
        add_with_empty_sets(&out, slice_between(line, 0, length));
        text_add_char(&out, '\n');
    }
    return text_finish_slice(&out, kept);
}

/* Commas that only part the members of sets, as in "B A,C", would be taken to part the cells. */
static outcome without_commas(context *cx, bytes content, bytes *plain) {
    char *copy = fsm_arena_string(arena_of(cx), content.data, content.length);
    if (copy == NULL) {
        return out_of_memory(cx);
    }
    for (char *comma = strchr(copy, ','); comma != NULL; comma = strchr(comma, ',')) {
        *comma = '/';
    }
    *plain = (bytes){copy, content.length};
    return OUTCOME_OK;
}

outcome read_cyk_table(context *cx, const cyk_question *asked, step_answer answer,
                       written_cyk_table *read) {
    const uint32_t length = asked->word.length;
    if (!is_zip_based(answer.content)) {
        TRY(decode_text(cx, answer.content, answer.notes, &answer.content));
        if (answer.content.length > LONGEST_ANSWER) {
            return REFUSE(cx, "unknown-layout", NOWHERE,
                          "the answer is far too long; hand in only the table");
        }
        TRY(without_rules(cx, asked->grammar, answer.content, &answer.content));
    }
    /* The sweep looks for the variables as it would for a machine's states. */
    const given_states variables = {.machine = {.state_names = asked->grammar->variables}};
    table_reader readers[3];
    const cyk_question lowered = {asked->grammar, asked->word, .in_lower_case = true};
    const step_answer as_written = answer;
    table_reader *reader = &readers[0];
    TRY(find_triangle(cx, asked, &variables, answer, reader));
    if (reader->best.anchors < 2 * length && !is_zip_based(answer.content)) {
        TRY(without_commas(cx, answer.content, &answer.content));
        const outcome status = find_triangle(cx, asked, &variables, answer, &readers[1]);
        TRY(status == OUTCOME_REFUSED ? OUTCOME_OK : status);
        reader = readers[1].best.anchors > reader->best.anchors ? &readers[1] : reader;
    }
    if (reader->best.anchors == 0) {
        const outcome status = find_triangle(cx, &lowered, &variables, as_written, &readers[2]);
        TRY(status == OUTCOME_REFUSED ? OUTCOME_OK : status);
        if (readers[2].best.anchors > 0) {
            reader = &readers[2];
            TRY(note_assume(cx, &reader->notes, "case-assumed", NOWHERE,
                            "small letters in the cells are read as variables"));
        }
    }
    TRY(notes_append(cx, answer.notes, &reader->notes));
    reader->sheet.notes = answer.notes;
    TRY_CORE(cx, fsm_cyk_blank(arena_of(cx), length, &read->table));
    read->places = NEW_ZEROED(cx, place, (size_t)length * length);
    if (read->places == NULL) {
        return out_of_memory(cx);
    }
    return worksheet_close(&reader->sheet, read_triangle(reader, read), model);
}
