#include "grader/read/steps/spaced_grid.h"

#include "grader/read/text/decode.h"
#include "grader/support/slice.h"

enum { TAB_STOP = 8, WIDEST_LINE = 4096 };

typedef struct {
    bytes line;
    size_t at;
    /* The word last found, and its screen columns: the first, and the one after its last. */
    bytes word;
    size_t left;
    size_t right;
} scanner;

static bool is_gap(char character) {
    return character == ' ' || character == '\t' || character == '|';
}

static bool next_word(scanner *scan) {
    const char *data = scan->line.data;
    for (; scan->at < scan->line.length && is_gap(data[scan->at]); scan->at++) {
        scan->right += data[scan->at] == '\t' ? TAB_STOP - scan->right % TAB_STOP : 1;
    }
    const size_t begin = scan->at;
    scan->left = scan->right;
    for (; scan->at < scan->line.length && !is_gap(data[scan->at]); scan->at++) {
        scan->right += ((unsigned char)data[scan->at] & 0xC0) != 0x80;
    }
    scan->word = slice_between(scan->line, begin, scan->at);
    return scan->at > begin;
}

/* The labels under a table that is drawn with bars have none between them, and so are one cell. */
static outcome is_row_of_labels(name_reader *names, const grid_row *row, bool *is_labels) {
    const cell *last = &row->cells[row->cell_count - 1];
    fsm_state_set states = {0};
    bool known;
    if (filled_cell_count(row) == 1 && strchr(last->text, ' ') != NULL &&
        strpbrk(last->text, ",{[(=") == NULL) {
        TRY(read_state_names(names, last, &known, &states));
    }
    *is_labels = states.count > 1;
    return OUTCOME_OK;
}

/* A line of the table has a label at one end. A title would blot out the gaps between columns. */
static outcome is_table_line(name_reader *names, const grid_row *row, bool *is_table) {
    bool first_known;
    bool last_known;
    fsm_state_set first;
    fsm_state_set last;
    const cell label = cell_of(row, row->cells[0].text[0] == '\0');
    TRY(read_state_names(names, &label, &first_known, &first));
    TRY(read_state_names(names, &row->cells[row->cell_count - 1], &last_known, &last));
    TRY(is_row_of_labels(names, row, is_table));
    *is_table = *is_table || first.count == 1 || last.count == 1;
    return OUTCOME_OK;
}

/* The text of each row of the table; no data for any other row. */
static outcome find_lines(name_reader *names, bytes decoded, const grid *cells, bytes *lines) {
    uint32_t row = 0;
    bytes line;
    for (uint32_t number = 1; row < cells->row_count && slice_next_line(&decoded, &line);
         number++) {
        if (cells->rows[row].cells[0].at.line == number) {
            bool is_table;
            TRY(is_table_line(names, &cells->rows[row], &is_table));
            lines[row++] = is_table ? line : (bytes){0};
        }
    }
    return OUTCOME_OK;
}

/* Numbers the runs of screen columns that some word covers. False if the words do not line up. */
static bool find_columns(const bytes *lines, uint32_t count, uint32_t *column_at) {
    for (uint32_t row = 0; row < count; row++) {
        for (scanner scan = {.line = lines[row]}; lines[row].data != NULL && next_word(&scan);) {
            if (scan.right >= WIDEST_LINE) {
                return false;
            }
            for (size_t x = scan.left; x < scan.right; x++) {
                column_at[x] = 1;
            }
        }
    }
    uint32_t column = 0;
    for (size_t x = 0; x + 1 < WIDEST_LINE; x++) {
        const bool ends_run = column_at[x] == 1 && column_at[x + 1] == 0;
        column_at[x] = column;
        column += ends_run;
    }
    for (uint32_t row = 0; row < count; row++) {
        uint32_t unused = 0;
        for (scanner scan = {.line = lines[row]}; lines[row].data != NULL && next_word(&scan);) {
            if (column_at[scan.left] < unused) {
                return false;
            }
            unused = column_at[scan.left] + 1;
        }
    }
    return true;
}

static outcome split_row(context *cx, bytes line, const uint32_t *column_at, grid_row *row) {
    const uint32_t number = row->cells[0].at.line;
    uint32_t width = 0;
    for (scanner scan = {.line = line}; next_word(&scan);) {
        width = column_at[scan.left] + 1;
    }
    cell *cells = NEW(cx, cell, width);
    if (cells == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < width; i++) {
        cells[i] = (cell){"", {number, i + 1}};
    }
    for (scanner scan = {.line = line}; next_word(&scan);) {
        TRY(slice_copy(cx, scan.word, &cells[column_at[scan.left]].text));
    }
    *row = (grid_row){.cell_count = width, .cells = cells};
    return OUTCOME_OK;
}

outcome place_spaced_cells(context *cx, const given_states *states, bytes content, note_list *notes,
                           grid *cells) {
    name_reader names = {.cx = cx, .states = states};
    const bool has_bars = slice_holds(content, "|");
    uint32_t spaced = 0;
    for (; spaced < cells->row_count && !cells->rows[spaced].unplaced; spaced++) {
        bool is_labels;
        TRY(is_row_of_labels(&names, &cells->rows[spaced], &is_labels));
        if (is_labels && has_bars) {
            break;
        }
    }
    if (spaced == cells->row_count) {
        return OUTCOME_OK;
    }
    bytes *lines = NEW_ZEROED(cx, bytes, cells->row_count);
    uint32_t *column_at = NEW_ZEROED(cx, uint32_t, WIDEST_LINE);
    if (lines == NULL || column_at == NULL) {
        return out_of_memory(cx);
    }
    /* A workbook with the text pasted into it is not text, and has lost the indents anyway. */
    bytes decoded;
    note_list repeated = {0};
    const outcome is_text = decode_text(cx, content, &repeated, &decoded);
    TRY(is_text == OUTCOME_REFUSED ? OUTCOME_OK : is_text);
    if (is_text == OUTCOME_OK) {
        TRY(find_lines(&names, decoded, cells, lines));
    }
    if (is_text != OUTCOME_OK || !find_columns(lines, cells->row_count, column_at)) {
        return note_assume(cx, notes, "columns-assumed", cells->rows[spaced].cells[0].at,
                           "the columns do not line up, so each row's cells were taken in order");
    }
    for (uint32_t row = 0; row < cells->row_count; row++) {
        if (lines[row].data != NULL) {
            TRY(split_row(cx, lines[row], column_at, &cells->rows[row]));
        }
    }
    return OUTCOME_OK;
}
