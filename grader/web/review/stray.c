#include "grader/web/review/stray.h"

#include <string.h>

#include "grader/store/listing.h"
#include "grader/web/review/handed_in.h"

outcome stray_version(const review_call *call, digest_hex *version) {
    fsm_names states;
    TRY(sql_names(call->cx, call->open,
                  "SELECT json_array(assignment, file, sha256) FROM unplaced WHERE file_id = ?1"
                  " UNION ALL SELECT (SELECT json_group_array(json_array(problem, file, sha256))"
                  "   FROM answers WHERE assignment = ?2 AND student = ?3)"
                  " FROM unmatched WHERE assignment = ?2 AND student = ?3",
                  SQL_VALUES(sql_integer(call->unplaced), sql_text(call->chosen.assignment),
                             sql_text(call->unmatched)),
                  &states));
    if (states.count == 0) {
        return REFUSE(call->cx, "changed-meanwhile", NOWHERE, "this was settled meanwhile");
    }
    *version = digest_to_hex(digest_of((bytes){states.items[0], strlen(states.items[0])}));
    return OUTCOME_OK;
}

static const char *text_in(const sql_value *value) {
    return value->type == SQL_TEXT ? value->data.data : NULL;
}

/* An object for each row. Every column is text or null. */
static json_t *json_from_rows(context *cx, const listing *rows) {
    json_t *objects = json_array();
    const sql_value *cell = rows->cells;
    for (size_t row = 0; row < rows->row_count; row++) {
        json_t *object = json_object();
        for (uint32_t column = 0; column < rows->columns.count; column++, cell++) {
            if (json_object_set_new(object, rows->columns.items[column],
                                    json_from_string(cx, text_in(cell))) != 0) {
                json_decref(object);
                object = NULL;
            }
        }
        objects = json_appended(objects, object);
    }
    return objects;
}

outcome stray_item(const review_call *call, review_reply *reply) {
    context *cx = call->cx;
    digest_hex version;
    TRY(stray_version(call, &version));
    listing about;
    TRY(listing_query(cx, call->open,
                      "SELECT reason, student, problem FROM unplaced WHERE file_id = ?1 UNION ALL"
                      " SELECT reason, student, NULL FROM unmatched"
                      " WHERE assignment = ?2 AND student = ?3",
                      SQL_VALUES(sql_integer(call->unplaced), sql_text(call->chosen.assignment),
                                 sql_text(call->unmatched)),
                      &about));
    const char *student = text_in(&about.cells[1]);
    listing answers;
    TRY(listing_query(cx, call->open,
                      "SELECT problem, status, file FROM answers"
                      " WHERE assignment = ?1 AND student = ?2 ORDER BY position",
                      SQL_VALUES(sql_text(call->chosen.assignment), sql_text(student)), &answers));
    listing absent;
    TRY(listing_query(cx, call->open,
                      "SELECT student AS key, name FROM students WHERE assignment = ?1"
                      " AND student IS NOT ?2 AND student NOT IN (SELECT student FROM answers"
                      "   WHERE assignment = ?1 AND status <> 'missing') ORDER BY student",
                      SQL_VALUES(sql_text(call->chosen.assignment), sql_text(student)), &absent));
    handed_in file;
    json_t *view = json_null();
    if (call->unplaced != 0) {
        TRY(handed_in_load(call, &file, &view));
    }
    /* clang-format off */
    reply->json = json_pack(
        "{s:s, s:s, s:o, s:o, s:o, s:o, s:o, s:o}",
        "kind", call->unplaced != 0 ? "file" : "record",
        "version", version.text,
        "reason", json_from_string(cx, text_in(&about.cells[0])),
        "student", json_from_string(cx, student),
        "problem", json_from_string(cx, text_in(&about.cells[2])),
        "answers", json_from_rows(cx, &answers),
        "absent", json_from_rows(cx, &absent),
        "file", view);
    /* clang-format on */
    return OUTCOME_OK;
}
