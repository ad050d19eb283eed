/* What stands around a table: legends, titles, and declarations in several cells. */
#include "grader/read/grid/spaced_cells.h"
#include "grader/read/table/stages.h"

enum { LONGEST_LEGEND = 80 };

/* "* = final state" or "-> means start", where the sign means just that to us too. */
static bool explains_a_mark(bytes written) {
    static const char *const links[] = {" = ",       "= ",          ":",       " - ",
                                        " means ",   " is ",        " marks ", " indicates ",
                                        " denotes ", " represents "};
    (void)slice_unbracket(&written);
    if (written.length > LONGEST_LEGEND || is_alphanumeric(slice_first(written))) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        const size_t at = slice_find(written, links[i]);
        if (at == 0 || at == written.length) {
            continue;
        }
        const marked_name sign = split_marks(slice_between(written, 0, at));
        bytes words = slice_trim(slice_from(written, at + strlen(links[i])));
        skip_article(&words);
        state_marks said = {0};
        if (sign.name.length == 0 && words.length > 2 && read_lone_marks(words, &said)) {
            return said.start == sign.marks.start && said.final == sign.marks.final;
        }
    }
    return false;
}

static bool is_legend(cell written) {
    bytes rest = text_of(written);
    bool any = false;
    for (bytes item;
         !is_alphanumeric(written.text[0]) && slice_next_item(&rest, commas_or_semicolons, &item);
         any = true) {
        if (!explains_a_mark(item)) {
            return false;
        }
    }
    return any;
}

/* Spaces may have cut it into cells, or the sign is in one cell and its meaning in the next. */
static outcome is_legend_row(table_draft *table, const grid_row *row, bool *legend) {
    bytes line;
    *legend = false;
    if (row->unplaced && !is_alphanumeric(row->cells[0].text[0])) {
        TRY(join_row(table->cx, row, 0, &line));
        *legend = is_legend((cell){line.data, NOWHERE});
    }
    if (!*legend && row->cell_count == 2 && slice_holds(text_of(row->cells[1]), " state")) {
        line.data = format_string(table->cx, "%s = %s", row->cells[0].text, row->cells[1].text);
        if (line.data == NULL) {
            return out_of_memory(table->cx);
        }
        *legend = explains_a_mark(slice_of(line.data));
    }
    return OUTCOME_OK;
}

outcome claim_legends(table_draft *table, const grid *cells) {
    for (const grid_row *row = cells->rows; row < cells->rows + cells->row_count; row++) {
        bool whole = false;
        TRY(is_legend_row(table, row, &whole));
        for (uint32_t c = row->cell_count;
             c-- > 0 && (whole || is_blank(row->cells[c]) || is_legend(row->cells[c]));) {
            claim_filled(table, row->cells[c], ROLE_LEGEND);
        }
    }
    return OUTCOME_OK;
}

static bool is_mark_keyword(bytes word) {
    return spells(word, MEANS_START) || spells(word, MEANS_FINAL);
}

static outcome declare(table_draft *table, cell keyword, bytes values, bool *found) {
    const bool linked = strpbrk(keyword.text, ":=") != NULL;
    const char *line =
        format_string(table->cx, "%s%s %s", keyword.text, linked ? "" : ":", values.data);
    return line != NULL ? read_declaring_line(table, slice_of(line), keyword.at, STATED, found)
                        : out_of_memory(table->cx);
}

/* The first column of what follows a blank in a row, if that is a keyword and a value; else 0. */
static uint32_t side_column(const grid_row *row) {
    bool in_table = false;
    for (uint32_t c = 1; c < row->cell_count; c++) {
        const bytes written = text_of(row->cells[c]);
        in_table |= !is_blank(row->cells[c - 1]);
        if (in_table && is_blank(row->cells[c - 1]) && opens_with_keyword(written)) {
            const bool whole = slice_last(written) != ':' && slice_holds(written, ":");
            const bool split = is_mark_keyword(written) && c + 1 < row->cell_count &&
                               (slice_last(written) == ':' || slice_holds(written, " ")) &&
                               !is_mark_keyword(text_of(row->cells[c + 1]));
            return whole || split ? c : 0;
        }
    }
    return 0;
}

static outcome take_side_declaration(table_draft *table, const grid_row *row) {
    const uint32_t column = side_column(row);
    if (column == 0) {
        return OUTCOME_OK;
    }
    bytes values;
    bool found = false;
    TRY(join_row(table->cx, row, column + 1, &values));
    TRY(declare(table, row->cells[column], values, &found));
    for (uint32_t c = column; found && c < row->cell_count; c++) {
        claim_filled(table, row->cells[c], ROLE_READ);
    }
    return OUTCOME_OK;
}

