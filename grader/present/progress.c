#include "grader/present/progress.h"

#include "grader/support/status_line.h"

#define QUIET_SECONDS 0.25
#define SECONDS_BETWEEN_DRAWS 0.1

progress_bar progress_start(size_t total) {
    return (progress_bar){.label = "Grading",
                          .total = total,
                          .is_wanted = total > 0 && status_line_is_wanted(),
                          .next_draw = status_line_seconds() + QUIET_SECONDS};
}

void progress_update(progress_bar *bar, size_t done) {
    static const char full[] = "##############################";
    if (!bar->is_wanted || status_line_seconds() < bar->next_draw) {
        return;
    }
    const size_t width = sizeof full - 1;
    char line[128];
    (void)snprintf(line, sizeof line, "%s [%-*.*s] %zu of %zu", bar->label, (int)width,
                   (int)(done * width / bar->total), full, done, bar->total);
    status_line_show(line);
    bar->next_draw = status_line_seconds() + SECONDS_BETWEEN_DRAWS;
}

void progress_end(const progress_bar *bar) {
    if (bar->is_wanted) {
        status_line_show("");
    }
}
