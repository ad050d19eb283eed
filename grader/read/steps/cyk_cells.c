#include "grader/read/steps/cyk_cells.h"

#include "grader/read/grammar/lines.h"
#include "grader/read/grammar/phrase.h"
#include "grader/support/text.h"
#include "grader/support/words.h"

static bool is_gap(char c) {
    return c == '\0' || is_among(c, " \t,;/");
}

static bytes without_gaps(bytes written) {
    while (written.length > 0 && is_gap(written.data[0])) {
        written = slice_from(written, 1);
    }
    while (written.length > 0 && is_gap(slice_last(written))) {
        written.length--;
    }
    return written;
}

/* One variable, or several run together. */
static outcome add_variables(context *cx, const cyk_question *asked, bytes name, cyk_cell *made) {
    const fsm_grammar *grammar = asked->grammar;
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    if (asked->in_lower_case) {
        text capitals = text_start(cx);
        for (size_t i = 0; i < name.length; i++) {
            text_add_char(&capitals, upper_case(name.data[i]));
        }
        TRY(text_finish_slice(&capitals, &name));
    }
    fsm_phrase form = {0};
    const outcome status = read_sentential_form(cx, grammar, name, NOWHERE, &(note_list){0}, &form);
    made->kind = status == OUTCOME_OK && form.length > 0 ? made->kind : CYK_TEXT;
    for (uint32_t i = 0; made->kind == CYK_SET && i < form.length; i++) {
        if (form.terms[i].is_variable) {
            made->set |= (fsm_variable_set)1 << form.terms[i].id;
        } else {
            made->kind = CYK_TEXT;
        }
    }
    fsm_arena_rewind(arena_of(cx), mark);
    return status == OUTCOME_REFUSED ? OUTCOME_OK : status;
}

static size_t name_length(bytes rest) {
    size_t length = bracketed_length(rest, "<");
    while (length < rest.length && !is_gap(rest.data[length]) && rest.data[length] != '(' &&
           arrow_length(slice_from(rest, length)) == 0) {
        length++;
    }
    return length;
}

/* "{S, A}", "S,A", "SA" or "∅". A variable may come with its reason, as in "S(AB)" or "S→AB". */
static outcome read_set(context *cx, const cyk_question *asked, bytes rest, cyk_cell *made) {
    *made = (cyk_cell){.kind = CYK_SET, .span = rest, .at = made->at};
    rest = without_gaps(rest);
    if (is_among(slice_first(rest), PLAIN_BRACKETS)) {
        (void)slice_unbracket(&rest);
    }
    if (spells_any(rest, ANY_OF(MEANS_EMPTY_SET, MEANS_NO_MOVE))) {
        return OUTCOME_OK;
    }
    for (; rest.length > 0 && made->kind == CYK_SET; rest = without_gaps(rest)) {
        size_t length = made->set != 0 ? bracketed_length(rest, "(") : 0;
        if (made->set != 0 && arrow_length(rest) > 0) {
            length = slice_find_any(rest, ",;");
        } else if (length == 0) {
            length = name_length(rest);
            TRY(add_variables(cx, asked, without_quotes(slice_between(rest, 0, length)), made));
        }
        rest = slice_from(rest, length);
    }
    return OUTCOME_OK;
}

/* How many symbols of the word, from `begin` on, the text spells; or 0. */
static uint32_t part_spelt(const cyk_question *asked, bytes written, uint32_t begin) {
    uint32_t end = begin;
    written = without_quotes(written);
    while (end < asked->word.length &&
           slice_skip(&written, asked->grammar->symbols.items[asked->word.symbols[end].id])) {
        end++;
        written = slice_trim(written);
    }
    return written.length == 0 ? end - begin : 0;
}

static bool is_part_of_word(const cyk_question *asked, bytes written) {
    uint32_t begin = 0;
    while (begin < asked->word.length && part_spelt(asked, written, begin) == 0) {
        begin++;
    }
    return begin < asked->word.length;
}

