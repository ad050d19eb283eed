#include "grader/read/grid/xlsx.h"

#include <inttypes.h>

#include "grader/read/grid/xlsx_workbook.h"
#include "grader/support/slice.h"

/* What the workbook's two lists say: its sheets in order, and where each part is. */
typedef struct {
    workbook *book;
    string_list sheet_names;
    string_list sheet_ids;
    /* The id of a relationship's id is the index of its part. */
    fsm_interner ids;
    string_list parts;
    const char *strings_part;
    const char *styles_part;
} contents;

outcome workbook_spend(workbook *book, uint64_t amount) {
    if (amount > book->room) {
        return OVER_LIMIT(book->cx, NOWHERE,
                          "the workbook's cells come to more than %" PRIu64
                          " bytes; --max-file-bytes allows more",
                          book->cx->limits.file_bytes);
    }
    book->room -= amount;
    return OUTCOME_OK;
}

outcome string_list_add(workbook *book, string_list *list, const char *string) {
    TRY(workbook_spend(book, 4));
    const char **items = fsm_arena_grow(arena_of(book->cx), list->items, &list->capacity,
                                        list->count + 1, sizeof *items);
    if (items == NULL || string == NULL) {
        return out_of_memory(book->cx);
    }
    list->items = items;
    items[list->count++] = string;
    return OUTCOME_OK;
}

outcome workbook_refuse_damage(workbook *book) {
    return REFUSE(book->cx, "bad-workbook", NOWHERE,
                  "the workbook is damaged; save it again, or save the sheet as CSV");
}

/* A spreadsheet's XML shrinks to a twentieth or so. What shrinks far more is no one's table. */
static outcome check_packing(workbook *book, uint32_t index) {
    enum { FREE_BYTES = 4 << 20, MOST_SHRINKING = 200 };
    archive_entry entry;
    TRY(archive_entry_at(book->cx, &book->zip, index, &entry));
    book->unpacked += entry.declared_size <= book->budget.left ? entry.declared_size : 0;
    if (book->unpacked > FREE_BYTES && book->unpacked / MOST_SHRINKING > book->packed) {
        return REFUSE(book->cx, "bad-workbook", NOWHERE,
                      "the workbook unpacks to more than %d times its size; save the sheet as CSV",
                      MOST_SHRINKING);
    }
    return OUTCOME_OK;
}

outcome workbook_walk(workbook *book, const char *part, xml_reader reader) {
    uint32_t index = FSM_NONE;
    bytes document;
    TRY(archive_find(book->cx, &book->zip, part, &index));
    if (index == FSM_NONE) {
        return workbook_refuse_damage(book);
    }
    TRY(check_packing(book, index));
    TRY(archive_read(book->cx, &book->zip, index, &book->budget, &document));
    reader.damage_code = "bad-workbook";
    reader.damage_advice = "save the workbook again, or save the sheet as CSV";
    const outcome result = xml_walk(book->cx, document, &reader);
    fsm_arena_discard(arena_of(book->cx), document.data);
    if (result != OUTCOME_OK) {
        /* A line of the XML is no row of the sheet. */
        book->cx->trouble.at = NOWHERE;
    }
    return result;
}

