#include "grader/batch/conclude.h"

#include <poll.h>
#include <unistd.h>

static bool output_is_closed(void) {
    struct pollfd output = {.fd = STDOUT_FILENO, .events = POLLOUT};
    return poll(&output, 1, 0) > 0 && (output.revents & (POLLERR | POLLHUP)) != 0;
}

outcome conclude(context *cx, store *open, text *report) {
    const char *finished = NULL;
    TRY(text_finish(report, &finished));
    if (output_is_closed()) {
        return FAIL(cx, "write-failed", "standard output is a closed pipe; nothing was changed");
    }
    TRY(store_commit(cx, open));
    store_close(open);
    if (text_flush(report, stdout) != OUTCOME_OK || fflush(stdout) != 0) {
        return FAIL(cx, "write-failed",
                    "the grades are stored in %s, but the summary could not be written",
                    open->path);
    }
    return OUTCOME_OK;
}

outcome change_and_conclude(context *cx, const char *path, database_change *change,
                            const void *argument) {
    store open;
    text report = text_start(cx);
    outcome ended = store_open_writing(cx, path != NULL ? path : DEFAULT_DATABASE, &open);
    if (ended == OUTCOME_OK) {
        ended = change(&report, &open, argument);
    }
    if (ended == OUTCOME_OK) {
        ended = conclude(cx, &open, &report);
    }
    store_close(&open);
    return ended;
}
