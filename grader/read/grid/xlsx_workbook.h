/* The parts of an open workbook, and the readers of each. */
#ifndef GRADER_READ_GRID_XLSX_WORKBOOK_H
#define GRADER_READ_GRID_XLSX_WORKBOOK_H

#include "grader/read/grid/cells.h"
#include "grader/read/text/archive.h"
#include "grader/read/text/xml.h"
#include "grader/support/text.h"

/* Starts zeroed. */
typedef struct {
    const char **items;
    size_t count;
    size_t capacity;
} string_list;

typedef struct {
    uint32_t *items;
    size_t count;
    size_t capacity;
} look_list;

typedef struct {
    context *cx;
    archive zip;
    unpack_budget budget;
    /* The file's size, and that of the parts read so far. */
    uint64_t packed;
    uint64_t unpacked;
    /* What is left for cells and their text: as much as a CSV file within the limit could hold. */
    uint64_t room;
    string_list shared_strings;
    /* For each cell style, its number format and its emphasis. */
    string_list formats;
    look_list looks;
    bool dates_from_1904;
} workbook;

outcome string_list_add(workbook *book, string_list *list, const char *string);
outcome workbook_spend(workbook *book, uint64_t amount);
outcome workbook_refuse_damage(workbook *book);

/* The part's entry in the zip, or FSM_NONE. Some writers put backslashes in its name. */
outcome workbook_find(workbook *book, const char *part, uint32_t *index);
/* Walks the part with this name. One that is not there is damage. */
outcome workbook_walk(workbook *book, const char *part, xml_reader reader);

/* What one part refers to. The id of a link's id is the index of its type and of its part. */
typedef struct {
    workbook *book;
    bytes folder;
    fsm_interner ids;
    string_list types;
    string_list parts;
} part_links;

outcome read_links(workbook *book, const char *part, part_links *links);
/* The first part of a type such as "styles". NULL also if it is listed but was not stored. */
outcome linked_part(const part_links *links, const char *type, const char **part);

outcome read_shared_strings(workbook *book, const char *part);
outcome read_styles(workbook *book, const char *part);
outcome read_sheet(workbook *book, const char *part, note_list *notes, grid *cells);

/* Gathers a string item from its runs, without the phonetic hints among them. */
typedef struct {
    text gathered;
    bool in_phonetics;
} rich_text;

void rich_text_open(rich_text *item, const xml_element *element);
void rich_text_close(rich_text *item, const xml_element *element);
/* As a cell's text: escapes undone, normalised, trimmed and on one line. */
outcome cell_text(context *cx, bytes stored, const char **plain);

/* A stored number as the sheet shows it in that style. */
outcome number_text(workbook *book, const char *stored, size_t style, const char **shown);

#endif