static outcome open_in_workbook(void *state, const xml_element *element) {
    contents *listed = state;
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

static outcome open_in_relationships(void *state, const xml_element *element) {
    contents *listed = state;
    context *cx = listed->book->cx;
    const char *id = xml_attribute(element, "Id");
    const char *type = xml_attribute(element, "Type");
    const char *target = xml_attribute(element, "Target");
    if (id == NULL || type == NULL || target == NULL ||
        fsm_interner_find(&listed->ids, id, strlen(id)) != FSM_NONE) {
        return OUTCOME_OK;
    }
    const char *part =
        target[0] == '/' ? format_string(cx, "%s", target + 1) : format_string(cx, "xl/%s", target);
    if (part == NULL) {
        return out_of_memory(cx);
    }
    if (slice_ends(slice_of(type), "/sharedStrings")) {
        listed->strings_part = part;
    } else if (slice_ends(slice_of(type), "/styles")) {
        listed->styles_part = part;
    } else if (slice_ends(slice_of(type), "/worksheet")) {
        TRY(string_list_add(listed->book, &listed->parts, part));
        if (fsm_intern(&listed->ids, id, strlen(id)) == FSM_NONE) {
            return out_of_memory(cx);
        }
    }
    return OUTCOME_OK;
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
        TRY(archive_find(book->cx, &book->zip, kinds[i].part, &index));
        kind = index == FSM_NONE ? kind : kinds[i].kind;
    }
    return REFUSE(book->cx, "wrong-file-type", NOWHERE,
                  "this file is %s, which is not read as an answer; hand in the table itself as "
                  "CSV or .xlsx",
                  kind);
}

/* Reads on after the first sheet with content, to say so if another has some too. */
static outcome read_sheets(const contents *listed, note_list *notes, grid *cells) {
    enum { MOST_SHEETS = 64 };
    context *cx = listed->book->cx;
    const char *first = NULL;
    *cells = (grid){0};
    for (size_t i = 0; i < listed->sheet_ids.count && i < MOST_SHEETS; i++) {
        const char *id = listed->sheet_ids.items[i];
        const uint32_t part = fsm_interner_find(&listed->ids, id, strlen(id));
        if (part != FSM_NONE && first == NULL) {
            TRY(read_sheet(listed->book, listed->parts.items[part], notes, cells));
            first = cells->row_count > 0 ? listed->sheet_names.items[i] : NULL;
        } else if (part != FSM_NONE) {
            grid other = {0};
            note_list unused = {0};
            const outcome result =
                read_sheet(listed->book, listed->parts.items[part], &unused, &other);
            if (result == OUTCOME_FAILED) {
                return result;
            }
            if (result != OUTCOME_OK || other.row_count > 0) {
                return note_assume(cx, notes, "first-sheet", NOWHERE,
                                   "only the sheet \"%.60s\" is read, and not \"%.60s\"", first,
                                   listed->sheet_names.items[i]);
            }
        }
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
    TRY(archive_find(book->cx, &book->zip, part, &index));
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

static outcome read_workbook(workbook *book, note_list *notes, grid *cells) {
    static const char main_part[] = "xl/workbook.xml";
    uint32_t index = FSM_NONE;
    TRY(archive_find(book->cx, &book->zip, main_part, &index));
    if (index == FSM_NONE) {
        return refuse_other_zip(book);
    }
    contents listed = {.book = book, .ids = {.arena = arena_of(book->cx)}};
    TRY(workbook_walk(book, main_part, (xml_reader){.state = &listed, .open = open_in_workbook}));
    TRY(workbook_walk(book, "xl/_rels/workbook.xml.rels",
                      (xml_reader){.state = &listed, .open = open_in_relationships}));
    /* Some writers list these two parts without storing them. */
    const char *const optional_parts[] = {listed.strings_part, listed.styles_part};
    for (size_t i = 0; i < COUNT_OF(optional_parts); i++) {
        const char *part = optional_parts[i];
        index = FSM_NONE;
        if (part != NULL) {
            TRY(archive_find(book->cx, &book->zip, part, &index));
        }
        if (index != FSM_NONE) {
            TRY(i == 0 ? read_shared_strings(book, part) : read_styles(book, part));
        }
    }
    TRY(read_sheets(&listed, notes, cells));
    return note_drawing(book, notes, cells);
}

outcome read_xlsx(context *cx, bytes content, note_list *notes, grid *cells) {
    workbook book = {.cx = cx,
                     .budget = unpack_budget_for_one(cx),
                     .room = cx->limits.file_bytes,
                     .packed = content.length};
    TRY(archive_open_bytes(cx, content, &book.zip));
    const outcome result = read_workbook(&book, notes, cells);
    archive_close(&book.zip);
    return result;
}
