#include "grader/read/grid/cells.h"

#include "grader/support/text.h"

uint32_t filled_cell_count(const grid_row *row) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < row->cell_count; i++) {
        count += row->cells[i].text[0] != '\0';
    }
    return count;
}

uint32_t grid_width(const grid *cells) {
    uint32_t width = 0;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        width = cells->rows[r].cell_count > width ? cells->rows[r].cell_count : width;
    }
    return width;
}

uint64_t grid_cell_count(const grid *cells) {
    uint64_t count = 0;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        count += cells->rows[r].cell_count;
    }
    return count;
}

/* The row's cells are shared with the grid until one differs. */
static outcome map_row(context *cx, cell_mapper *map, void *state, grid_row *row) {
    const grid_row from = *row;
    cell *own = NULL;
    row->cell_count = 0;
    for (uint32_t c = 0, kept = 0; c < from.cell_count; c++) {
        cell shown = from.cells[c];
        TRY(map(state, c, &shown));
        if (own == NULL && shown.text != from.cells[c].text) {
            own = fsm_arena_copy(arena_of(cx), from.cells, from.cell_count, sizeof *own);
            if (own == NULL) {
                return out_of_memory(cx);
            }
            row->cells = own;
        }
        if (shown.text == NULL) {
            continue;
        }
        if (own != NULL) {
            own[kept] = shown;
        }
        kept++;
        row->cell_count = shown.text[0] != '\0' ? kept : row->cell_count;
    }
    return OUTCOME_OK;
}

outcome grid_mapped(context *cx, const grid *cells, cell_mapper *map, void *state, grid *view) {
    grid_row *rows = NEW(cx, grid_row, cells->row_count);
    if (rows == NULL) {
        return out_of_memory(cx);
    }
    uint32_t kept = 0;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        rows[kept] = cells->rows[r];
        TRY(map_row(cx, map, state, &rows[kept]));
        kept += rows[kept].cell_count > 0;
    }
    *view = *cells;
    view->rows = rows;
    view->row_count = kept;
    return OUTCOME_OK;
}

outcome grid_transposed(context *cx, const grid *cells, grid *turned) {
    const grid from = *cells;
    const uint32_t width = grid_width(&from);
    const uint64_t total = (uint64_t)width * from.row_count;
    if (total > 2 * grid_cell_count(&from) + cx->limits.steps / sizeof(cell)) {
        return OVER_LIMIT(cx, NOWHERE,
                          "the table has too many cells; --max-steps raises the limit");
    }
    cell *all = NEW(cx, cell, (size_t)total);
    *turned = (grid){.rows = NEW(cx, grid_row, width), .skipped = from.skipped};
    if (turned->rows == NULL || all == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t c = 0; c < width; c++) {
        grid_row row = {.cells = all + (size_t)c * from.row_count};
        for (uint32_t r = 0; r < from.row_count; r++) {
            row.cells[r] = cell_of(&from.rows[r], c);
            if (row.cells[r].text[0] != '\0') {
                row.cell_count = r + 1;
            }
        }
        if (row.cell_count > 0) {
            turned->rows[turned->row_count++] = row;
        }
    }
    return OUTCOME_OK;
}

outcome join_row(context *cx, const grid_row *row, uint32_t first, bytes *joined) {
    text out = text_start(cx);
    for (uint32_t i = first; i < row->cell_count; i++) {
        if (row->cells[i].text[0] != '\0') {
            text_add(&out, out.length == 0 ? "" : row->unplaced ? " " : ", ");
            text_add(&out, row->cells[i].text);
        }
    }
    return text_finish_slice(&out, joined);
}
