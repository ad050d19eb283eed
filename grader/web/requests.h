/* What every request goes through, whichever page is served: the Host check and a bounded body. */
#ifndef GRADER_WEB_REQUESTS_H
#define GRADER_WEB_REQUESTS_H

#include "grader/web/address.h"
#include "grader/web/reply.h"
#include "grader/web/upload.h"

typedef struct {
    connection *client;
    const char *path;
    const char *method;
    const upload *body;
} web_request;

/* Shared by all requests, which change nothing but the gate. */
typedef struct site {
    /* Decides what a whole request gets. */
    reply_result (*route)(struct site *served, const web_request *request);
    /* The router's own. */
    const void *data;
    limits allowed;
    host_rule hosts;
    gate shared;
} site;

/* These two give NULL for one that the request lacks. */
const char *request_header(const web_request *request, const char *name);
const char *request_argument(const web_request *request, const char *name);

typedef reply_result request_work(context *cx, const web_request *request, const void *data);
/* Waits for a turn and does the work in a context of its own, unless the body was not kept. */
reply_result request_work_on(site *served, const web_request *request, request_work *work,
                             const void *data);

/* Sends `content`, which outlives the server, to a GET. Its data is NULL for "not found". */
reply_result request_serve_fixed(const web_request *request, const char *media_type, bytes content);
/* Sends the built-in file FOLDER/`file`. Looks in the table that the build made, never on disk. */
reply_result request_serve_asset(const web_request *request, const char *folder, const char *file);

/* libmicrohttpd's callbacks. `closure` is the site. */
reply_result request_arrived(void *closure, connection *client, const char *path,
                             const char *method, const char *version, const char *piece,
                             size_t *piece_length, void **request_state);
void request_finished(void *closure, connection *client, void **request_state,
                      enum MHD_RequestTerminationCode why);

#endif
