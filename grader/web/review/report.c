/* What the review page has of a whole class: the report, the queue, and what is handed back. */
#include <string.h>

#include "grader/present/report/class_page.h"
#include "grader/present/report/export.h"
#include "grader/present/report/feedback_zip.h"
#include "grader/store/listing.h"
#include "grader/store/store.h"
#include "grader/web/review/call.h"

static outcome finish(text *out, const char *media_type, content_origin origin,
                      review_reply *reply) {
    *reply =
        (review_reply){.content.length = out->length, .media_type = media_type, .origin = origin};
    return text_finish(out, &reply->content.data);
}

static outcome load_class(const review_call *call, records_depth depth, class_records *records) {
    return records_load_one(call->cx, call->database,
                            (selection){.assignment = call->chosen.assignment}, depth, records);
}

outcome review_report(const review_call *call, review_reply *reply) {
    class_records records;
    text out = text_start(call->cx);
    TRY(load_class(call, RECORDS_DETAILS, &records));
    TRY(class_page_add(&out, PAGE_REVIEW, &(course_records){1, &records}));
    return finish(&out, "text/html; charset=utf-8", OUR_OWN, reply);
}

/* Each query gives one column of JSON values. ?1 is the assignment. */
static const struct {
    const char *key;
    const char *sql;
} overview_lists[] = {
    /* Strays come first, since settling one may settle an answer or add one. */
    {"queue", "SELECT address FROM (SELECT iif(file_id IS NULL,"
              "     json_object('student', student, 'problem', problem),"
              "     json_object('unplaced', file_id)) AS address,"
              "   1 + (file_id IS NULL) AS turn, position, student, file_id"
              "   FROM review_queue WHERE assignment = ?1"
              "   UNION ALL SELECT json_object('unmatched', student), 0, 0, student, 0"
              "   FROM unmatched WHERE assignment = ?1)"
              " ORDER BY turn, position, student, file_id"},
    {"students", "SELECT json_object('key', student, 'name', name) FROM students"
                 " WHERE assignment = ?1 ORDER BY student"},
    {"problems",
     "SELECT json_quote(problem) FROM problems WHERE assignment = ?1 ORDER BY position"},
    {"assignments", "SELECT DISTINCT json_quote(assignment) FROM problems WHERE assignment <> ?1"},
    {"reasons", "SELECT json_quote(text) FROM (SELECT reason AS text, action_id, problem_id"
                "   FROM override WHERE score IS NOT NULL AND reason IS NOT NULL"
                "   UNION ALL SELECT reason, action_id, NULL FROM event"
                "   WHERE event = 'comment' AND assignment = ?1)"
                " GROUP BY text ORDER BY max(action_id) DESC LIMIT 50"},
    {"systems", "SELECT json_quote(system) FROM students WHERE assignment = ?1"
                " AND system IS NOT NULL GROUP BY system ORDER BY count(*) DESC"},
};

outcome review_overview(const review_call *call, review_reply *reply) {
    text out = text_start(call->cx);
    for (size_t i = 0; i < COUNT_OF(overview_lists); i++) {
        fsm_names values;
        TRY(sql_names(call->cx, call->open, overview_lists[i].sql,
                      SQL_VALUES(sql_text(call->chosen.assignment)), &values));
        text_addf(&out, "%s\"%s\":[", i == 0 ? "{" : ",", overview_lists[i].key);
        text_add_joined(&out, values, ",");
        text_add_char(&out, ']');
    }
    text_add_char(&out, '}');
    return finish(&out, JSON_MEDIA_TYPE, OUR_OWN, reply);
}

static const char *argument(const review_call *call, const char *name) {
    const char *value = request_argument(call->request, name);
    return value != NULL ? value : "";
}

static outcome make_import(const review_call *call, text *out, text *remarks) {
    const export_format *format = NULL;
    class_records records;
    const char *column = argument(call, "column");
    TRY(export_format_named(call->cx, argument(call, "format"), &format));
    TRY(load_class(call, RECORDS_FOR_EXPORT, &records));
    return export_add(out, remarks, format, &records,
                      *column != '\0' ? column : records.assignment);
}

static zip_recipient recipient_of(const review_call *call) {
    const char *format = argument(call, "format");
    if (strncmp(format, "moodle", strlen("moodle")) == 0) {
        return ZIP_FOR_MOODLE;
    }
    return strcmp(format, "canvas") == 0 ? ZIP_FOR_CANVAS : ZIP_FOR_PEOPLE;
}

/* Grades that did not come from the system's own download get a zip named for people. */
static outcome name_feedback(const review_call *call, text *remarks, class_records *records,
                             feedback_zip *zip) {
    TRY(load_class(call, RECORDS_DETAILS, records));
    const outcome named =
        feedback_zip_name(remarks, records, FEEDBACK_AS_HTML, recipient_of(call), zip);
    if (named != OUTCOME_REFUSED) {
        return named;
    }
    text_add(remarks, "The feedback files are named after the students, since the download did not "
                      "come from this system.\n");
    return feedback_zip_name(remarks, records, FEEDBACK_AS_HTML, ZIP_FOR_PEOPLE, zip);
}

outcome review_import_remarks(const review_call *call, review_reply *reply) {
    text unused = text_start(call->cx);
    text remarks = text_start(call->cx);
    const outcome made = make_import(call, &unused, &remarks);
    if (made == OUTCOME_FAILED) {
        return made;
    }
    if (made != OUTCOME_OK) {
        text_addf(&remarks, "There is no import file: %s.\n", call->cx->trouble.message);
    }
    class_records records;
    feedback_zip zip;
    const char *said = NULL;
    TRY(name_feedback(call, &remarks, &records, &zip));
    TRY(text_finish(&remarks, &said));
    reply->json = json_pack("{s:b, s:o}", "importable", made == OUTCOME_OK, "remarks",
                            json_from_string(call->cx, said));
    return OUTCOME_OK;
}

outcome review_import_file(const review_call *call, review_reply *reply) {
    text out = text_start(call->cx);
    text unused = text_start(call->cx);
    TRY(make_import(call, &out, &unused));
    return finish(&out, "text/csv; charset=utf-8", TO_SAVE, reply);
}

outcome review_feedback_zip(const review_call *call, review_reply *reply) {
    text unused = text_start(call->cx);
    class_records records;
    feedback_zip zip;
    TRY(name_feedback(call, &unused, &records, &zip));
    *reply = (review_reply){.media_type = "application/zip", .origin = TO_SAVE};
    return feedback_zip_pack(call->cx, &zip, &reply->content);
}
