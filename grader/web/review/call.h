/* One request to the review page, as the functions that answer it see it. */
#ifndef GRADER_WEB_REVIEW_CALL_H
#define GRADER_WEB_REVIEW_CALL_H

#include "grader/present/json.h"
#include "grader/store/override.h"
#include "grader/store/records.h"
#include "grader/web/requests.h"

typedef struct {
    context *cx;
    const char *database;
    /* In one transaction for the whole request. NULL for a route that opens the file itself. */
    store *open;
    /* The assignment, student and problem in the address. Any may be NULL. */
    selection chosen;
    /* An unplaced file's number in the address, or 0. */
    int64_t unplaced;
    /* The key of a record that matches nobody, or NULL. */
    const char *unmatched;
    const web_request *request;
    /* The object that a POST sent, or NULL. */
    const json_t *body;
} review_call;

/* Either JSON, which is taken over, or bytes in the call's context. */
typedef struct {
    json_t *json;
    bytes content;
    const char *media_type;
    content_origin origin;
} review_reply;

typedef outcome review_route(const review_call *call, review_reply *reply);

/* A string of the body; "" for one that it lacks. */
static inline const char *call_text(const review_call *call, const char *key) {
    const char *string = json_string_value(json_object_get(call->body, key));
    return string != NULL ? string : "";
}

/* Refuses unless the address names one answer. */
static inline outcome call_answer(const review_call *call, override_request *whose) {
    *whose = (override_request){.assignment = call->chosen.assignment,
                                .student = call->chosen.student,
                                .problem = call->chosen.problem};
    return whose->student != NULL && whose->problem != NULL
               ? OUTCOME_OK
               : REFUSE(call->cx, "usage", NOWHERE, "say which student and which problem");
}

/* In report.c: the class report, the queue, and what is handed back. */
review_route review_report;
review_route review_overview;
review_route review_import_remarks;
review_route review_import_file;
review_route review_feedback_zip;
/* In item.c: one answer or stray. */
review_route review_item;
review_route review_preview;
/* In handed_in.c: a student's own bytes. */
review_route review_file;
/* In decide.c: all that writes. */
review_route review_decide;

#endif
