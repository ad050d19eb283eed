/* Sends a response. Each carries the same security headers, errors included. */
#ifndef GRADER_WEB_REPLY_H
#define GRADER_WEB_REPLY_H

#include <jansson.h>
#include <microhttpd.h>

#include "grader/support/context.h"

typedef struct MHD_Connection connection;
/* MHD_NO closes the connection. */
typedef enum MHD_Result reply_result;

#define JSON_MEDIA_TYPE "application/json"

/* Whose the content is decides what a browser may do with it. */
typedef enum {
    OUR_OWN,
    /* A picture or PDF: it may stand in a frame of our page, and can load and run nothing. */
    STUDENTS_TO_VIEW,
    /* Never shown by the browser. */
    TO_SAVE,
} content_origin;

reply_result reply_with_copy(connection *client, const char *media_type, bytes content,
                             content_origin origin);
/* `content` must outlive the server. */
reply_result reply_with_bytes(connection *client, const char *media_type, bytes content);
/* Takes over `value`. NULL, for memory that ran out, is sent as a failure. */
reply_result reply_with_json(connection *client, json_t *value);
/* {"error": {"code", "message"}} */
reply_result reply_with_error(connection *client, unsigned status, const char *code,
                              const char *message);
reply_result reply_with_wrong_method(connection *client, const char *allowed);
/* Says nothing of the cause, which may concern the reference. */
reply_result reply_with_failure(connection *client);

#endif
