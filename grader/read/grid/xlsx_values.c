/* What cells refer to: shared strings, number formats and emphasis. */
#include <math.h>
#include <stdlib.h>

#include "grader/read/grid/xlsx_workbook.h"
#include "grader/read/text/markup.h"
#include "grader/read/text/normalise.h"
#include "grader/support/slice.h"

void rich_text_open(rich_text *item, const xml_element *element) {
    item->in_phonetics = item->in_phonetics || xml_is(element, "rPh");
}

void rich_text_close(rich_text *item, const xml_element *element) {
    if (xml_is(element, "rPh")) {
        item->in_phonetics = false;
    } else if (xml_is(element, "t") && !item->in_phonetics) {
        text_add_bytes(&item->gathered, element->content.data, element->content.length);
    }
}

/* The character that _x000D_ and the like stand for, or -1. */
static int32_t escaped_character(bytes rest) {
    if (rest.length < 7 || !slice_starts(rest, "_x") || rest.data[6] != '_' ||
        !slice_made_of(slice_between(rest, 2, 6), "0123456789abcdefABCDEF")) {
        return -1;
    }
    const int32_t character = (int32_t)strtol(rest.data + 2, NULL, 16);
    return character < ' ' || (character >= 0xd800 && character < 0xe000) ? ' ' : character;
}

outcome cell_text(context *cx, bytes stored, const char **plain) {
    text unescaped = text_start(cx);
    for (size_t i = 0; i < stored.length; i++) {
        const int32_t escaped =
            stored.data[i] == '_' ? escaped_character(slice_from(stored, i)) : -1;
        if (escaped >= 0) {
            add_code_point(&unescaped, escaped);
            i += 6;
        } else {
            text_add_char(&unescaped,
                          (char)(is_among(stored.data[i], "\r\n\t") ? ' ' : stored.data[i]));
        }
    }
    const char *finished = NULL;
    bytes normal;
    TRY(text_finish(&unescaped, &finished));
    TRY(normalise_text(cx, slice_of(finished), &normal));
    return slice_copy(cx, slice_trim(normal), plain);
}

typedef struct {
    workbook *book;
    rich_text item;
} strings_reader;

static outcome open_in_strings(void *state, const xml_element *element) {
    rich_text_open(&((strings_reader *)state)->item, element);
    return OUTCOME_OK;
}

static outcome close_in_strings(void *state, const xml_element *element) {
    strings_reader *reader = state;
    text *gathered = &reader->item.gathered;
    rich_text_close(&reader->item, element);
    if (gathered->failed) {
        return out_of_memory(gathered->cx);
    }
    if (!xml_is(element, "si")) {
        return OUTCOME_OK;
    }
    const char *plain = NULL;
    TRY(workbook_spend(reader->book, gathered->length));
    TRY(cell_text(gathered->cx, (bytes){gathered->data, gathered->length}, &plain));
    gathered->length = 0;
    return string_list_add(reader->book, &reader->book->shared_strings, plain);
}

outcome read_shared_strings(workbook *book, const char *part) {
    strings_reader reader = {book, {text_start(book->cx), false}};
    return workbook_walk(
        book, part,
        (xml_reader){.state = &reader, .open = open_in_strings, .close = close_in_strings});
}

typedef struct {
    workbook *book;
    /* The workbook's own formats: the id of a format's id is its index. */
    fsm_interner ids;
    string_list codes;
    look_list fonts;
    bool in_fonts;
    bool in_cell_styles;
} styles_reader;

static const char *format_code(const styles_reader *reader, const char *id) {
    const uint32_t own = fsm_interner_find(&reader->ids, id, strlen(id));
    if (own != FSM_NONE) {
        return reader->codes.items[own];
    }
    const long number = strtol(id, NULL, 10);
    const bool date = (number >= 14 && number <= 22) || (number >= 27 && number <= 36) ||
                      (number >= 45 && number <= 47) || (number >= 50 && number <= 58);
    return date ? "d" : number == 3 ? "#,##0" : "";
}

/* What a child of <font> adds to it. Black is the first theme colour, or written out. */
static uint32_t look_of_setting(const xml_element *element) {
    const char *value = xml_attribute(element, "val");
    const char *theme = xml_attribute(element, "theme");
    const char *rgb = xml_attribute(element, "rgb");
    if (xml_is(element, "color")) {
        const bool black = rgb != NULL ? slice_ends(slice_of(rgb), "000000")
                                       : theme == NULL || strcmp(theme, "1") == 0;
        return black ? 0 : LOOK_COLOUR;
    }
    if (value != NULL && is_among(value[0], "0fn")) {
        return 0;
    }
    return xml_is(element, "b")                                ? LOOK_BOLD
           : xml_is(element, "i")                              ? LOOK_ITALIC
           : xml_is(element, "u") || xml_is(element, "strike") ? LOOK_LINED
                                                               : 0;
}

