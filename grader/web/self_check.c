#include "grader/web/self_check.h"

#include <string.h>

#include "grader/web/api.h"

typedef struct {
    const rubric *assignment;
    /* api_assignment(), written once. */
    bytes assignment_json;
} self_check;

typedef struct {
    api_action *action;
    const problem *question;
} answer_job;

static reply_result work_on_answer(context *cx, const web_request *request, const void *data) {
    const answer_job *job = data;
    json_t *reply = NULL;
    if (job->action(cx, job->question, upload_content(request->body), &reply) != OUTCOME_OK) {
        /* The code alone, since the message may quote the student. */
        fprintf(stderr, "fsmgrade: could not check an answer to %s (%s)\n", job->question->id,
                cx->trouble.code);
    }
    return reply_with_json(request->client, reply);
}

static reply_result serve_action(site *served, const web_request *request, api_action *action) {
    const self_check *page = served->data;
    if (strcmp(request->method, "POST") != 0) {
        return reply_with_wrong_method(request->client, "POST");
    }
    const char *origin = request_header(request, "Sec-Fetch-Site");
    if (origin != NULL && strcmp(origin, "same-origin") != 0) {
        return reply_with_error(request->client, MHD_HTTP_FORBIDDEN, "cross-site",
                                "another site may not send answers here");
    }
    const char *id = request_argument(request, "problem");
    const answer_job job = {action, id == NULL ? NULL : rubric_problem(page->assignment, id)};
    if (job.question == NULL) {
        return reply_with_error(request->client, MHD_HTTP_NOT_FOUND, "unknown-problem",
                                "the assignment has no such problem; reload the page");
    }
    return request_work_on(served, request, work_on_answer, &job);
}

static reply_result route(site *served, const web_request *request) {
    const self_check *page = served->data;
    const char *path = request->path;
    static const char prefix[] = "/api/";
    api_action *action =
        strncmp(path, prefix, strlen(prefix)) == 0 ? api_action_named(path + strlen(prefix)) : NULL;
    if (action != NULL) {
        return serve_action(served, request, action);
    }
    if (strcmp(path, "/api/assignment") == 0) {
        return request_serve_fixed(request, JSON_MEDIA_TYPE, page->assignment_json);
    }
    return request_serve_asset(request, "web", strcmp(path, "/") == 0 ? "/index.html" : path);
}

outcome self_check_serve(context *cx, const rubric *assignment, const server_options *options) {
    self_check page = {.assignment = assignment};
    text described = text_start(cx);
    TRY(json_add(&described, api_assignment(cx, assignment)));
    TRY(text_finish(&described, &page.assignment_json.data));
    page.assignment_json.length = described.length;
    return server_run(cx, &(site){.route = route, .data = &page}, options);
}
