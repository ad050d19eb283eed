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
