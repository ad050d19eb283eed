#include "grader/read/grammar/move_matrix.h"

#include "grader/read/grid/grid.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/text.h"

/* A label is copied for each cell of its row or column. */
enum { LONGEST_LABEL = 80 };

typedef struct {
    context *cx;
    /* For each column but the first, "a,Z". */
    const char **headings;
    uint32_t width;
    uint32_t first_line;
    uint32_t last_line;
    plain_lines equations;
} move_matrix;

static bytes text_at(const grid_row *row, uint32_t column) {
    return slice_of(cell_of(row, column).text);
}

static uint32_t line_of(const grid_row *row) {
    return row->cells[0].at.line;
}

/* An input may be written once for all its columns, which end where the stack symbols begin again.
 */
static outcome read_two_rows(move_matrix *matrix, const grid_row *inputs, const grid_row *tops) {
    const bool is_merged = filled_cell_count(inputs) < tops->cell_count;
    uint32_t input = 0;
    for (uint32_t c = 1; c < matrix->width; c++) {
        if (!is_merged || strcmp(tops->cells[c].text, tops->cells[1].text) == 0) {
            do {
                input++;
            } while (input < inputs->cell_count && text_at(inputs, input).length == 0);
        }
        matrix->headings[c] =
            format_string(matrix->cx, "%s,%s", cell_of(inputs, input).text, tops->cells[c].text);
        if (matrix->headings[c] == NULL) {
            return out_of_memory(matrix->cx);
        }
    }
    if (input + 1 != inputs->cell_count) {
        return REFUSE(matrix->cx, "bad-move", ((place){line_of(inputs), 0}),
                      "write an input symbol and a stack symbol above each column");
    }
    return OUTCOME_OK;
}

/* Empty unless the cell is "(a,Z)" or "a,Z". */
static bytes pair_in(bytes written) {
    (void)slice_unwrap(&written, "(", ")");
    const size_t comma = slice_find(written, ",");
    const bool is_pair = comma > 0 && comma + 1 < written.length &&
                         !slice_holds(slice_from(written, comma + 1), ",");
    return slice_between(written, 0, is_pair ? written.length : 0);
}

static bool has_short_cells(const grid_row *row) {
    uint32_t c = 0;
    while (c < row->cell_count && text_at(row, c).length <= LONGEST_LABEL) {
        c++;
    }
    return c == row->cell_count;
}

static bool is_row_of_pairs(const grid_row *row) {
    bool fits =
        row->cell_count > 2 && (text_at(row, 0).length == 0 || is_corner_heading(text_at(row, 0)));
    for (uint32_t c = 1; fits && c < row->cell_count; c++) {
        fits = pair_in(text_at(row, c)).length > 0;
    }
    return fits;
}

/* `height` is 0 if no header begins at this row. */
static outcome read_header(move_matrix *matrix, const grid_row *rows, uint32_t *height) {
    const bool is_turned = starts_by_spelling(text_at(&rows[0], 0), MEANS_POP);
    const grid_row *inputs = &rows[is_turned];
    const grid_row *tops = &rows[!is_turned];
    const bool has_two = starts_by_spelling(text_at(inputs, 0), MEANS_INPUT) &&
                         starts_by_spelling(text_at(tops, 0), MEANS_POP) &&
                         !spells(text_at(tops, 0), MEANS_STACK_ALPHABET) && tops->cell_count > 2 &&
                         !tops->prose;
    *height = has_two ? 2 : is_row_of_pairs(rows);
    if (*height == 0 || !has_short_cells(rows) || (has_two && !has_short_cells(rows + 1))) {
        *height = 0;
        return OUTCOME_OK;
    }
    matrix->width = (has_two ? tops : rows)->cell_count;
    matrix->first_line = line_of(rows);
    matrix->headings = NEW(matrix->cx, const char *, matrix->width);
    if (matrix->headings == NULL) {
        return out_of_memory(matrix->cx);
    }
    for (uint32_t c = 1; !has_two && c < matrix->width; c++) {
        TRY(slice_copy(matrix->cx, pair_in(text_at(rows, c)), &matrix->headings[c]));
    }
    return has_two ? read_two_rows(matrix, inputs, tops) : OUTCOME_OK;
}

