#include "grader/web/review/site.h"

#include <errno.h>
#include <nettle/memops.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

#include "grader/store/store.h"
#include "grader/support/json_load.h"
#include "grader/web/review/call.h"

enum { TOKEN_LENGTH = 32, LONGEST_FOLDER = 32 };

typedef enum { OPENS_ITS_OWN, READS, WRITES } database_use;

typedef struct {
    const char *path;
    const char *method;
    database_use use;
    review_route *answer;
} route_entry;

static const route_entry routes[] = {
    {"/", "GET", OPENS_ITS_OWN, review_report},
    {"/api/overview", "GET", READS, review_overview},
    {"/api/item", "GET", READS, review_item},
    {"/api/preview", "POST", READS, review_preview},
    {"/api/decide", "POST", WRITES, review_decide},
    {"/api/import", "GET", OPENS_ITS_OWN, review_import_remarks},
    {"/import.csv", "GET", OPENS_ITS_OWN, review_import_file},
    {"/feedback.zip", "GET", OPENS_ITS_OWN, review_feedback_zip},
    {"/file", "GET", READS, review_file},
};

typedef struct {
    const char *database;
    const char *assignment;
    digest_hex token;
} review_site;

typedef struct {
    const review_site *site;
    const route_entry *route;
} review_job;

static outcome answer_in_transaction(const route_entry *route, review_call *call,
                                     review_reply *reply) {
    if (route->use == OPENS_ITS_OWN) {
        return route->answer(call, reply);
    }
    store open;
    call->open = &open;
    outcome ended = (route->use == WRITES ? store_open_writing
                                          : store_open_reading)(call->cx, call->database, &open);
    if (ended == OUTCOME_OK) {
        ended = route->answer(call, reply);
    }
    if (ended == OUTCOME_OK && reply->json == NULL && reply->media_type == NULL) {
        ended = out_of_memory(call->cx);
    }
    if (ended == OUTCOME_OK && route->use == WRITES) {
        ended = store_commit(call->cx, &open);
    }
    store_close(&open);
    call->open = NULL;
    return ended;
}

static reply_result refuse(context *cx, connection *client, outcome why) {
    const bool is_stale = strcmp(cx->trouble.code, "changed-meanwhile") == 0;
    const unsigned status = why == OUTCOME_FAILED ? MHD_HTTP_INTERNAL_SERVER_ERROR
                            : is_stale            ? MHD_HTTP_CONFLICT
                                                  : MHD_HTTP_BAD_REQUEST;
    return reply_with_error(client, status, cx->trouble.code, cx->trouble.message);
}

static reply_result work(context *cx, const web_request *request, const void *data) {
    const review_job *job = data;
    const char *assignment = request_argument(request, "assignment");
    const char *unplaced = request_argument(request, "unplaced");
    review_call call = {.cx = cx,
                        .database = job->site->database,
                        .chosen = {assignment != NULL ? assignment : job->site->assignment,
                                   request_argument(request, "student"),
                                   request_argument(request, "problem")},
                        .unplaced = unplaced != NULL ? strtoll(unplaced, NULL, 10) : 0,
                        .unmatched = request_argument(request, "unmatched"),
                        .request = request};
    json_t *body = NULL;
    review_reply reply = {0};
    outcome ended = strcmp(request->method, "POST") == 0
                        ? json_load(cx, upload_content(request->body), &body)
                        : OUTCOME_OK;
    if (ended == OUTCOME_OK) {
        call.body = body;
        ended = answer_in_transaction(job->route, &call, &reply);
    }
    json_decref(body);
    if (ended != OUTCOME_OK) {
        json_decref(reply.json);
        return refuse(cx, request->client, ended);
    }
    return reply.media_type != NULL
               ? reply_with_copy(request->client, reply.media_type, reply.content, reply.origin)
               : reply_with_json(request->client, reply.json);
}

