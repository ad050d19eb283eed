/*
 * Cells set off by spaces. Where they line up in columns with gutters between, each is placed by
 * where it stands, so blank cells survive. Elsewhere they are only counted.
 */
#include "grader/read/grid/grid.h"
#include "grader/read/grid/spaced_cells.h"
#include "grader/read/grid/split.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

enum { WIDEST_LINE = 2048, MOST_VOTED_CELLS = 256, MOST_SPANNING_LINES = 2 };

/* Which edges of a column's cells line up. */
typedef struct {
    size_t cells;
    spaced_cell model;
    bool lefts_agree;
    bool rights_agree;
    bool middles_agree;
} column_shape;

typedef struct {
    bytes text;
    cutting mode;
    /* The number of columns that line up, or 0. */
    uint32_t column_count;
    /* For each screen column: the column that it is in, or else the next one. */
    uint16_t column_at[WIDEST_LINE + 1];
    /* The commonest number of cells in a line, and whether all lines have it. */
    size_t usual_width;
    bool unanimous;
} alignment;

static bool next_table_line(bytes *rest, bytes *line) {
    while (slice_next_line(rest, line)) {
        line->length = comment_start(*line, false);
        if (slice_trim(*line).length > 0 && !is_comment_line(*line) && !is_rule_line(*line) &&
            !is_prose(*line)) {
            return true;
        }
    }
    return false;
}

static void count_cells(alignment *table) {
    size_t votes[MOST_VOTED_CELLS] = {0};
    size_t lines = 0;
    size_t first = 0;
    for (bytes rest = table->text, line; next_table_line(&rest, &line); lines++) {
        const size_t count = count_spaced_cells((cell_cutter){.line = line});
        first = lines == 0 && !starts_by_spelling(line, MEANS_STATE) ? count : first;
        votes[count < MOST_VOTED_CELLS ? count : 0]++;
    }
    for (size_t width = 1; width < MOST_VOTED_CELLS; width++) {
        table->usual_width = votes[width] >= votes[table->usual_width] && votes[width] > 0
                                 ? width
                                 : table->usual_width;
    }
    /* The header may leave its corner blank. */
    table->unanimous = votes[table->usual_width] + (first + 1 == table->usual_width) == lines;
}

/* Marks the screen columns that the line's cells cover. A wide gutter needs a second blank. */
static bool cover_line(const alignment *table, bytes line, bool *covered) {
    cell_cutter reader = {.line = line, .mode = table->mode};
    for (spaced_cell each; next_spaced_cell(&reader, &each);) {
        if (each.right >= WIDEST_LINE) {
            return false;
        }
        memset(covered + each.left, true,
               each.right - each.left + (table->mode == CUT_AT_WIDE_GAPS));
    }
    return true;
}

/* Columns are what is left between gutters, which are blank in every line. */
static uint32_t number_columns(alignment *table, const bool *covered) {
    uint16_t count = 0;
    for (size_t at = 0; at <= WIDEST_LINE; at++) {
        count = (uint16_t)(count + (at > 0 && covered[at - 1] && !covered[at]));
        table->column_at[at] = count;
    }
    return count;
}

static uint32_t find_columns(alignment *table, bytes rest) {
    bool covered[WIDEST_LINE + 1] = {false};
    for (bytes line; next_table_line(&rest, &line);) {
        if (!cover_line(table, line, covered)) {
            return 0;
        }
    }
    return number_columns(table, covered);
}

static bool lines_up(column_shape *column, spaced_cell each) {
    if (column->cells++ == 0) {
        *column = (column_shape){1, each, true, true, true};
    }
    const size_t middle = each.left + each.right;
    const size_t model_middle = column->model.left + column->model.right;
    column->lefts_agree &= each.left == column->model.left;
    column->rights_agree &= each.right == column->model.right;
    column->middles_agree &= middle <= model_middle + 2 && model_middle <= middle + 2;
    return column->lefts_agree || column->rights_agree || column->middles_agree;
}

static bool cells_line_up(const alignment *table, bytes rest, column_shape *columns) {
    size_t fullest = 0;
    for (bytes line; next_table_line(&rest, &line);) {
        cell_cutter reader = {.line = line, .mode = table->mode};
        size_t count = 0;
        uint32_t next = 0;
        for (spaced_cell each; next_spaced_cell(&reader, &each); count++) {
            const uint32_t column = table->column_at[each.left];
            /* Marks push labels out of line. */
            if (column < next || (!lines_up(&columns[column], each) && column > 0)) {
                return false;
            }
            next = column + 1;
        }
        fullest = count > fullest ? count : fullest;
    }
    return table->column_count <= fullest + 2 &&
           (!table->unanimous || table->column_count >= table->usual_width);
}

/* A heading that spans columns hides the gutter between them, so the first lines may be left out.
 */
