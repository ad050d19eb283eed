#include "grader/web/review/handed_in.h"

#include <string.h>

#include "grader/read/grid/grid.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/store/listing.h"
#include "grader/support/escape.h"

/* A longer file is offered for saving. */
enum { MOST_TEXT_BYTES = 200 * 1000 };

static outcome find_file(const review_call *call, handed_in *file) {
    listing rows;
    TRY(call->unplaced != 0
            ? listing_query(call->cx, call->open,
                            "SELECT file, content FROM unplaced WHERE file_id = ?1",
                            SQL_VALUES(sql_integer(call->unplaced)), &rows)
            : listing_query(call->cx, call->open,
                            "SELECT file, content FROM answers"
                            " WHERE assignment = ?1 AND student = ?2 AND problem = ?3",
                            SELECTION_VALUES(&call->chosen), &rows));
    *file = (handed_in){0};
    if (rows.row_count > 0 && rows.cells[0].type == SQL_TEXT) {
        file->path = rows.cells[0].data.data;
        file->content = rows.cells[1].type == SQL_BLOB ? rows.cells[1].data : (bytes){0};
    }
    return OUTCOME_OK;
}

static outcome decode(context *cx, handed_in *file) {
    note_list unused = {0};
    bytes decoded;
    TRY(decode_text(cx, file->content, &unused, &decoded));
    if (decoded.length <= MOST_TEXT_BYTES) {
        file->text = fsm_arena_string(arena_of(cx), decoded.data, decoded.length);
        return file->text != NULL ? OUTCOME_OK : out_of_memory(cx);
    }
    return OUTCOME_OK;
}

static outcome read_workbook(const review_call *call, handed_in *file, json_t **rows) {
    context *cx = call->cx;
    note_list unused = {0};
    grid cells;
    TRY(read_answer_grid(cx, file->content, call->chosen.problem, &unused, &cells));
    text lines = text_start(cx);
    *rows = json_array();
    for (uint32_t r = 0; r < cells.row_count && lines.length <= MOST_TEXT_BYTES; r++) {
        const grid_row *row = &cells.rows[r];
        json_t *texts = json_array();
        for (uint32_t c = 0; c < row->cell_count; c++) {
            texts = json_appended(texts, json_from_string(cx, row->cells[c].text));
            text_add(&lines, c > 0 ? "," : "");
            escape_csv_unguarded(&lines, row->cells[c].text);
        }
        text_add_char(&lines, '\n');
        *rows =
            json_appended(*rows, json_pack("{s:I, s:o}", "line",
                                           (json_int_t)cell_of(row, 0).at.line, "cells", texts));
    }
    return text_finish(&lines, &file->text);
}

static const char *shown_as(const handed_in *file, bool has_cells) {
    const char *media_type = viewable_media_type(file->content);
    if (file->content.data == NULL) {
        return "none";
    }
    if (media_type != NULL) {
        return strcmp(media_type, PDF_MEDIA_TYPE) == 0 ? "pdf" : "image";
    }
    if (has_cells) {
        return "cells";
    }
    return file->text != NULL ? "text" : "other";
}

outcome handed_in_load(const review_call *call, handed_in *file, json_t **view) {
    context *cx = call->cx;
    TRY(find_file(call, file));
    if (file->path == NULL) {
        *view = json_null();
        return OUTCOME_OK;
    }
    json_t *rows = json_null();
    outcome read = OUTCOME_OK;
    if (file->content.data != NULL) {
        read = is_zip_based(file->content) ? read_workbook(call, file, &rows) : decode(cx, file);
    }
    if (read == OUTCOME_FAILED) {
        json_decref(rows);
        return read;
    }
    *view = json_pack("{s:o, s:s, s:o, s:o}", "path", json_from_string(cx, file->path), "shown_as",
                      shown_as(file, json_is_array(rows)), "text", json_from_string(cx, file->text),
                      "cells", rows);
    return OUTCOME_OK;
}

/* The type comes from the bytes, never the name, and no type that can hold script is ever given. */
outcome review_file(const review_call *call, review_reply *reply) {
    handed_in file;
    TRY(find_file(call, &file));
    if (file.content.data == NULL) {
        return REFUSE(call->cx, "not-found", NOWHERE, "no file is stored for this");
    }
    const char *media_type = viewable_media_type(file.content);
    *reply =
        (review_reply){.content = file.content,
                       .media_type = media_type != NULL ? media_type : "application/octet-stream",
                       .origin = media_type != NULL ? STUDENTS_TO_VIEW : TO_SAVE};
    return OUTCOME_OK;
}
