/* One worksheet to a grid. */
#include <stdlib.h>

#include "grader/read/grid/xlsx_workbook.h"
#include "grader/support/slice.h"

enum { LAST_COLUMN = 16384, LAST_ROW = 1048576 };

typedef enum { HOLDS_NUMBER, HOLDS_SHARED, HOLDS_TEXT, HOLDS_BOOLEAN, HOLDS_ERROR } cell_type;

typedef struct {
    workbook *book;
    note_list *notes;
    grid made;
    size_t row_capacity;
    size_t cell_capacity;
    /* The cell being read. */
    place at;
    cell_type type;
    size_t style;
    const char *value;
    const char *formula;
    rich_text inline_text;
} sheet_reader;

/* Reads "B7" and moves past it. False if it is no cell of a sheet. */
static bool take_reference(const char **reference, place *at) {
    const char *cursor = *reference;
    *at = NOWHERE;
    for (; is_letter(*cursor) && at->column <= LAST_COLUMN; cursor++) {
        at->column = at->column * 26 + (uint32_t)(lower_case(*cursor) - 'a' + 1);
    }
    for (; is_digit(*cursor) && at->line <= LAST_ROW; cursor++) {
        at->line = at->line * 10 + (uint32_t)(*cursor - '0');
    }
    *reference = cursor;
    return at->column > 0 && at->column <= LAST_COLUMN && at->line > 0 && at->line <= LAST_ROW;
}

static outcome open_cell(sheet_reader *reader, const xml_element *element) {
    const char *reference = xml_attribute(element, "r");
    const char *type = xml_attribute(element, "t");
    const char *style = xml_attribute(element, "s");
    reader->at.column++;
    if (reference != NULL && !take_reference(&reference, &reader->at)) {
        return workbook_refuse_damage(reader->book);
    }
    reader->type = type == NULL || strcmp(type, "n") == 0 ? HOLDS_NUMBER
                   : strcmp(type, "s") == 0               ? HOLDS_SHARED
                   : strcmp(type, "b") == 0               ? HOLDS_BOOLEAN
                   : strcmp(type, "e") == 0               ? HOLDS_ERROR
                                                          : HOLDS_TEXT;
    reader->style = style == NULL ? 0 : strtoul(style, NULL, 10);
    reader->value = reader->formula = "";
    reader->inline_text.gathered.length = 0;
    return OUTCOME_OK;
}

/* In a heading a merged cell is plain, but among the moves it may stand for several alike. */
static outcome note_merge(sheet_reader *reader, const xml_element *element) {
    enum { HEADING_ROWS = 2 };
    const char *reference = xml_attribute(element, "ref");
    place first;
    if (reference == NULL || !take_reference(&reference, &first)) {
        return OUTCOME_OK;
    }
    const grid *cells = &reader->made;
    if (cells->row_count < HEADING_ROWS || first.column == 1 ||
        first.line < cells->rows[HEADING_ROWS - 1].cells[0].at.line) {
        return OUTCOME_OK;
    }
    return note_assume_first(reader->book->cx, reader->notes, "merged-cells", first,
                             "merged cells are read as their first cell, with the others empty");
}

static outcome on_open(void *state, const xml_element *element) {
    sheet_reader *reader = state;
    if (xml_is(element, "row")) {
        const char *number = xml_attribute(element, "r");
        const unsigned long line = number == NULL ? reader->at.line + 1 : strtoul(number, NULL, 10);
        reader->at = (place){(uint32_t)line, 0};
        return line > LAST_ROW ? workbook_refuse_damage(reader->book) : OUTCOME_OK;
    }
    rich_text_open(&reader->inline_text, element);
    return xml_is(element, "c")           ? open_cell(reader, element)
           : xml_is(element, "mergeCell") ? note_merge(reader, element)
                                          : OUTCOME_OK;
}

static outcome place_cell(sheet_reader *reader, const char *shown) {
    workbook *book = reader->book;
    fsm_arena *arena = arena_of(book->cx);
    grid *made = &reader->made;
    const place at = reader->at;
    const uint32_t last_line =
        made->row_count == 0 ? 0 : made->rows[made->row_count - 1].cells[0].at.line;
    if (at.line == 0 || at.column == 0 || at.line < last_line) {
        return workbook_refuse_damage(book);
    }
    if (at.line > last_line) {
        TRY(APPEND(book->cx, made->rows, made->row_count, reader->row_capacity, (grid_row){0}));
        reader->cell_capacity = 0;
    }
    grid_row *row = &made->rows[made->row_count - 1];
    const uint32_t added = at.column > row->cell_count ? at.column - row->cell_count : 0;
    /* The blanks before a far cell take no room in the file, but do in memory. */
    TRY(workbook_spend(book, strlen(shown) + (added > 0 ? 1 + (added - 1) * sizeof(cell) : 0)));
    row->cells = fsm_arena_grow(arena, row->cells, &reader->cell_capacity, at.column, sizeof(cell));
    if (row->cells == NULL) {
        return out_of_memory(book->cx);
    }
    for (; row->cell_count < at.column; row->cell_count++) {
        row->cells[row->cell_count] = (cell){"", {at.line, row->cell_count + 1}};
    }
    row->cells[at.column - 1].text = shown;
    const uint32_t look = reader->style < book->looks.count ? book->looks.items[reader->style] : 0;
    excerpt_list *list = &made->emphasis;
    const excerpt stressed = {.at = at, .role = ROLE_EMPHASIS, .look = look};
    return look == 0 ? OUTCOME_OK
                     : APPEND(book->cx, list->items, list->count, list->capacity, stressed);
}

