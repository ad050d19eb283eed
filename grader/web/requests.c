#include "grader/web/requests.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "grader/support/assets.h"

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

const char *request_header(const web_request *request, const char *name) {
    return header(request->client, name);
}

const char *request_argument(const web_request *request, const char *name) {
    return MHD_lookup_connection_value(request->client, MHD_GET_ARGUMENT_KIND, name);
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

reply_result request_work_on(site *served, const web_request *request, request_work *work,
                             const void *data) {
    if (request->body->state == UPLOAD_TOO_LARGE) {
        return refuse_as_too_large(served, request->client);
    }
    if (request->body->state == UPLOAD_NO_ROOM || !gate_enter(&served->shared)) {
        return reply_with_error(request->client, MHD_HTTP_SERVICE_UNAVAILABLE, "busy",
                                "the checker is busy; try again in a moment");
    }
    context cx;
    context_init(&cx, &served->allowed);
    const reply_result sent = work(&cx, request, data);
    context_release(&cx);
    gate_leave(&served->shared);
    return sent;
}

reply_result request_serve_fixed(const web_request *request, const char *media_type,
                                 bytes content) {
    if (content.data == NULL) {
        return reply_with_error(request->client, MHD_HTTP_NOT_FOUND, "not-found",
                                "there is nothing at this address");
    }
    if (strcmp(request->method, "GET") != 0 && strcmp(request->method, "HEAD") != 0) {
        return reply_with_wrong_method(request->client, "GET, HEAD");
    }
    return reply_with_bytes(request->client, media_type, content);
}

reply_result request_serve_asset(const web_request *request, const char *folder, const char *file) {
    char name[LONGEST_ASSET_NAME];
    const int length = snprintf(name, sizeof name, "%s%s", folder, file);
    const char *ending = strrchr(file, '.');
    const bool may_exist = file[0] == '/' && ending != NULL && (size_t)length < sizeof name;
    for (size_t i = 0; i < COUNT_OF(media_types) && may_exist; i++) {
        if (strcmp(ending, media_types[i].ending) == 0) {
            return request_serve_fixed(request, media_types[i].media_type, asset_named(name));
        }
    }
    return request_serve_fixed(request, NULL, (bytes){NULL, 0});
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
reply_result request_arrived(void *closure, connection *client, const char *path,
                             const char *method, const char *version, const char *piece,
                             size_t *piece_length, void **request_state) {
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
    const reply_result sent = served->route(served, &(web_request){client, path, method, body});
    upload_release(body);
    return sent;
}

void request_finished(void *closure, connection *client, void **request_state,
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
