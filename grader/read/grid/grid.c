#include "grader/read/grid/grid.h"

#include "grader/read/grid/split.h"
#include "grader/read/grid/xlsx.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/support/slice.h"

static outcome add_sheet_row(grid_builder *builder, const grid_row *row) {
    for (uint32_t i = 0; i < row->cell_count; i++) {
        TRY(grid_add_cell(builder, slice_of(row->cells[i].text), row->cells[i].at.line));
    }
    const bytes first = slice_of(cell_of(row, 0).text);
    const bool is_comment = is_comment_line(first) && (first.length > 1 || row->cell_count == 1);
    return is_comment ? grid_skip_row(builder) : grid_end_split_row(builder);
}

static outcome read_sheet_grid(context *cx, bytes content, const char *problem, note_list *notes,
                               grid *cells) {
    grid sheet = {0};
    TRY(read_xlsx(cx, content, problem, notes, &sheet));
    grid_builder builder = {.cx = cx, .made.skipped = sheet.skipped};
    for (uint32_t r = 0; r < sheet.row_count; r++) {
        TRY(add_sheet_row(&builder, &sheet.rows[r]));
    }
    *cells = builder.made;
    cells->emphasis = sheet.emphasis;
    return grid_finish(cx, cells);
}

outcome read_grid(context *cx, bytes content, note_list *notes, grid *cells) {
    return read_answer_grid(cx, content, NULL, notes, cells);
}

outcome read_answer_grid(context *cx, bytes content, const char *problem, note_list *notes,
                         grid *cells) {
    if (is_zip_based(content)) {
        return read_sheet_grid(cx, content, problem, notes, cells);
    }
    bytes decoded;
    TRY(decode_text(cx, content, notes, &decoded));
    return read_text_grid(cx, decoded, cells);
}
