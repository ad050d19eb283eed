/*
 * Runs a site on libmicrohttpd. Each connection has a thread, so a slow answer never
 * holds up the page's files; a gate lets only a few of those threads grade at once.
 */
#ifndef GRADER_WEB_SERVER_H
#define GRADER_WEB_SERVER_H

#include "grader/web/requests.h"

typedef struct {
    const char *host;
    uint16_t port;
    /* Further names for the Host header, set off by commas. */
    const char *allowed_hosts;
    /* What follows the first slash in the address that is told, or NULL. */
    const char *path;
    unsigned max_connections;
    unsigned max_idle_seconds;
    /* Told once requests are being answered. Trouble from it stops the server. */
    outcome (*ready)(context *cx, const char *url, bool loopback, void *ready_data);
    void *ready_data;
} server_options;

/* Serves until SIGINT or SIGTERM. `served` has its route and data; requests get `cx`'s limits. */
outcome server_run(context *cx, site *served, const server_options *options);

#endif
