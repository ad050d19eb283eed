#include "grader/read/grid/xlsx.h"

#include "grader/read/grid/xlsx_workbook.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

enum { MOST_SHEETS = 64, MOST_LOOSE_ROWS = 2, SHORTEST_SUMMARY = 60 };

/* The visible sheets in order, and where each part is. */
typedef struct {
    workbook *book;
    string_list sheet_names;
    string_list sheet_ids;
    part_links links;
} sheet_list;

static outcome open_in_workbook(void *state, const xml_element *element) {
    sheet_list *listed = state;
    context *cx = listed->book->cx;
    const char *system = xml_attribute(element, "date1904");
    if (system != NULL) {
        listed->book->dates_from_1904 = is_among(system[0], "1t");
    }
    const char *name = xml_attribute(element, "name");
    const char *id = xml_attribute(element, "id");
    const char *visibility = xml_attribute(element, "state");
    if (!xml_is(element, "sheet") || id == NULL ||
        (visibility != NULL && strcmp(visibility, "visible") != 0)) {
        return OUTCOME_OK;
    }
    TRY(string_list_add(listed->book, &listed->sheet_names,
                        format_string(cx, "%s", name == NULL ? "" : name)));
    return string_list_add(listed->book, &listed->sheet_ids, format_string(cx, "%s", id));
}

static outcome refuse_other_zip(workbook *book) {
    static const struct {
        const char *part;
        const char *kind;
    } kinds[] = {
        {"word/document.xml", "a Word document"},
        {"ppt/presentation.xml", "a PowerPoint presentation"},
        {"xl/workbook.bin", "a binary Excel workbook (.xlsb)"},
        {"content.xml", "an OpenDocument file (.ods or .odt)"},
        {"Index/Document.iwa", "an Apple Numbers or Pages document"},
        {"META-INF/MANIFEST.MF", "a Java program (.jar)"},
    };
    const char *kind = "a zip archive";
    uint32_t index = FSM_NONE;
    for (size_t i = 0; i < COUNT_OF(kinds) && index == FSM_NONE; i++) {
        TRY(workbook_find(book, kinds[i].part, &index));
        kind = index == FSM_NONE ? kind : kinds[i].kind;
    }
    return REFUSE(book->cx, "wrong-file-type", NOWHERE,
                  "this file is %s, which is not read as an answer; hand in the table itself as "
                  "CSV or .xlsx",
                  kind);
}

/* The 2 of "p2", "Problem 2" or "Q2", but not of "Sheet2", which no one chose. Else empty. */
static bytes problem_number(bytes name) {
    const size_t digits = slice_find_any(name, "0123456789");
    const bytes word = slice_trim(slice_between(name, 0, digits));
    const bool is_default = is_word_among(word, SPELT("sheet", "table", "blatt"));
    const bool is_title = word.length <= 1 || (spells(word, MEANS_TITLE) && !is_default);
    return slice_from(name, is_title ? digits : name.length);
}

/* The sheet that has the problem's name, or else its number; or FSM_NONE. */
static uint32_t sheet_named(const sheet_list *listed, const char *problem) {
    const bytes wanted = slice_of(problem != NULL ? problem : "");
    const bytes number = problem_number(wanted);
    uint32_t found = FSM_NONE;
    for (uint32_t i = (uint32_t)listed->sheet_names.count; i-- > 0 && wanted.length > 0;) {
        const bytes name = slice_trim(slice_of(listed->sheet_names.items[i]));
        if (slice_equal_but_for_case(name, wanted)) {
            return i;
        }
        if (number.length > 0 && slice_equal_but_for_case(problem_number(name), number)) {
            found = i;
        }
    }
    return found;
}

static outcome read_listed_sheet(const sheet_list *listed, uint32_t i, note_list *notes,
                                 grid *cells) {
    const char *id = listed->sheet_ids.items[i];
    const uint32_t link = fsm_interner_find(&listed->links.ids, id, strlen(id));
    *cells = (grid){0};
    if (link == FSM_NONE || strcmp(listed->links.types.items[link], "worksheet") != 0) {
        return OUTCOME_OK;
    }
    TRY(read_sheet(listed->book, listed->links.parts.items[link], notes, cells));
    /* Apple Numbers puts a list of the tables first, which opens with a sentence about itself. */
    if (i == 0 && listed->sheet_ids.count > 1 && cells->row_count > 0) {
        const char *opening = cells->rows[0].cells[cells->rows[0].cell_count - 1].text;
        cells->row_count = strstr(opening, "Numbers") != NULL && strlen(opening) > SHORTEST_SUMMARY
                               ? 0
                               : cells->row_count;
    }
    return OUTCOME_OK;
}

static bool hold_the_same(const grid *left, const grid *right) {
    bool same = left->row_count == right->row_count;
    for (uint32_t r = 0; same && r < left->row_count; r++) {
        same = left->rows[r].cell_count == right->rows[r].cell_count;
        for (uint32_t c = 0; same && c < left->rows[r].cell_count; c++) {
            same = strcmp(left->rows[r].cells[c].text, right->rows[r].cells[c].text) == 0;
        }
    }
    return same;
}

