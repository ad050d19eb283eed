#include "grader/web/routes.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "grader/support/assets.h"
#include "grader/web/api.h"
#include "grader/web/upload.h"

enum {
    /* A client that is still sending cannot read a refusal, so this much excess is heard out. */
    EXCESS_BYTES = 16 * 1024 * 1024,
    STATUS_TOO_LARGE = 413,
    LONGEST_ASSET_NAME = 64,
};

static const struct {
    const char *ending;
    const char *media_type;
} media_types[] = {
    {".html", "text/html; charset=utf-8"},
    {".js", "text/javascript; charset=utf-8"},
    {".css", "text/css; charset=utf-8"},
    {".svg", "image/svg+xml"},
};

static const char *header(connection *client, const char *name) {
    return MHD_lookup_connection_value(client, MHD_HEADER_KIND, name);
}

static bool is_excessive(const site *served, uint64_t length) {
    return length > EXCESS_BYTES && length - EXCESS_BYTES > served->allowed.file_bytes;
}

static reply_result refuse_as_too_large(const site *served, connection *client) {
    char message[128];
    snprintf(message, sizeof message,
             "the answer is larger than the limit of %" PRIu64 " bytes (--max-file-bytes)",
             served->allowed.file_bytes);
    return reply_with_error(client, STATUS_TOO_LARGE, "over-limit", message);
}

static reply_result refuse_as_busy(connection *client) {
    return reply_with_error(client, MHD_HTTP_SERVICE_UNAVAILABLE, "busy",
                            "the checker is busy; try again in a moment");
}

static reply_result work_on(const site *served, connection *client, api_action *action,
                            const problem *question, bytes answer) {
    context cx;
    context_init(&cx, &served->allowed);
    json_t *reply = NULL;
    if (action(&cx, question, answer, &reply) != OUTCOME_OK) {
        /* The code alone, since the message may quote the student. */
        fprintf(stderr, "fsmgrade: could not check an answer to %s (%s)\n", question->id,
                cx.trouble.code);
    }
    context_release(&cx);
    return reply_with_json(client, reply);
}

static reply_result serve_action(site *served, connection *client, const char *method,
                                 api_action *action, const upload *body) {
    if (strcmp(method, "POST") != 0) {
        return reply_with_wrong_method(client, "POST");
    }
    const char *origin = header(client, "Sec-Fetch-Site");
    if (origin != NULL && strcmp(origin, "same-origin") != 0) {
        return reply_with_error(client, MHD_HTTP_FORBIDDEN, "cross-site",
                                "another site may not send answers here");
    }
    const char *id = MHD_lookup_connection_value(client, MHD_GET_ARGUMENT_KIND, "problem");
    const problem *question = id == NULL ? NULL : rubric_problem(served->assignment, id);
    if (question == NULL) {
        return reply_with_error(client, MHD_HTTP_NOT_FOUND, "unknown-problem",
                                "the assignment has no such problem; reload the page");
    }
    if (body->state == UPLOAD_TOO_LARGE) {
        return refuse_as_too_large(served, client);
    }
    if (body->state == UPLOAD_NO_ROOM || !gate_enter(&served->shared)) {
        return refuse_as_busy(client);
    }
    const reply_result sent = work_on(served, client, action, question, upload_content(body));
    gate_leave(&served->shared);
    return sent;
}

/* Looks in the table that the build made, never on disk. The content's data is NULL for none. */
static bytes page_file(const char *path, const char **media_type) {
    const char *file = strcmp(path, "/") == 0 ? "/index.html" : path;
    const char *ending = strrchr(file, '.');
    if (file[0] != '/' || ending == NULL || strlen(file) > LONGEST_ASSET_NAME) {
        return (bytes){NULL, 0};
    }
    char name[sizeof "web" + LONGEST_ASSET_NAME];
    snprintf(name, sizeof name, "web%s", file);
    for (size_t i = 0; i < COUNT_OF(media_types); i++) {
        if (strcmp(ending, media_types[i].ending) == 0) {
            *media_type = media_types[i].media_type;
            return asset_named(name);
        }
    }
    return (bytes){NULL, 0};
}

static reply_result serve(site *served, connection *client, const char *path, const char *method,
                          const upload *body) {
    if (strcmp(path, "/api/check") == 0) {
        return serve_action(served, client, method, api_check, body);
    }
    if (strcmp(path, "/api/read") == 0) {
        return serve_action(served, client, method, api_read, body);
    }
    const char *media_type = JSON_MEDIA_TYPE;
    const bytes content = strcmp(path, "/api/assignment") == 0 ? served->assignment_json
                                                               : page_file(path, &media_type);
    if (content.data == NULL) {
        return reply_with_error(client, MHD_HTTP_NOT_FOUND, "not-found",
                                "there is nothing at this address");
    }
    if (strcmp(method, "GET") != 0 && strcmp(method, "HEAD") != 0) {
        return reply_with_wrong_method(client, "GET, HEAD");
    }
    return reply_with_bytes(client, media_type, content);
}

/* A reply given here, before the body, also closes the connection. */
static reply_result begin(site *served, connection *client, void **request_state) {
    if (!host_is_allowed(served->hosts, header(client, "Host"))) {
        return reply_with_error(client, MHD_HTTP_FORBIDDEN, "unknown-host",
                                "the server does not answer to this name; whoever runs it can add "
                                "the name with --allow-host");
    }
    const char *announced = header(client, "Content-Length");
    if (announced != NULL && is_excessive(served, strtoull(announced, NULL, 10))) {
        return refuse_as_too_large(served, client);
    }
    upload *body = malloc(sizeof *body);
    if (body == NULL) {
        return reply_with_failure(client);
    }
    *body = (upload){.shared = &served->shared, .limit = served->allowed.file_bytes};
    *request_state = body;
    return MHD_YES;
}

/* Called once with the headers, once for each piece of the body, and once at its end. */
reply_result route_request(void *closure, connection *client, const char *path, const char *method,
                           const char *version, const char *piece, size_t *piece_length,
                           void **request_state) {
    (void)version;
    site *served = closure;
    upload *body = *request_state;
    if (body == NULL) {
        return begin(served, client, request_state);
    }
    if (*piece_length > 0) {
        upload_add(body, (bytes){piece, *piece_length});
        *piece_length = 0;
        return is_excessive(served, body->received) ? MHD_NO : MHD_YES;
    }
    const reply_result sent = serve(served, client, path, method, body);
    upload_release(body);
    return sent;
}

void route_finished(void *closure, connection *client, void **request_state,
                    enum MHD_RequestTerminationCode why) {
    (void)closure;
    (void)client;
    (void)why;
    upload *body = *request_state;
    if (body != NULL) {
        upload_release(body);
        free(body);
        *request_state = NULL;
    }
}