/* "Final states:" with its value on the next line. A bare "accept" may be a state's row. */
static bool heads_a_value(const grid_row *row, bool above_table) {
    const bytes word = text_of(row->cells[0]);
    const grid_row *next = row + 1;
    const bytes first = text_of(next->cells[0]);
    const bool is_heading = row->cell_count == 1 && is_mark_keyword(word) &&
                            (above_table || slice_last(word) == ':' || slice_holds(word, " "));
    const bool follows = next->cells[0].at.line == row->cells[0].at.line + 1 && first.length > 0;
    if (!is_heading || !follows || (above_table && next->cell_count > 1)) {
        return false;
    }
    const bool opens_more =
        opens_with_keyword(first) || spells(first, MEANS_TRANSITIONS) || is_corner_heading(first);
    const bool is_sentence = slice_holds(first, " ") && opening_bracket(first) == 0;
    return !opens_more && !is_sentence && strpbrk(first.data, ":=(") == NULL;
}

/* "Final states:" above a list with bullets. Moves `r` on to the list's last row. */
static outcome take_listed_values(table_draft *table, const grid *cells, uint32_t *r) {
    const grid_row *heading = &cells->rows[*r];
    const bytes word = text_of(heading->cells[0]);
    bool found = heading->cell_count == 1 && slice_last(word) == ':' && is_mark_keyword(word);
    while (found && *r + 1 < cells->row_count) {
        bytes item;
        TRY(join_row(table->cx, &cells->rows[*r + 1], 0, &item));
        const size_t bullet = slice_prefix_among(item, SPELT("- ", "* ", "• "));
        item = slice_from(item, bullet);
        found =
            bullet > 0 && (opening_bracket(item) > 0 || slice_find_any(item, " ,") == item.length);
        TRY(found ? declare(table, heading->cells[0], item, &found) : OUTCOME_OK);
        if (found) {
            claim_row(&table->book, heading, ROLE_READ);
            claim_row(&table->book, &cells->rows[++*r], ROLE_READ);
        }
    }
    return OUTCOME_OK;
}

outcome claim_split_declarations(table_draft *table, const grid *cells) {
    bool above_table = true;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        bool found = false;
        TRY(take_listed_values(table, cells, &r));
        if (&cells->rows[r] != row) {
            continue;
        }
        if (r + 1 < cells->row_count && heads_a_value(row, above_table)) {
            bytes values;
            TRY(join_row(table->cx, row + 1, 0, &values));
            TRY(declare(table, row->cells[0], values, &found));
        }
        if (found) {
            claim_row(&table->book, row, ROLE_READ);
            claim_row(&table->book, &cells->rows[++r], ROLE_READ);
        } else {
            TRY(take_side_declaration(table, row));
            above_table &= row->cell_count < 2;
        }
    }
    return OUTCOME_OK;
}

/* A title may stand in a margin that the table itself leaves empty. */
outcome claim_titles_in_margin(table_draft *table, const grid *cells) {
    uint32_t titles = 0;
    while (titles < cells->row_count && !is_blank(cells->rows[titles].cells[0])) {
        titles++;
    }
    bool in_margin = titles + 2 <= cells->row_count;
    for (uint32_t r = 0; r < cells->row_count && in_margin; r++) {
        const grid_row *row = &cells->rows[r];
        in_margin = r < titles ? row->cell_count <= 2 || row->unplaced : is_blank(row->cells[0]);
    }
    for (uint32_t r = 0; r < titles && in_margin; r++) {
        claim_row(&table->book, &cells->rows[r], ROLE_TITLE);
    }
    return OUTCOME_OK;
}

/* "States", in one merged cell beside their names. */
outcome claim_side_heading(table_draft *table, const grid *cells) {
    const cell *only = NULL;
    uint32_t margin = UINT32_MAX;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        for (uint32_t c = 0; c < row->cell_count && c <= margin; c++) {
            if (!is_blank(row->cells[c])) {
                only = c < margin && r > 0 && c + 2 < row->cell_count ? &row->cells[c] : NULL;
                margin = c;
            }
        }
    }
    if (only != NULL && spells(text_of(*only), MEANS_STATE) && !is_blank(only[1])) {
        claim_filled(table, *only, ROLE_LEGEND);
    }
    return OUTCOME_OK;
}