/* A spreadsheet takes ->q0 or =>q0 for a formula. What was typed is still in the file. */
static outcome typed_text(sheet_reader *reader, const char **shown) {
    context *cx = reader->book->cx;
    const bool bare = is_among(reader->formula[0], "-+");
    *shown = format_string(cx, "%s%s", bare ? "" : "=", reader->formula);
    if (*shown == NULL) {
        return out_of_memory(cx);
    }
    return note_assume_first(cx, reader->notes, "formula-as-text", reader->at,
                             "the spreadsheet took \"%.60s\" for a formula; it is read as typed",
                             *shown);
}

static outcome shown_text(sheet_reader *reader, const char **shown) {
    workbook *book = reader->book;
    const text *gathered = &reader->inline_text.gathered;
    const bool has_value = reader->value[0] != '\0';
    *shown = reader->value;
    if (gathered->failed) {
        return out_of_memory(book->cx);
    }
    if (gathered->length > 0) {
        TRY(workbook_spend(book, gathered->length / 2));
        return cell_text(book->cx, (bytes){gathered->data, gathered->length}, shown);
    }
    /* +q1 is even computed, as the empty cell Q1. */
    const bool has_failed =
        reader->type == HOLDS_ERROR ||
        (strcmp(reader->value, "0") == 0 && is_letter(reader->formula[reader->formula[0] != '\0']));
    if (reader->formula[0] != '\0' && ((!has_value && reader->type != HOLDS_TEXT) ||
                                       (has_failed && is_among(reader->formula[0], "-+>")))) {
        return typed_text(reader, shown);
    }
    if (has_value && reader->type == HOLDS_SHARED) {
        const unsigned long index = strtoul(reader->value, NULL, 10);
        if (!slice_is_number(slice_of(reader->value)) || index >= book->shared_strings.count) {
            return workbook_refuse_damage(book);
        }
        *shown = book->shared_strings.items[index];
    } else if (has_value && reader->type == HOLDS_BOOLEAN) {
        *shown = is_among(reader->value[0], "1tT") ? "TRUE" : "FALSE";
    } else if (has_value && reader->type == HOLDS_NUMBER) {
        return number_text(book, reader->value, reader->style, shown);
    }
    return OUTCOME_OK;
}

static outcome on_close(void *state, const xml_element *element) {
    sheet_reader *reader = state;
    rich_text_close(&reader->inline_text, element);
    if (xml_is(element, "v") || xml_is(element, "f")) {
        TRY(workbook_spend(reader->book, 1 + element->content.length / 2));
        return cell_text(reader->book->cx, element->content,
                         xml_is(element, "v") ? &reader->value : &reader->formula);
    }
    if (!xml_is(element, "c")) {
        return OUTCOME_OK;
    }
    const char *shown = NULL;
    TRY(shown_text(reader, &shown));
    return shown[0] == '\0' ? OUTCOME_OK : place_cell(reader, shown);
}

static outcome open_in_comments(void *state, const xml_element *element) {
    sheet_reader *reader = state;
    const char *reference = xml_attribute(element, "ref");
    if (xml_is(element, "comment")) {
        reader->inline_text.gathered.length = 0;
        if (reference == NULL || !take_reference(&reference, &reader->at)) {
            reader->at = NOWHERE;
        }
    }
    return OUTCOME_OK;
}

static outcome close_in_comments(void *state, const xml_element *element) {
    sheet_reader *reader = state;
    const text *gathered = &reader->inline_text.gathered;
    rich_text_close(&reader->inline_text, element);
    if (!xml_is(element, "comment") || gathered->length == 0) {
        return gathered->failed ? out_of_memory(gathered->cx) : OUTCOME_OK;
    }
    const char *plain = NULL;
    TRY(workbook_spend(reader->book, gathered->length));
    TRY(cell_text(gathered->cx, (bytes){gathered->data, gathered->length}, &plain));
    return excerpt_add(gathered->cx, &reader->made.skipped,
                       (excerpt){slice_of(plain), reader->at, .role = ROLE_ANNOTATION});
}

outcome read_sheet(workbook *book, const char *part, note_list *notes, grid *cells) {
    sheet_reader reader = {.book = book,
                           .notes = notes,
                           .value = "",
                           .formula = "",
                           .inline_text = {text_start(book->cx), false}};
    TRY(workbook_walk(book, part,
                      (xml_reader){.state = &reader, .open = on_open, .close = on_close}));
    part_links links;
    TRY(read_links(book, part, &links));
    TRY(linked_part(&links, "comments", &part));
    if (part != NULL) {
        TRY(workbook_walk(
            book, part,
            (xml_reader){.state = &reader, .open = open_in_comments, .close = close_in_comments}));
    }
    *cells = reader.made;
    return OUTCOME_OK;
}