static outcome matrix_start(context *cx, cyk_matrix *matrix) {
    *matrix = (cyk_matrix){.cells = NEW_ZEROED(cx, cyk_cell, (size_t)CYK_ROWS * CYK_COLUMNS)};
    return matrix->cells == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

const cyk_cell *cyk_cell_at(const cyk_matrix *matrix, int row, int column) {
    static const cyk_cell blank = {.span = {"", 0}};
    const bool is_within = row >= 0 && row < CYK_ROWS && column >= 0 && column < CYK_COLUMNS;
    return is_within ? &matrix->cells[row * CYK_COLUMNS + column] : &blank;
}

static outcome put_cell(context *cx, cyk_matrix *matrix, uint32_t row, uint32_t column,
                        cyk_cell added) {
    if (row >= CYK_ROWS || column >= CYK_COLUMNS) {
        return added.kind != CYK_SET
                   ? OUTCOME_OK
                   : REFUSE(cx, "bad-cell", added.at, "this cell lies outside the table");
    }
    matrix->cells[row * CYK_COLUMNS + column] = added;
    matrix->row_count = row < matrix->row_count ? matrix->row_count : row + 1;
    matrix->column_count = column < matrix->column_count ? matrix->column_count : column + 1;
    return OUTCOME_OK;
}

/* A grid has no row whose cells are all blank, but here such a row holds empty sets. */
static uint32_t count_blank_rows(bytes *source, uint32_t *lines_passed, uint32_t next_line,
                                 bool is_workbook) {
    uint32_t count = 0;
    for (bytes line = {"", 0}; *lines_passed < next_line; ++*lines_passed) {
        (void)slice_next_line(source, &line);
        (void)slice_drop(&line, "\\hline");
        const bool is_blank_row =
            slice_made_of(line, ",;|&\t \\\"") && slice_find_any(line, ",;|&\t") < line.length;
        count += *lines_passed + 1 < next_line && (is_workbook || is_blank_row);
    }
    return count;
}

outcome cyk_cells_in_place(worksheet *sheet, const cyk_question *asked, cyk_matrix *matrix) {
    TRY(matrix_start(sheet->cx, matrix));
    bytes source = sheet->plain.source;
    uint32_t lines_passed = 0;
    for (uint32_t line = 0, r = 0; line < sheet->cells.row_count; line++, r++) {
        const grid_row *row = &sheet->cells.rows[line];
        const uint32_t blank_rows = count_blank_rows(&source, &lines_passed, row->cells[0].at.line,
                                                     sheet->plain.source.length == 0);
        r += line > 0 ? blank_rows : 0;
        for (uint32_t c = 0; c < row->cell_count; c++) {
            bytes written = slice_of(row->cells[c].text);
            const size_t colon = slice_find(written, ": ");
            if (c == 0 && colon < written.length && slice_find_any(written, "123456789") < colon) {
                written = slice_from(written, colon + 2);
            }
            cyk_cell made = {.at = row->cells[c].at};
            if (written.length == 0) {
                continue;
            }
            TRY(read_set(sheet->cx, asked, written, &made));
            if ((made.set == 0 || asked->in_lower_case) &&
                (slice_is_number(written) || is_part_of_word(asked, written))) {
                made = (cyk_cell){.kind = CYK_LABEL, .span = made.span, .at = made.at};
                claim_span(&sheet->book, written, ROLE_LEGEND);
            } else if (made.kind == CYK_TEXT && spells(written, MEANS_CROSS)) {
                made.kind = CYK_SET;
            }
            TRY(put_cell(sheet->cx, matrix, r, c, made));
        }
        if (r < CYK_ROWS) {
            matrix->unplaced[r] = row->unplaced;
        }
    }
    return OUTCOME_OK;
}

outcome cyk_cells_closed_up(context *cx, const cyk_matrix *placed, cyk_matrix *matrix) {
    TRY(matrix_start(cx, matrix));
    for (int row = 0; row < (int)placed->row_count; row++) {
        const uint32_t r = matrix->row_count;
        matrix->unplaced[r] = true;
        for (int column = 0, c = 0; column < (int)placed->column_count; column++) {
            const cyk_cell *each = cyk_cell_at(placed, row, column);
            TRY(each->kind == CYK_SET ? put_cell(cx, matrix, r, (uint32_t)c++, *each) : OUTCOME_OK);
        }
    }
    return OUTCOME_OK;
}

bytes span_of_row(const grid_row *row) {
    const char *last = row->cells[row->cell_count - 1].text;
    return (bytes){row->cells[0].text, (size_t)(last - row->cells[0].text) + strlen(last)};
}

/* The name of a cell: two numbers, or else a part of the word. */
typedef struct {
    bytes span;
    bool is_numbered;
    uint32_t numbers[2];
} cell_name;

/* X12, V_{1,2}, T[1][2] or (1, 2) */
static bool read_numbers(bytes written, uint32_t numbers[2]) {
    enum { MOST_LETTERS = 5, MOST_DIGITS = 2 };
    size_t at = 0;
    while (at < written.length && at < MOST_LETTERS && is_letter(written.data[at])) {
        at++;
    }
    bytes runs[2];
    size_t count = 0;
    for (; at < written.length; at++) {
        const char c = written.data[at];
        if (!is_digit(c)) {
            if (!is_gap(c) && !is_among(c, "_()[]{}.-")) {
                return false;
            }
        } else if (count > 0 && is_digit(written.data[at - 1])) {
            runs[count - 1].length++;
        } else if (count == COUNT_OF(runs)) {
            return false;
        } else {
            runs[count++] = slice_between(written, at, at + 1);
        }
    }
    if (count == 1 && runs[0].length == 2) {
        runs[count++] = slice_from(runs[0], 1);
        runs[0].length = 1;
    }
    for (size_t i = 0; count == 2 && i < count; i++) {
        const uint32_t last = (uint32_t)(slice_last(runs[i]) - '0');
        numbers[i] = runs[i].length == 1 ? last : 10 * (uint32_t)(runs[i].data[0] - '0') + last;
    }
    return count == 2 && runs[0].length <= MOST_DIGITS && runs[1].length <= MOST_DIGITS;
}

typedef struct {
    worksheet *sheet;
    const cyk_question *asked;
    cyk_matrix *matrix;
    /* The names that wait for their set, as the first two do in "X11 = X44 = {B}". */
    cell_name names[LONGEST_CYK_WORD];
    size_t name_count;
    uint32_t entries;
    uint32_t faults;
    trouble first_fault;
} list_reader;

static bool read_name(const cyk_question *asked, bytes written, cell_name *name) {
    written = without_gaps(written);
    *name = (cell_name){.span = written};
    if (written.length == 0 || is_part_of_word(asked, written)) {
        return written.length > 0;
    }
    name->is_numbered = true;
    return read_numbers(written, name->numbers);
}

static outcome enter_at(list_reader *reader, uint32_t row, uint32_t column, cyk_cell value) {
    const cyk_cell *earlier = cyk_cell_at(reader->matrix, (int)row, (int)column);
    if (earlier->kind == CYK_SET && earlier->set != value.set) {
        TRY(note_conflict(reader->sheet->cx, reader->sheet->notes, "cell-repeated", value.at,
                          "this cell is given twice, and the later set is graded"));
    }
    if (earlier->kind == CYK_SET) {
        claim_span(&reader->sheet->book, earlier->span, ROLE_LEGEND);
    }
    return put_cell(reader->sheet->cx, reader->matrix, row, column, value);
}

static outcome enter_value(list_reader *reader, cyk_cell value) {
    const size_t count = reader->name_count;
    reader->name_count = 0;
    if (count > 0 && value.kind != CYK_SET) {
        if (reader->faults++ == 0) {
            trouble_record(reader->sheet->cx, "bad-cell", value.at,
                           "\"%.*s\" is not a set of the grammar's variables",
                           SLICE_ARGUMENTS(without_gaps(value.span)));
            reader->first_fault = reader->sheet->cx->trouble;
        }
        return OUTCOME_OK;
    }
    for (const cell_name *name = reader->names; name < reader->names + count; name++) {
        reader->entries++;
        const char *begin = name->span.data;
        claim_span(&reader->sheet->book, (bytes){begin, (size_t)(value.span.data - begin)},
                   ROLE_LEGEND);
        if (name->is_numbered) {
            TRY(enter_at(reader, name->numbers[0], name->numbers[1], value));
        }
        for (uint32_t i = 0; !name->is_numbered && i < reader->asked->word.length; i++) {
            const uint32_t length = part_spelt(reader->asked, name->span, i);
            TRY(length > 0 ? enter_at(reader, length - 1, i, value) : OUTCOME_OK);
        }
    }
    return OUTCOME_OK;
}

/* Between two = signs stands a name, some working, or a set and then the next entry's name. */
static outcome read_between_signs(list_reader *reader, bytes written, place at) {
    enum { LONGEST_SEGMENT = 200 };
    cell_name name;
    cyk_cell value = {.at = at};
    bool is_named = read_name(reader->asked, written, &name);
    size_t depth = 0;
    for (size_t cut = 0; !is_named && cut < written.length && cut < LONGEST_SEGMENT; cut++) {
        track_brackets(slice_from(written, cut), PLAIN_BRACKETS, &depth);
        if (depth == 0 && is_gap(written.data[cut]) &&
            read_name(reader->asked, slice_from(written, cut), &name)) {
            TRY(read_set(reader->sheet->cx, reader->asked, slice_between(written, 0, cut), &value));
            is_named = value.kind == CYK_SET || reader->name_count == 0;
            TRY(is_named ? enter_value(reader, value) : OUTCOME_OK);
        }
    }
    if (is_named && reader->name_count < COUNT_OF(reader->names)) {
        reader->names[reader->name_count++] = name;
    }
    return OUTCOME_OK;
}

outcome cyk_cells_listed(worksheet *sheet, const cyk_question *asked, cyk_matrix *matrix) {
    TRY(matrix_start(sheet->cx, matrix));
    list_reader reader = {.sheet = sheet, .asked = asked, .matrix = matrix};
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const grid_row *row = &sheet->cells.rows[line];
        const place at = {row->cells[0].at.line, 0};
        bytes rest = span_of_row(row);
        for (size_t sign; (sign = slice_find_any(rest, "=:")) < rest.length;) {
            TRY(read_between_signs(&reader, slice_between(rest, 0, sign), at));
            rest = slice_from(rest, sign + 1);
        }
        cyk_cell value = {.at = at};
        TRY(reader.name_count > 0 ? read_set(sheet->cx, asked, rest, &value) : OUTCOME_OK);
        TRY(enter_value(&reader, value));
    }
    if (reader.entries <= reader.faults || reader.entries < 2) {
        matrix->row_count = 0;
    } else if (reader.faults > 0) {
        sheet->cx->trouble = reader.first_fault;
        return OUTCOME_REFUSED;
    }
    return OUTCOME_OK;
}