static bool holds_no_move(bytes written) {
    return written.length == 0 || spells_any(written, ANY_OF(MEANS_NO_MOVE, MEANS_EMPTY_SET));
}

/* Not a declaration or a remark below the table. */
static bool is_state_row(const grid_row *row) {
    const bytes name = text_at(row, 0);
    bool has_moves = false;
    bool is_empty = true;
    for (uint32_t c = 1; c < row->cell_count; c++) {
        has_moves |= slice_holds(text_at(row, c), ",");
        is_empty &= holds_no_move(text_at(row, c));
    }
    return !row->prose && name.length > 0 && name.length <= LONGEST_LABEL &&
           slice_find_any(name, ":=") == name.length &&
           !slice_holds(slice_from(name, slice_find(name, " ") + slice_holds(name, " ")), " ") &&
           (has_moves || is_empty) && !slice_is(text_at(row, 1), "=");
}

static outcome add_equation(move_matrix *matrix, const grid_row *row, const char *heading,
                            bytes results) {
    context *cx = matrix->cx;
    bytes parts[] = {text_at(row, 0), slice_of(heading), results};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        TRY(plain_notation(cx, parts[i], &parts[i]));
    }
    text out = text_start(cx);
    text_addf(&out, "δ(%.*s,%.*s) = %.*s", (int)parts[0].length, parts[0].data,
              (int)parts[1].length, parts[1].data, (int)parts[2].length, parts[2].data);
    plain_line line = {.number = line_of(row)};
    TRY(text_finish_slice(&out, &line.text));
    plain_lines *lines = &matrix->equations;
    return APPEND(cx, lines->items, lines->count, lines->capacity, line);
}

static outcome read_state_row(move_matrix *matrix, const grid_row *row) {
    matrix->last_line = line_of(row);
    if (row->cell_count > matrix->width ||
        (row->unplaced && row->cell_count > 1 && row->cell_count < matrix->width)) {
        return REFUSE(matrix->cx, "bad-move", ((place){line_of(row), 0}),
                      "this row needs one cell for each column; write ∅ where there is no move");
    }
    /* A state without moves may still have a mark. */
    TRY(add_equation(matrix, row, "ε,ε", slice_of("∅")));
    for (uint32_t c = 1; c < row->cell_count; c++) {
        if (!holds_no_move(text_at(row, c))) {
            TRY(add_equation(matrix, row, matrix->headings[c], text_at(row, c)));
        }
    }
    return OUTCOME_OK;
}

static outcome put_in_place(const move_matrix *matrix, plain_lines *lines) {
    plain_lines made = {.book = lines->book};
    size_t next = 0;
    for (size_t i = 0; i < lines->count; i++) {
        const uint32_t number = lines->items[i].number;
        for (; next < matrix->equations.count && number >= matrix->first_line; next++) {
            TRY(APPEND(matrix->cx, made.items, made.count, made.capacity,
                       matrix->equations.items[next]));
        }
        if (number < matrix->first_line || number > matrix->last_line) {
            TRY(APPEND(matrix->cx, made.items, made.count, made.capacity, lines->items[i]));
        }
    }
    *lines = made;
    return OUTCOME_OK;
}

outcome spell_out_move_matrix(context *cx, bytes decoded_text, plain_lines *lines) {
    grid cells;
    const outcome status = read_text_grid(cx, decoded_text, &cells);
    if (status != OUTCOME_OK) {
        return status == OUTCOME_REFUSED ? OUTCOME_OK : status;
    }
    move_matrix matrix = {.cx = cx};
    uint32_t row = 0;
    for (uint32_t height = 0; height == 0 && row + 1 < cells.row_count;
         row += height > 0 ? height : 1) {
        TRY(read_header(&matrix, &cells.rows[row], &height));
    }
    for (; matrix.width > 0 && row < cells.row_count && is_state_row(&cells.rows[row]); row++) {
        TRY(read_state_row(&matrix, &cells.rows[row]));
    }
    return matrix.equations.count == 0 ? OUTCOME_OK : put_in_place(&matrix, lines);
}
