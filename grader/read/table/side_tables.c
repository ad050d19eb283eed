/* Tables that only go with the machine's: the question's, what its states mean, and words it was
 * tried on. */
#include "grader/read/table/stages.h"

/* "State, Meaning" */
static bool heads_meanings(const grid_row *row) {
    return row->cell_count == 2 && is_corner_heading(text_of(row->cells[0])) &&
           spells(text_of(row->cells[1]), MEANS_REMARK);
}

/* "String, Path, Result" */
static bool heads_trials(const grid_row *row) {
    if (!spells(text_of(row->cells[0]), MEANS_TRIED_WORD)) {
        return false;
    }
    bool verdicts = false;
    for (uint32_t c = 1; c < row->cell_count; c++) {
        const bytes heading = text_of(row->cells[c]);
        if (spells(heading, MEANS_STATE)) {
            return false;
        }
        verdicts |= spells(heading, MEANS_VERDICT) || spells(heading, MEANS_FINAL);
    }
    return verdicts;
}

static uint32_t line_of(const grid *cells, uint32_t r) {
    return cells->rows[r].cells[0].at.line;
}

/* A table runs to the next empty line or header. A rule may stand under its own header. */
static uint32_t end_of_table(const grid *cells, uint32_t header) {
    uint32_t end = header + 1;
    while (end < cells->row_count && cells->rows[end].cell_count > 1 &&
           !is_corner_heading(text_of(cells->rows[end].cells[0])) &&
           line_of(cells, end) <= line_of(cells, end - 1) + (end == header + 1 ? 2 : 1)) {
        end++;
    }
    return end;
}

static bool heads_moves_like(const grid_row *row, const grid_row *other) {
    return row->cell_count > 1 && is_corner_heading(text_of(row->cells[0])) &&
           strcmp(row->cells[1].text, other->cells[1].text) == 0;
}

/* Where the question gives a machine, students copy it above their own. */
outcome claim_copied_tables(table_draft *table, const grid *cells) {
    uint32_t earlier = FSM_NONE;
    for (uint32_t r = 0; r < cells->row_count && table->hints.has_given; r++) {
        const grid_row *row = &cells->rows[r];
        if (!heads_moves_like(row, earlier == FSM_NONE ? row : &cells->rows[earlier])) {
            continue;
        }
        const uint32_t end = earlier == FSM_NONE ? 0 : end_of_table(cells, earlier);
        for (uint32_t copied = earlier; copied < end; copied++) {
            claim_row(&table->book, &cells->rows[copied], ROLE_RIVAL);
        }
        earlier = r;
    }
    return OUTCOME_OK;
}

outcome claim_side_tables(table_draft *table, const grid *cells) {
    uint32_t wide_rows = 0;
    uint32_t last_wide_line = 0;
    for (uint32_t r = 0; r < cells->row_count;) {
        const grid_row *row = &cells->rows[r];
        /* A lexer may have states named word and accept, but not after an empty line. */
        const bool apart = wide_rows > 1 && row->cells[0].at.line > last_wide_line + 1;
        if ((apart && heads_trials(row)) ||
            (heads_meanings(row) && (wide_rows > 1 || end_of_table(cells, r) < cells->row_count))) {
            for (const uint32_t end = end_of_table(cells, r); r < end; r++) {
                claim_row(&table->book, &cells->rows[r], ROLE_REMARK);
            }
        } else {
            if (row->cell_count > 1 && !row->unplaced) {
                wide_rows++;
                last_wide_line = line_of(cells, r);
            }
            r++;
        }
    }
    return OUTCOME_OK;
}