static uint32_t look_of_style(const styles_reader *reader, const xml_element *element) {
    /* The first two fills are reserved, and are no fill. */
    enum { FIRST_FILL = 2, FILL_BITS = 24 };
    const char *font_id = xml_attribute(element, "fontId");
    const char *fill_id = xml_attribute(element, "fillId");
    const unsigned long font = font_id != NULL ? strtoul(font_id, NULL, 10) : 0;
    const unsigned long fill = fill_id != NULL ? strtoul(fill_id, NULL, 10) : 0;
    return (font < reader->fonts.count ? reader->fonts.items[font] : 0) |
           (fill >= FIRST_FILL ? (uint32_t)LOOK_FILL << fill % FILL_BITS : 0);
}

static outcome add_look(workbook *book, look_list *list, uint32_t look) {
    TRY(workbook_spend(book, 1));
    return APPEND(book->cx, list->items, list->count, list->capacity, look);
}

static outcome open_in_styles(void *state, const xml_element *element) {
    styles_reader *reader = state;
    const char *id = xml_attribute(element, "numFmtId");
    const char *code = xml_attribute(element, "formatCode");
    if (element->depth == 2) {
        reader->in_cell_styles = xml_is(element, "cellXfs");
        reader->in_fonts = xml_is(element, "fonts");
    }
    if (reader->in_fonts && xml_is(element, "font")) {
        return add_look(reader->book, &reader->fonts, 0);
    }
    if (reader->in_fonts && reader->fonts.count > 0) {
        reader->fonts.items[reader->fonts.count - 1] |= look_of_setting(element);
    }
    if (reader->in_cell_styles && xml_is(element, "xf")) {
        TRY(add_look(reader->book, &reader->book->looks, look_of_style(reader, element)));
        return string_list_add(reader->book, &reader->book->formats,
                               id == NULL ? "" : format_code(reader, id));
    }
    if (element->depth != 3 || id == NULL || code == NULL ||
        fsm_interner_find(&reader->ids, id, strlen(id)) != FSM_NONE) {
        return OUTCOME_OK;
    }
    /* Excel's own limit on a format, which keeps the work for a cell small. */
    const bytes whole = slice_of(code);
    TRY(slice_copy(reader->book->cx, (bytes){code, whole.length < 255 ? whole.length : 255},
                   &code));
    TRY(string_list_add(reader->book, &reader->codes, code));
    return fsm_intern(&reader->ids, id, strlen(id)) == FSM_NONE ? out_of_memory(reader->book->cx)
                                                                : OUTCOME_OK;
}

outcome read_styles(workbook *book, const char *part) {
    styles_reader reader = {.book = book, .ids = {.arena = arena_of(book->cx)}};
    return workbook_walk(book, part, (xml_reader){.state = &reader, .open = open_in_styles});
}

static bool shows_a_date(const char *format) {
    for (const char *at = format; *at != '\0'; at++) {
        if (*at == '"' || *at == '[') {
            at = strchr(at + 1, *at == '"' ? '"' : ']');
        } else if (*at == '\\' || *at == '_') {
            at = at[1] == '\0' ? NULL : at + 1;
        } else if (is_among(lower_case(*at), "dmyh")) {
            return true;
        }
        if (at == NULL) {
            break;
        }
    }
    return false;
}

static const char *date_text(const workbook *book, double serial) {
    static const int month_lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int year = book->dates_from_1904 ? 1904 : 1900;
    long days = (long)serial - (!book->dates_from_1904 && serial >= 1);
    int month = 0;
    for (;;) {
        /* Excel takes 1900 for a leap year. */
        const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0 || year == 1900);
        const int length = month == 0 && days >= 366 ? 365 + leap : 0;
        if (length > 0) {
            days -= length;
            year++;
        } else if (days >= month_lengths[month] + (leap && month == 1)) {
            days -= month_lengths[month] + (leap && month == 1);
            month = (month + 1) % 12;
            year += month == 0;
        } else {
            return format_string(book->cx, "%04d-%02d-%02ld", year, month + 1, days + 1);
        }
    }
}

/* 1,234 typed as a set of two states became one number. */
static const char *grouped_text(context *cx, double number) {
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%.0f", number);
    text out = text_start(cx);
    for (int i = 0; i < length; i++) {
        text_add(&out, i > 0 && (length - i) % 3 == 0 ? "," : "");
        text_add_char(&out, digits[i]);
    }
    return out.failed ? NULL : out.data;
}

outcome number_text(workbook *book, const char *stored, size_t style, const char **shown) {
    enum { LATEST_DATE = 110000 };
    const char *format = style < book->formats.count ? book->formats.items[style] : "";
    char *end = NULL;
    const double number = strtod(stored, &end);
    const bool whole = number >= 0 && number < 1e15 && number == floor(number);
    if (*end != '\0' || !isfinite(number)) {
        *shown = stored;
    } else if (number >= 0 && number < LATEST_DATE && shows_a_date(format)) {
        *shown = date_text(book, number);
    } else if (whole && slice_made_of(slice_of(format), "0")) {
        *shown = format_string(book->cx, "%0*.0f", (int)strlen(format), number);
    } else if (whole && strcmp(format, "#,##0") == 0) {
        *shown = grouped_text(book->cx, number);
    } else {
        *shown = format_string(book->cx, "%.15g", number);
    }
    return *shown == NULL ? out_of_memory(book->cx) : OUTCOME_OK;
}
