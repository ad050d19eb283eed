#include "grader/support/status_line.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { QUIET_SECONDS = 1, TICK_NANOSECONDS = 100 * 1000 * 1000 };

/* The process has one terminal, so it has one of these. */
static struct {
    pthread_mutex_t lock;
    bool is_shown;
    bool is_watched;
    double last_used;
} terminal = {.lock = PTHREAD_MUTEX_INITIALIZER};

bool status_line_is_wanted(void) {
    const char *kind = getenv("TERM");
    return isatty(STDERR_FILENO) && (kind == NULL || strcmp(kind, "dumb") != 0);
}

double status_line_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The lock is held. */
static void draw(const char *line) {
    if (terminal.is_shown || *line != '\0') {
        (void)fprintf(stderr, "\r%s\033[K", line);
    }
    terminal.is_shown = *line != '\0';
    terminal.last_used = status_line_seconds();
}

void status_line_show(const char *line) {
    pthread_mutex_lock(&terminal.lock);
    draw(line);
    pthread_mutex_unlock(&terminal.lock);
}

void status_line_make_way(const FILE *stream) {
    pthread_mutex_lock(&terminal.lock);
    draw("");
    terminal.is_watched = terminal.is_watched && stream == stderr;
    pthread_mutex_unlock(&terminal.lock);
}

static void *watch(void *unused) {
    const double start = status_line_seconds();
    for (bool goes_on = true; goes_on;) {
        nanosleep(&(struct timespec){.tv_nsec = TICK_NANOSECONDS}, NULL);
        pthread_mutex_lock(&terminal.lock);
        const double now = status_line_seconds();
        goes_on = terminal.is_watched;
        if (goes_on && now >= terminal.last_used + QUIET_SECONDS) {
            char line[32];
            (void)snprintf(line, sizeof line, "Working, %d s", (int)(now - start));
            draw(line);
        }
        pthread_mutex_unlock(&terminal.lock);
    }
    return unused;
}

void status_line_watch(void) {
    if (!status_line_is_wanted()) {
        return;
    }
    terminal.is_watched = true;
    terminal.last_used = status_line_seconds();
    /* Signals are for the threads that work. Without a watcher, the work goes on in silence. */
    sigset_t all;
    sigset_t before;
    pthread_t watcher;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pthread_create(&watcher, NULL, watch, NULL) == 0) {
        pthread_detach(watcher);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}