/* Browsers name the sender of every POST. Other clients send none, and have shown the token. */
static bool comes_from_the_page(const web_request *request) {
    static const char scheme[] = "http://";
    const char *origin = request_header(request, "Origin");
    const char *sender = request_header(request, "Sec-Fetch-Site");
    const bool origin_is_ours =
        origin == NULL || (strncmp(origin, scheme, strlen(scheme)) == 0 &&
                           strcmp(origin + strlen(scheme), request_header(request, "Host")) == 0);
    /* A link in a terminal or a note may lead to the report, and to nothing else. */
    const bool opens_the_report = strcmp(request->path + 1 + TOKEN_LENGTH, "/") == 0;
    return origin_is_ours && (sender == NULL || opens_the_report ||
                              strcmp(sender, "same-origin") == 0 || strcmp(sender, "none") == 0);
}

/* The scripts import each other by their paths in the source: /web/assets/dom.js is web/dom.js. */
static reply_result serve_asset(const web_request *request, const char *path) {
    static const char assets[] = "/assets/";
    const char *at = strstr(path, assets);
    char folder[LONGEST_FOLDER] = "";
    if (at == NULL || at == path || (size_t)(at - path) >= sizeof folder) {
        return request_serve_fixed(request, NULL, (bytes){NULL, 0});
    }
    memcpy(folder, path + 1, (size_t)(at - path) - 1);
    return request_serve_asset(request, folder, at + strlen(assets) - 1);
}

static reply_result route(site *served, const web_request *request) {
    const review_site *own = served->data;
    if (strlen(request->path) <= 1 + TOKEN_LENGTH || request->path[1 + TOKEN_LENGTH] != '/' ||
        !memeql_sec(request->path + 1, own->token.text, TOKEN_LENGTH)) {
        return reply_with_error(request->client, MHD_HTTP_FORBIDDEN, "wrong-token",
                                "open the whole address that `fsmgrade review` printed; it is "
                                "new each time");
    }
    if (!comes_from_the_page(request)) {
        return reply_with_error(request->client, MHD_HTTP_FORBIDDEN, "cross-site",
                                "another site may not use the review page");
    }
    const char *path = request->path + 1 + TOKEN_LENGTH;
    for (const route_entry *entry = routes; entry < routes + COUNT_OF(routes); entry++) {
        if (strcmp(path, entry->path) == 0) {
            return strcmp(request->method, entry->method) == 0
                       ? request_work_on(served, request, work, &(review_job){own, entry})
                       : reply_with_wrong_method(request->client, entry->method);
        }
    }
    return serve_asset(request, path);
}

static outcome choose_assignment(context *cx, store *open, review_site *own) {
    TRY(store_open_reading(cx, own->database, open));
    TRY(selection_resolve(cx, open, &(selection){.assignment = own->assignment}));
    fsm_names latest;
    TRY(sql_names(cx, open,
                  "SELECT assignment FROM runs WHERE assignment = ifnull(?1, assignment)"
                  " AND assignment IN (SELECT assignment FROM problems)"
                  " ORDER BY undone, run DESC LIMIT 1",
                  SQL_VALUES(sql_text(own->assignment)), &latest));
    if (latest.count == 0) {
        return REFUSE(cx, "no-grades", NOWHERE, "there are no grades; run `fsmgrade grade` first");
    }
    own->assignment = latest.items[0];
    return OUTCOME_OK;
}

outcome review_serve(context *cx, const char *database, const char *assignment,
                     server_options options) {
    review_site own = {.database = database, .assignment = assignment};
    store open;
    const outcome chosen = choose_assignment(cx, &open, &own);
    store_close(&open);
    TRY(chosen);
    digest random;
    if (getentropy(random.octets, sizeof random.octets) != 0) {
        return FAIL(cx, "system", "cannot make a random token: %s", strerror(errno));
    }
    own.token = digest_to_hex(random);
    options.host = "127.0.0.1";
    options.allowed_hosts = "";
    options.path = format_string(cx, "%.*s/", TOKEN_LENGTH, own.token.text);
    if (options.path == NULL) {
        return out_of_memory(cx);
    }
    return server_run(cx, &(site){.route = route, .data = &own}, &options);
}
