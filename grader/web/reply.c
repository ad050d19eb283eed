#include "grader/web/reply.h"

#include <stdlib.h>
#include <string.h>

static const char *const policies[] = {
    /* With trusted types required and none defined, no string can become markup or script. */
    [OUR_OWN] = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
                "connect-src 'self'; "
                "frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
                "require-trusted-types-for 'script'; trusted-types 'none'",
    [STUDENTS_TO_VIEW] = "default-src 'none'; frame-ancestors 'self'; sandbox",
    [TO_SAVE] = "default-src 'none'; frame-ancestors 'none'; sandbox allow-downloads",
};

static const struct {
    const char *name;
    const char *value;
} common_headers[] = {
    {"X-Content-Type-Options", "nosniff"},
    {"Referrer-Policy", "no-referrer"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Cache-Control", "no-store"},
};

/* Takes over `response`, which may be NULL. `allowed` is the Allow header, or NULL. */
static reply_result queue(connection *client, unsigned status, struct MHD_Response *response,
                          const char *media_type, const char *allowed, content_origin origin) {
    if (response == NULL) {
        return MHD_NO;
    }
    reply_result going = MHD_add_response_header(response, "Content-Type", media_type);
    for (size_t i = 0; i < COUNT_OF(common_headers) && going == MHD_YES; i++) {
        going = MHD_add_response_header(response, common_headers[i].name, common_headers[i].value);
    }
    if (going == MHD_YES) {
        going = MHD_add_response_header(response, "Content-Security-Policy", policies[origin]);
    }
    if (going == MHD_YES && origin == TO_SAVE) {
        going = MHD_add_response_header(response, "Content-Disposition", "attachment");
    }
    if (going == MHD_YES && allowed != NULL) {
        going = MHD_add_response_header(response, "Allow", allowed);
    }
    if (going == MHD_YES) {
        going = MHD_queue_response(client, status, response);
    }
    MHD_destroy_response(response);
    return going;
}

/* Takes over `value`. NULL if that is NULL or memory runs out. */
static struct MHD_Response *json_response(json_t *value) {
    /* Fifteen digits write a score such as 3.33 as it is meant. */
    char *written = json_dumps(value, JSON_COMPACT | JSON_REAL_PRECISION(15));
    json_decref(value);
    if (written == NULL) {
        return NULL;
    }
    struct MHD_Response *response =
        MHD_create_response_from_buffer(strlen(written), written, MHD_RESPMEM_MUST_COPY);
    free(written);
    return response;
}

static struct MHD_Response *error_response(const char *code, const char *message) {
    return json_response(json_pack("{s:{s:s, s:s}}", "error", "code", code, "message", message));
}

reply_result reply_with_copy(connection *client, const char *media_type, bytes content,
                             content_origin origin) {
    struct MHD_Response *response = MHD_create_response_from_buffer(
        content.length, (void *)content.data, MHD_RESPMEM_MUST_COPY);
    return queue(client, MHD_HTTP_OK, response, media_type, NULL, origin);
}

reply_result reply_with_bytes(connection *client, const char *media_type, bytes content) {
    struct MHD_Response *response = MHD_create_response_from_buffer(
        content.length, (void *)content.data, MHD_RESPMEM_PERSISTENT);
    return queue(client, MHD_HTTP_OK, response, media_type, NULL, OUR_OWN);
}

reply_result reply_with_json(connection *client, json_t *value) {
    struct MHD_Response *response = json_response(value);
    return response == NULL ? reply_with_failure(client)
                            : queue(client, MHD_HTTP_OK, response, JSON_MEDIA_TYPE, NULL, OUR_OWN);
}

reply_result reply_with_error(connection *client, unsigned status, const char *code,
                              const char *message) {
    return queue(client, status, error_response(code, message), JSON_MEDIA_TYPE, NULL, OUR_OWN);
}

reply_result reply_with_wrong_method(connection *client, const char *allowed) {
    return queue(client, MHD_HTTP_METHOD_NOT_ALLOWED,
                 error_response("wrong-method", "this address does not take that method"),
                 JSON_MEDIA_TYPE, allowed, OUR_OWN);
}

reply_result reply_with_failure(connection *client) {
    return reply_with_error(client, MHD_HTTP_INTERNAL_SERVER_ERROR, "internal-error",
                            "the checker itself failed, which says nothing about your answer; "
                            "try again, and tell your instructor if it keeps failing");
}
