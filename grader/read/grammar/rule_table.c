#include "grader/read/grammar/rule_table.h"

#include "grader/read/grammar/move_syntax.h"
#include "grader/read/grammar/rule_syntax.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

typedef struct {
    char separator;
    size_t width;
    size_t left;
    size_t right;
} rule_header;

static size_t column_headed(const move_row *row, meaning side) {
    size_t column = 0;
    while (column < row->count && !spells(row->cells[column], side)) {
        column++;
    }
    return column;
}

static bool read_header(bytes line, rule_header *header) {
    for (const char *separator = ",;\t|"; *separator != '\0'; separator++) {
        const move_row row = split_move_row(line, *separator);
        *header = (rule_header){*separator, row.count, column_headed(&row, MEANS_LEFT_SIDE),
                                column_headed(&row, MEANS_RIGHT_SIDE)};
        if (header->left < row.count && header->right < row.count) {
            return true;
        }
    }
    return false;
}

/* Cells past the header's last go on with the right side, if that is last. */
static outcome spell_out_row(context *cx, const rule_header *header, plain_line *line,
                             account *book) {
    const move_row row = split_move_row(line->text, header->separator);
    if (header->left >= row.count || row.cells[header->left].length == 0 ||
        (row.count == 1 && slice_holds(line->text, " "))) {
        return OUTCOME_OK;
    }
    text out = text_start(cx);
    text_add_bytes(&out, row.cells[header->left].data, row.cells[header->left].length);
    text_add(&out, " -> ");
    for (size_t column = 0; column < row.count; column++) {
        const bytes written = row.cells[column];
        const bool goes_on =
            header->right + 1 == header->width && column > header->right && written.length > 0;
        if (column == header->right || goes_on) {
            text_add(&out, goes_on ? " | " : "");
            text_add_bytes(&out, written.data, written.length);
        } else if (column != header->left && !(column == 0 && slice_is_number(written))) {
            TRY(account_skip(book, column < header->width ? ROLE_EXTRA_COLUMN : ROLE_RIVAL,
                             (place){line->number, (uint32_t)column + 1}, written));
        }
    }
    return text_finish_slice(&out, &line->text);
}

outcome spell_out_rule_table(context *cx, plain_lines *lines) {
    if (usual_arrow(lines) != SIGN_AS_ARROW) {
        return OUTCOME_OK;
    }
    rule_header header = {0};
    bool has_header = false;
    size_t kept = 0;
    for (size_t i = 0; i < lines->count; i++) {
        if (has_header) {
            TRY(spell_out_row(cx, &header, &lines->items[i], &lines->book));
        } else if (read_header(lines->items[i].text, &header)) {
            has_header = true;
            continue;
        }
        lines->items[kept++] = lines->items[i];
    }
    lines->count = kept;
    return OUTCOME_OK;
}
