#include "grader/read/grid/xlsx_workbook.h"

#include <inttypes.h>

#include "grader/support/slice.h"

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
    return string == NULL ? out_of_memory(book->cx)
                          : APPEND(book->cx, list->items, list->count, list->capacity, string);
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

outcome workbook_find(workbook *book, const char *part, uint32_t *index) {
    char other[256];
    const size_t length = strlen(part);
    TRY(archive_find(book->cx, &book->zip, part, index));
    if (*index != FSM_NONE || length >= sizeof other) {
        return OUTCOME_OK;
    }
    for (size_t i = 0; i <= length; i++) {
        other[i] = (char)(part[i] == '/' ? '\\' : part[i]);
    }
    return archive_find(book->cx, &book->zip, other, index);
}

outcome workbook_walk(workbook *book, const char *part, xml_reader reader) {
    uint32_t index = FSM_NONE;
    bytes document;
    TRY(workbook_find(book, part, &index));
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

static bytes folder_of(bytes path) {
    while (path.length > 0 && slice_last(path) != '/') {
        path.length--;
    }
    return path;
}

static outcome open_in_links(void *state, const xml_element *element) {
    part_links *links = state;
    workbook *book = links->book;
    const char *id = xml_attribute(element, "Id");
    const char *type = xml_attribute(element, "Type");
    const char *written = xml_attribute(element, "Target");
    if (id == NULL || type == NULL || written == NULL ||
        fsm_interner_find(&links->ids, id, strlen(id)) != FSM_NONE) {
        return OUTCOME_OK;
    }
    bytes target = slice_of(written);
    bytes folder = slice_skip(&target, "/") ? slice_of("") : links->folder;
    while (slice_skip(&target, "../") && slice_drop(&folder, "/")) {
        folder = folder_of(folder);
    }
    TRY(string_list_add(
        book, &links->parts,
        format_string(book->cx, "%.*s%.200s", (int)folder.length, folder.data, target.data)));
    TRY(string_list_add(book, &links->types,
                        format_string(book->cx, "%.40s", type + folder_of(slice_of(type)).length)));
    return fsm_intern(&links->ids, id, strlen(id)) == FSM_NONE ? out_of_memory(book->cx)
                                                               : OUTCOME_OK;
}

outcome read_links(workbook *book, const char *part, part_links *links) {
    const bytes folder = folder_of(slice_of(part));
    *links = (part_links){book, folder, .ids.arena = arena_of(book->cx)};
    const char *list = format_string(book->cx, "%.*s_rels/%s.rels", (int)folder.length, part,
                                     part + folder.length);
    uint32_t index = FSM_NONE;
    TRY(list != NULL ? workbook_find(book, list, &index) : out_of_memory(book->cx));
    return index == FSM_NONE
               ? OUTCOME_OK
               : workbook_walk(book, list, (xml_reader){.state = links, .open = open_in_links});
}

outcome linked_part(const part_links *links, const char *type, const char **part) {
    uint32_t index = FSM_NONE;
    *part = NULL;
    for (size_t i = 0; i < links->types.count && *part == NULL; i++) {
        *part = strcmp(links->types.items[i], type) == 0 ? links->parts.items[i] : NULL;
    }
    TRY(*part != NULL ? workbook_find(links->book, *part, &index) : OUTCOME_OK);
    *part = index != FSM_NONE ? *part : NULL;
    return OUTCOME_OK;
}