static outcome align(context *cx, alignment *table) {
    bytes rest = table->text;
    bytes line;
    for (int left_out = 0; left_out <= MOST_SPANNING_LINES; left_out++) {
        table->column_count = find_columns(table, rest);
        column_shape *columns = NEW_ZEROED(cx, column_shape, table->column_count);
        if (columns == NULL) {
            return out_of_memory(cx);
        }
        if (table->column_count > 1 && cells_line_up(table, rest, columns)) {
            return OUTCOME_OK;
        }
        if (!next_table_line(&rest, &line) ||
            !(slice_holds(line, "ext") || slice_holds(line, "nput") || slice_holds(line, "="))) {
            break;
        }
    }
    table->column_count = 0;
    return OUTCOME_OK;
}

/* Where a line's cells stand in different columns, they are placed there. */
static bool fits_columns(const alignment *table, bytes line) {
    cell_cutter reader = {.line = line, .mode = table->mode};
    uint32_t next = 0;
    for (spaced_cell each; next_spaced_cell(&reader, &each);) {
        if (each.left > WIDEST_LINE || table->column_at[each.left] < next) {
            return false;
        }
        next = table->column_at[each.left] + 1U;
    }
    return true;
}

/* In a table that lines up, prose stays whole, but for a keyword and its values. */
static bool is_placed(const alignment *table, bytes line) {
    if (table->column_count == 0 || !fits_columns(table, line)) {
        return false;
    }
    return has_wide_gap(line) || !(opens_a_header(line) || opens_with_keyword(line));
}

static outcome split_line(grid_builder *builder, const alignment *table, bytes content,
                          uint32_t line, bool placed) {
    cell_cutter reader = {.line = content, .mode = table->mode};
    if (!placed && !(has_wide_gap(content) && count_spaced_cells(reader) == table->usual_width)) {
        reader.mode = CUT_BETWEEN_PHRASES;
    }
    for (spaced_cell each; next_spaced_cell(&reader, &each);) {
        while (placed && builder->cell_count < table->column_at[each.left]) {
            TRY(grid_add_cell(builder, slice_of(""), line));
        }
        if (slice_first(each.content) == '"') {
            each.content = without_quotes(each.content);
        }
        TRY(grid_add_cell(builder, each.content, line));
    }
    const uint32_t row = builder->made.row_count;
    TRY(grid_end_row(builder));
    if (builder->made.row_count > row) {
        builder->made.rows[row].unplaced = !placed;
    }
    return OUTCOME_OK;
}

outcome split_aligned(grid_builder *builder, bytes decoded) {
    alignment table = {.text = decoded, .mode = CUT_AT_WIDE_GAPS};
    count_cells(&table);
    TRY(align(builder->cx, &table));
    bytes content;
    for (uint32_t line = 1; slice_next_line(&decoded, &content); line++) {
        bool skipped = false;
        TRY(grid_skip_line(builder, content, line, &skipped));
        if (!skipped) {
            const bytes comment = slice_from(content, comment_start(content, false));
            content.length -= comment.length;
            TRY(grid_skip(builder, ROLE_ANNOTATION, comment, (place){line, 0}));
            TRY(split_line(builder, &table, content, line, is_placed(&table, content)));
        }
    }
    return OUTCOME_OK;
}

outcome grid_by_position(context *cx, const grid *cells, const bool *chosen, grid *placed,
                         bool *lined_up) {
    alignment table = {.mode = CUT_AT_EVERY_GAP};
    bool covered[WIDEST_LINE + 1] = {false};
    bytes *lines = NEW_ZEROED(cx, bytes, cells->row_count);
    grid view = *cells;
    view.rows = fsm_arena_copy(arena_of(cx), cells->rows, cells->row_count, sizeof *view.rows);
    if (lines == NULL || view.rows == NULL) {
        return out_of_memory(cx);
    }
    *placed = *cells;
    *lined_up = view.source.length > 0;
    bytes rest = view.source;
    for (uint32_t r = 0, line = 0; r < view.row_count && *lined_up; r++) {
        while (line < view.rows[r].cells[0].at.line && slice_next_line(&rest, &lines[r])) {
            line++;
        }
        *lined_up = !chosen[r] || cover_line(&table, lines[r], covered);
    }
    table.column_count = number_columns(&table, covered);
    grid_builder builder = {.cx = cx};
    for (uint32_t r = 0; r < view.row_count && *lined_up; r++) {
        const uint32_t made = builder.made.row_count;
        *lined_up = !chosen[r] || fits_columns(&table, lines[r]);
        if (chosen[r] && *lined_up) {
            TRY(split_line(&builder, &table, lines[r], view.rows[r].cells[0].at.line, true));
        }
        if (builder.made.row_count > made) {
            view.rows[r] = builder.made.rows[made];
        }
    }
    if (*lined_up) {
        *placed = view;
    }
    return OUTCOME_OK;
}