/* A sheet of several rows, or as many as are read, may be the real answer. Less is skipped text. */
static outcome skip_sheet(const sheet_list *listed, uint32_t i, uint32_t chosen, bool competes,
                          note_list *notes, grid *cells) {
    context *cx = listed->book->cx;
    grid other;
    note_list unused = {0};
    const outcome result = read_listed_sheet(listed, i, &unused, &other);
    if (result == OUTCOME_FAILED || (result == OUTCOME_OK && hold_the_same(&other, cells))) {
        return result;
    }
    if (result != OUTCOME_OK || other.row_count > MOST_LOOSE_ROWS ||
        other.row_count >= cells->row_count || (other.row_count > 1 && grid_width(&other) > 2)) {
        return (competes ? note_conflict : note_assume)(
            cx, notes, "first-sheet", NOWHERE,
            "only the sheet \"%.60s\" is read, and not \"%.60s\"",
            listed->sheet_names.items[chosen], listed->sheet_names.items[i]);
    }
    for (const grid_row *row = other.rows; row < other.rows + other.row_count; row++) {
        for (uint32_t c = 0; c < row->cell_count; c++) {
            TRY(excerpt_add(cx, &cells->skipped,
                            (excerpt){slice_of(row->cells[c].text), .role = ROLE_SHEET}));
        }
    }
    return OUTCOME_OK;
}

static outcome read_sheets(const sheet_list *listed, const char *problem, note_list *notes,
                           grid *cells) {
    const uint32_t count =
        listed->sheet_ids.count < MOST_SHEETS ? (uint32_t)listed->sheet_ids.count : MOST_SHEETS;
    uint32_t chosen = sheet_named(listed, problem);
    *cells = (grid){0};
    TRY(chosen != FSM_NONE ? read_listed_sheet(listed, chosen, notes, cells) : OUTCOME_OK);
    const bool by_name = cells->row_count > 0;
    for (uint32_t i = 0; i < count && cells->row_count == 0; i++) {
        chosen = i;
        TRY(read_listed_sheet(listed, i, notes, cells));
    }
    const bytes number = problem_number(slice_of(by_name ? problem : ""));
    for (uint32_t i = by_name ? 0 : chosen + 1; i < count && cells->row_count > 0; i++) {
        const bytes other = problem_number(slice_of(listed->sheet_names.items[i]));
        const bool of_another_problem = number.length > 0 && other.length > 0 &&
                                        slice_find_any(other, " (_") == other.length &&
                                        !slice_equal_but_for_case(other, number);
        /* Where problems have names and no numbers, any other name may be another problem's. */
        const bool competes =
            !by_name || number.length > 0 ||
            slice_holds(slice_of(listed->sheet_names.items[i]), listed->sheet_names.items[chosen]);
        TRY(i == chosen || of_another_problem
                ? OUTCOME_OK
                : skip_sheet(listed, i, chosen, competes, notes, cells));
    }
    return OUTCOME_OK;
}

static outcome open_in_drawing(void *state, const xml_element *element) {
    *(bool *)state |= element->depth > 1;
    return OUTCOME_OK;
}

/* Some programs store a drawing with nothing in it. */
static outcome note_drawing(workbook *book, note_list *notes, const grid *cells) {
    static const char part[] = "xl/drawings/drawing1.xml";
    uint32_t index = FSM_NONE;
    bool drawn = false;
    TRY(workbook_find(book, part, &index));
    if (index != FSM_NONE) {
        TRY(workbook_walk(book, part, (xml_reader){.state = &drawn, .open = open_in_drawing}));
    }
    if (drawn && cells->row_count == 0) {
        return REFUSE(book->cx, "wrong-file-type", NOWHERE,
                      "this workbook holds only a picture or a drawing, which cannot be read; type "
                      "the table into its cells");
    }
    return drawn ? note_assume(book->cx, notes, "drawing-ignored", NOWHERE,
                               "pictures, arrows and text boxes in the workbook are not read")
                 : OUTCOME_OK;
}

static outcome read_workbook(workbook *book, const char *problem, note_list *notes, grid *cells) {
    sheet_list listed = {.book = book};
    const char *part = NULL;
    uint32_t index = FSM_NONE;
    TRY(read_links(book, "", &listed.links));
    TRY(linked_part(&listed.links, "officeDocument", &part));
    if (part == NULL || !slice_ends(slice_of(part), ".xml") ||
        !slice_holds(slice_of(part), "book")) {
        part = "xl/workbook.xml";
    }
    TRY(workbook_find(book, part, &index));
    if (index == FSM_NONE) {
        return refuse_other_zip(book);
    }
    TRY(workbook_walk(book, part, (xml_reader){.state = &listed, .open = open_in_workbook}));
    TRY(read_links(book, part, &listed.links));
    if (listed.links.parts.count == 0) {
        return workbook_refuse_damage(book);
    }
    TRY(linked_part(&listed.links, "sharedStrings", &part));
    TRY(part != NULL ? read_shared_strings(book, part) : OUTCOME_OK);
    TRY(linked_part(&listed.links, "styles", &part));
    TRY(part != NULL ? read_styles(book, part) : OUTCOME_OK);
    TRY(read_sheets(&listed, problem, notes, cells));
    return note_drawing(book, notes, cells);
}

outcome read_xlsx(context *cx, bytes content, const char *problem, note_list *notes, grid *cells) {
    workbook book = {.cx = cx,
                     .budget = unpack_budget_for_one(cx),
                     .room = cx->limits.file_bytes,
                     .packed = content.length};
    TRY(archive_open_bytes(cx, content, &book.zip));
    const outcome result = read_workbook(&book, problem, notes, cells);
    archive_close(&book.zip);
    return result;
}
