/* Runs the splitter of the text's dialect, and mends what saving or typing did to the grid. */
#include "grader/read/grid/grid.h"
#include "grader/read/grid/split.h"
#include "grader/read/text/markup.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

/* Tabs typed to line columns up leave empty cells between those of a table that has none. */
static void close_up_tabs(grid *cells) {
    uint32_t width = 0;
    bool ragged = false;
    for (uint32_t r = 0, first = 0; r < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        const uint32_t filled = filled_cell_count(row);
        if (width == 0 && filled > 1) {
            /* After the headings of marks, a blank is the corner. */
            const bytes heading = slice_of(row->cells[0].text);
            if (filled < row->cell_count &&
                (spells(heading, MEANS_START) || spells(heading, MEANS_FINAL))) {
                return;
            }
            width = filled;
            first = r;
        }
        if (row->cell_count > 1 && (filled != width || row->cells[0].text[0] == '\0')) {
            return;
        }
        ragged |= filled > 1 && row->cell_count != cells->rows[first].cell_count;
    }
    for (uint32_t r = 0; ragged && r < cells->row_count; r++) {
        grid_row *row = &cells->rows[r];
        uint32_t kept = 0;
        for (uint32_t i = 0; i < row->cell_count; i++) {
            if (row->cells[i].text[0] != '\0') {
                row->cells[kept] = (cell){row->cells[i].text, {row->cells[i].at.line, kept + 1}};
                kept++;
            }
        }
        row->cell_count = kept;
    }
}

/* "q0 | q1 q2": a bar sets off the first column only, and spaces the others. */
static bool has_one_bar_only(const grid *cells) {
    uint32_t rows = 0;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        const bytes last = slice_of(row->cells[row->cell_count - 1].text);
        if (row->cell_count > 2 ||
            (row->cell_count == 2 && rows++ == 0 && !slice_holds(last, "  ") &&
             (slice_find(last, " ") > 2 || !slice_holds(last, " ") || slice_holds(last, ",")))) {
            return false;
        }
    }
    return rows > 0;
}

static bool is_markdown_line(bytes line) {
    line = slice_trim(line);
    const bool opens = slice_starts(line, "- ") || slice_starts(line, "* ") ||
                       slice_starts(line, "**") || slice_starts(line, "`");
    return opens && (slice_holds(line, "`") || slice_holds(line, "**")) && !is_rule_line(line);
}

/* A Markdown list of declarations and moves, which has no table to give it away. */
static outcome plain_markdown_lines(context *cx, bytes *decoded) {
    if (!slice_holds(*decoded, "`") && !slice_holds(*decoded, "**")) {
        return OUTCOME_OK;
    }
    text out = text_start(cx);
    for (bytes rest = *decoded, line; slice_next_line(&rest, &line);) {
        if (is_markdown_line(line)) {
            line = slice_trim(line);
            /* Before a name, * is a final mark. */
            if (slice_holds(line, ":") || slice_holds(line, "=")) {
                (void)slice_skip(&line, "* ");
            }
            TRY(without_markdown(cx, line, &line));
        }
        text_add_bytes(&out, line.data, line.length);
        text_add_char(&out, '\n');
    }
    return text_finish_slice(&out, decoded);
}

static outcome split_text(context *cx, bytes decoded, grid *cells) {
    grid_builder builder = {.cx = cx};
    dialect written = dialect_of(decoded);
    if (written.kind == DIALECT_PIPED) {
        TRY(split_piped(&builder, decoded));
        if (!has_left_border(decoded) && has_one_bar_only(&builder.made)) {
            builder = (grid_builder){.cx = cx};
            written.kind = DIALECT_ALIGNED;
        }
    }
    if (written.kind == DIALECT_ALIGNED || written.kind == DIALECT_CSV) {
        TRY(plain_markdown_lines(cx, &decoded));
    }
    if (written.kind == DIALECT_ALIGNED) {
        TRY(split_aligned(&builder, decoded));
    } else if (written.kind == DIALECT_LATEX) {
        TRY(split_latex(&builder, decoded));
    } else if (written.kind == DIALECT_CSV) {
        TRY(split_csv(&builder, decoded, written));
        if (written.separator == '\t') {
            close_up_tabs(&builder.made);
        }
    }
    *cells = builder.made;
    cells->source = decoded;
    return OUTCOME_OK;
}

/* Text pasted into a spreadsheet, or opened with the wrong separator, ends up in its first column.
 */
static outcome split_single_column(context *cx, grid *cells) {
    if (grid_width(cells) > 1) {
        return OUTCOME_OK;
    }
    text lines = text_start(cx);
    uint32_t line = 1;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const cell *only = &cells->rows[r].cells[0];
        for (; line < only->at.line; line++) {
            text_add_char(&lines, '\n');
        }
        text_add(&lines, only->text);
    }
    const char *pasted = NULL;
    TRY(text_finish(&lines, &pasted));
    grid split;
    const outcome status = split_text(cx, slice_of(pasted), &split);
    if (status == OUTCOME_OK && split.row_count > 0 && split.row_count + 1 >= cells->row_count) {
        cells->row_count = split.row_count;
        cells->rows = split.rows;
        TRY(excerpts_add(cx, &cells->skipped, split.skipped));
    }
    return status == OUTCOME_REFUSED ? OUTCOME_OK : status;
}

outcome grid_finish(context *cx, grid *cells) {
    if (cells->row_count == 0) {
        return REFUSE(cx, "empty-file", NOWHERE, "the file is empty%s; save the answer in it",
                      cells->skipped.count > 0 ? " but for comments" : "");
    }
    return split_single_column(cx, cells);
}

static outcome check_lines(context *cx, bytes rest) {
    const uint64_t most = most_for_steps(cx, STEPS_PER_LINE_BYTE);
    bytes content;
    for (uint32_t line = 1; slice_next_line(&rest, &content); line++) {
        if (content.length > most) {
            return OVER_LIMIT(cx, ((place){line, 0}),
                              "this line is longer than %llu bytes; --max-steps raises the limit",
                              (unsigned long long)most);
        }
    }
    return OUTCOME_OK;
}

outcome read_text_grid(context *cx, bytes decoded, grid *cells) {
    TRY(check_lines(cx, decoded));
    TRY(split_text(cx, decoded, cells));
    return grid_finish(cx, cells);
}
