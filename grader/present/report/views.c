#include "grader/present/report/views.h"

#include <string.h>

#include "grader/present/report/answers.h"
#include "grader/present/report/class_page.h"
#include "grader/present/report/gradebook.h"
#include "grader/present/report/unsettled.h"
#include "grader/store/similar.h"
#include "grader/store/summaries.h"

typedef enum {
    VIEW_GRADEBOOK,
    VIEW_ANSWERS,
    VIEW_FEEDBACK,
    VIEW_PROBLEMS,
    VIEW_MISTAKES,
    VIEW_REVIEW,
    VIEW_HISTORY,
    VIEW_SIMILAR,
    VIEW_SQL,
} view;

static const char *const view_names[VIEW_SQL] = {"gradebook", "answers", "feedback", "problems",
                                                 "mistakes",  "review",  "history",  "similar"};

/* The views that are rows of one query. */
static const struct {
    summary_kind kind;
    const char *title;
    const char *if_empty;
} listed[VIEW_SQL + 1] = {
    [VIEW_PROBLEMS] = {SUMMARY_PROBLEMS, "Problems", "No grades match."},
    [VIEW_MISTAKES] = {SUMMARY_MISTAKES, "Common mistakes",
                       "No mistake is shared by two students."},
    [VIEW_REVIEW] = {SUMMARY_REVIEW, "To review", "Nothing needs review."},
    [VIEW_HISTORY] = {SUMMARY_HISTORY, "History", "No grades match."},
    [VIEW_SIMILAR] = {.title = "Similar files",
                      .if_empty = "No two students' files have more in common than chance gives."},
    [VIEW_SQL] = {.title = "Query"},
};

static outcome choose_view(context *cx, const report_request *request, view *chosen) {
    const selection *only = &request->chosen;
    if (request->sql != NULL) {
        *chosen = VIEW_SQL;
        if (request->view != NULL || only->assignment != NULL || only->student != NULL ||
            only->problem != NULL) {
            return REFUSE(cx, "usage", NOWHERE,
                          "--sql takes no view, --assignment, --student or --problem; put the "
                          "choice in the query's WHERE clause");
        }
        return OUTCOME_OK;
    }
    size_t index = 0;
    while (request->view != NULL && strcmp(request->view, view_names[index]) != 0) {
        if (++index == COUNT_OF(view_names)) {
            return refuse_unknown_name(cx, "unknown-view", "view", request->view,
                                       (fsm_names){COUNT_OF(view_names), view_names});
        }
    }
    *chosen = (view)index;
    if (*chosen == VIEW_FEEDBACK && only->student == NULL) {
        return REFUSE(cx, "usage", NOWHERE,
                      "say whose feedback with --student; `fsmgrade feedback FOLDER` writes a file "
                      "for everyone");
    }
    return OUTCOME_OK;
}

/* A view fills one of the first two. */
typedef struct {
    listing rows;
    course_records course;
    /* Shown under the table of what needs review. */
    fsm_names unmatched;
} snapshot;

static outcome read_snapshot(context *cx, const report_request *request, view shown, store *open,
                             snapshot *read) {
    TRY(store_open_reading(cx, request->database, open));
    if (shown == VIEW_SQL) {
        return listing_query_typed(cx, open, request->sql, &read->rows);
    }
    selection chosen = request->chosen;
    TRY(selection_resolve(cx, open, &chosen));
    if (shown == VIEW_SIMILAR) {
        return similar_query(cx, open, &chosen, &read->rows);
    }
    if (shown == VIEW_REVIEW && request->style.format == REPORT_TABLE) {
        TRY(unmatched_load(cx, open, chosen.assignment, chosen.student, &read->unmatched));
    }
    if (listed[shown].title != NULL) {
        return summary_query(cx, open, listed[shown].kind, &chosen, &read->rows);
    }
    const bool scores_only = shown == VIEW_GRADEBOOK && request->style.format != REPORT_HTML;
    TRY(records_load(cx, open, &chosen, scores_only ? RECORDS_SCORES : RECORDS_DETAILS,
                     &read->course));
    if (read->course.count == 0) {
        return REFUSE(cx, "no-grades", NOWHERE, "there are no grades for that choice");
    }
    return OUTCOME_OK;
}

static outcome add_gradebook(text *out, report_style style, const course_records *course) {
    switch (style.format) {
    case REPORT_CSV:
        return gradebook_add_csv(out, course);
    case REPORT_JSON:
        return gradebook_add_json(out, course);
    case REPORT_HTML:
        return class_page_add(out, PAGE_CLASS, course);
    default:
        return gradebook_add_table(out, style.colour, course);
    }
}

outcome report_add(text *out, const report_request *request) {
    view shown = VIEW_GRADEBOOK;
    TRY(choose_view(out->cx, request, &shown));
    store open;
    snapshot read = {0};
    const outcome ended = read_snapshot(out->cx, request, shown, &open, &read);
    store_close(&open);
    TRY(ended);
    if (shown == VIEW_GRADEBOOK) {
        return add_gradebook(out, request->style, &read.course);
    }
    if (shown == VIEW_ANSWERS || shown == VIEW_FEEDBACK) {
        return answers_add(out, request->style, &read.course,
                           shown == VIEW_ANSWERS ? FOR_STAFF : FOR_STUDENT);
    }
    if (request->style.format != REPORT_TABLE || read.rows.row_count > 0 || shown == VIEW_SQL) {
        TRY(listing_add(out, request->style, listed[shown].title, &read.rows));
    } else if (read.unmatched.count == 0) {
        text_addf(out, "%s\n", listed[shown].if_empty);
    }
    unsettled_add_unmatched(out, read.unmatched);
    return OUTCOME_OK;
}
