#include "grader/present/report/output.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "grader/present/json.h"
#include "grader/present/report/page.h"

sql_value score_value(double score) {
    return sql_real(round(score * 100) / 100);
}

/* NULL stays NULL. Bytes that cannot be a string are written as SQL writes them. */
static outcome value_string(context *cx, const sql_value *value, const char **string) {
    text out = text_start(cx);
    if (value->type == SQL_NULL) {
        *string = NULL;
        return OUTCOME_OK;
    }
    if (value->type == SQL_INTEGER) {
        text_addf(&out, "%" PRId64, value->integer);
    } else if (value->type == SQL_REAL) {
        text_addf(&out, "%.15g", value->real);
    } else if (strlen(value->data.data) == value->data.length) {
        *string = value->data.data;
        return OUTCOME_OK;
    } else {
        text_add(&out, "x'");
        for (size_t i = 0; i < value->data.length; i++) {
            text_addf(&out, "%02x", (unsigned char)value->data.data[i]);
        }
        text_add_char(&out, '\'');
    }
    return text_finish(&out, string);
}

static outcome listing_sheet(context *cx, const listing *rows, sheet *table) {
    TRY(sheet_init(cx, rows->row_count + 1, rows->columns.count, table));
    for (size_t column = 0; column < rows->columns.count; column++) {
        *sheet_cell(table, 0, column) = rows->columns.items[column];
        const bool holds_words = strcmp(rows->columns.items[column], "counterexample") == 0;
        for (size_t row = 0; row < rows->row_count; row++) {
            const char **shown = sheet_cell(table, row + 1, column);
            TRY(value_string(cx, listing_cell(rows, row, column), shown));
            if (holds_words && *shown != NULL && **shown == '\0') {
                *shown = "ε";
            }
        }
    }
    return OUTCOME_OK;
}

static json_t *json_from_value(context *cx, const sql_value *value) {
    if (value->type == SQL_INTEGER) {
        return json_integer(value->integer);
    }
    if (value->type == SQL_REAL && isfinite(value->real)) {
        const bool whole = fabs(value->real) < 1e15 && value->real == floor(value->real);
        return whole ? json_integer((json_int_t)value->real) : json_real(value->real);
    }
    const char *string;
    return value_string(cx, value, &string) == OUTCOME_OK ? json_from_string(cx, string) : NULL;
}

/* Two columns may have one name, and two keys may not: the later gets its position, as in "a:2". */
static json_t *json_from_row(context *cx, const listing *rows, size_t row) {
    json_t *object = json_object();
    for (uint32_t i = 0; object != NULL && i < rows->columns.count; i++) {
        json_t *name = json_from_string(cx, rows->columns.items[i]);
        const char *key = json_string_value(name);
        while (key != NULL && json_object_get(object, key) != NULL) {
            key = format_string(cx, "%s:%u", key, i + 1);
        }
        json_t *value = json_from_value(cx, listing_cell(rows, row, i));
        if (json_object_set_new(object, key, value) != 0) {
            json_decref(object);
            object = NULL;
        }
        json_decref(name);
    }
    return object;
}

static outcome add_json(text *out, const listing *rows) {
    json_t *array = json_array();
    for (size_t row = 0; array != NULL && row < rows->row_count; row++) {
        array = json_appended(array, json_from_row(out->cx, rows, row));
    }
    TRY(json_add(out, array));
    text_add_char(out, '\n');
    return OUTCOME_OK;
}

outcome listing_add(text *out, report_style style, const char *title, const listing *rows) {
    if (style.format == REPORT_JSON) {
        return add_json(out, rows);
    }
    sheet table;
    TRY(listing_sheet(out->cx, rows, &table));
    if (style.format == REPORT_CSV) {
        sheet_add_csv(out, &table);
    } else if (style.format == REPORT_TABLE) {
        sheet_add_fitted(out, style.colour, style.width, &table);
    } else {
        page_begin(out, PAGE_TABLE, title);
        page_add(out, "<h1>", title, "</h1>\n<div class=\"card long\">");
        page_add_table(out, "listing", &table);
        text_add(out, "</div>\n");
        page_end(out, PAGE_TABLE);
    }
    return OUTCOME_OK;
}

report_format report_format_for(const char *path) {
    static const char *const endings[] = {[REPORT_TABLE] = ".txt",
                                          [REPORT_CSV] = ".csv",
                                          [REPORT_JSON] = ".json",
                                          [REPORT_HTML] = ".html"};
    const char *ending = path != NULL ? strrchr(path, '.') : NULL;
    for (size_t i = 0; i < COUNT_OF(endings) && ending != NULL; i++) {
        if (strcasecmp(ending, endings[i]) == 0) {
            return (report_format)i;
        }
    }
    return ending != NULL && strcasecmp(ending, ".htm") == 0 ? REPORT_HTML : REPORT_TABLE;
}

bool output_is_standard(const char *path) {
    return path == NULL || strcmp(path, "-") == 0;
}

outcome output_confirm(context *cx, const char *path) {
    return output_is_standard(path)
               ? OUTCOME_OK
               : json_print(cx, json_pack("{s:o}", "file", json_from_string(cx, path)));
}

static outcome move_out(text *out) {
    const char *content;
    TRY(text_finish(out, &content));
    TRY(file_writer_add(out->cx, out->destination, (bytes){content, out->length}));
    out->length = 0;
    return OUTCOME_OK;
}

outcome output_make_room(text *out) {
    enum { LONG_TEXT_BYTES = 1 << 20 };
    return out->destination != NULL && out->length >= LONG_TEXT_BYTES ? move_out(out) : OUTCOME_OK;
}

outcome output_end(text *out, outcome made) {
    return file_writer_end(out->cx, out->destination, made == OUTCOME_OK ? move_out(out) : made);
}

outcome output_write(text *out, const char *path, file_access access) {
    const char *content;
    TRY(text_finish(out, &content));
    return file_write(out->cx, path != NULL ? path : "-", (bytes){content, out->length}, access);
}
