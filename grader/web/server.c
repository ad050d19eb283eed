#include "grader/web/server.h"

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "grader/support/text.h"

enum {
    MOST_TURNS = 4,
    /* All requests together hold at most this many answers of the largest size. */
    HELD_ANSWERS = 16,
    LEAST_HELD_BYTES = 16 * 1024 * 1024,
    STACK_BYTES = 1024 * 1024,
    SPARE_DESCRIPTORS = 32,
};

static size_t turn_count(void) {
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    /* Two at least, so that one slow answer does not stop the class. */
    return cores < 2 ? 2 : cores > MOST_TURNS ? MOST_TURNS : (size_t)cores;
}

static uint64_t held_bytes(uint64_t file_bytes) {
    if (file_bytes > UINT64_MAX / HELD_ANSWERS) {
        return UINT64_MAX;
    }
    const uint64_t wanted = file_bytes * HELD_ANSWERS;
    return wanted < LEAST_HELD_BYTES ? LEAST_HELD_BYTES : wanted;
}

/* Raises the limit on open files, which on macOS starts at 256, as far as the connections need. */
static unsigned affordable_connections(unsigned wanted) {
    const rlim_t needed = (rlim_t)wanted + SPARE_DESCRIPTORS;
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0 || files.rlim_cur >= needed) {
        return wanted;
    }
    const struct rlimit raised = {needed < files.rlim_max ? needed : files.rlim_max,
                                  files.rlim_max};
    const rlim_t granted =
        setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : files.rlim_cur;
    return granted > SPARE_DESCRIPTORS ? (unsigned)(granted - SPARE_DESCRIPTORS) : 1;
}

static struct MHD_Daemon *start(site *served, int socket, const server_options *options) {
    /* clang-format off */
    return MHD_start_daemon(
        MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_THREAD_PER_CONNECTION | MHD_USE_ITC,
        0, NULL, NULL, request_arrived, served,
        MHD_OPTION_LISTEN_SOCKET, socket,
        MHD_OPTION_NOTIFY_COMPLETED, request_finished, served,
        MHD_OPTION_CONNECTION_LIMIT, affordable_connections(options->max_connections),
        MHD_OPTION_CONNECTION_TIMEOUT, options->max_idle_seconds,
        MHD_OPTION_THREAD_STACK_SIZE, (size_t)STACK_BYTES,
        MHD_OPTION_END);
    /* clang-format on */
}

static outcome serve_until_signal(context *cx, site *served, const server_options *options) {
    listener opened;
    TRY(listener_open(cx, options->host, options->port, &opened));
    served->hosts.loopback = opened.loopback;

    /* Blocked before any thread starts, so that only sigwait() below sees them. */
    sigset_t stops;
    sigset_t before;
    sigemptyset(&stops);
    sigaddset(&stops, SIGINT);
    sigaddset(&stops, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stops, &before);
    signal(SIGPIPE, SIG_IGN);

    struct MHD_Daemon *running = start(served, opened.socket, options);
    if (running == NULL) {
        close(opened.socket);
        pthread_sigmask(SIG_SETMASK, &before, NULL);
        return FAIL(cx, "cannot-listen", "the web server could not start");
    }
    const char *url =
        format_string(cx, "%s%s", opened.url, options->path != NULL ? options->path : "");
    const outcome told = url != NULL ? options->ready(cx, url, opened.loopback, options->ready_data)
                                     : out_of_memory(cx);
    if (told == OUTCOME_OK) {
        int received = 0;
        sigwait(&stops, &received);
    }
    /* From here, a second Ctrl-C ends the program without waiting. */
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    gate_close(&served->shared);
    MHD_stop_daemon(running);
    return told;
}

outcome server_run(context *cx, site *served, const server_options *options) {
    served->allowed = cx->limits;
    served->hosts.names = format_string(cx, "%s,%s", options->host, options->allowed_hosts);
    if (served->hosts.names == NULL) {
        return out_of_memory(cx);
    }
    TRY(gate_init(cx, &served->shared, held_bytes(cx->limits.file_bytes), turn_count()));
    const outcome ended = serve_until_signal(cx, served, options);
    gate_release(&served->shared);
    return ended;
}
