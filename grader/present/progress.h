/* A progress bar on standard error. It shows only on a terminal, and only once a run is slow. */
#ifndef GRADER_PRESENT_PROGRESS_H
#define GRADER_PRESENT_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    /* "Grading" unless the caller changes it. */
    const char *label;
    size_t total;
    bool is_wanted;
    double next_draw;
} progress_bar;

progress_bar progress_start(size_t total);
void progress_update(progress_bar *bar, size_t done);
/* Wipes the bar off its line. */
void progress_end(const progress_bar *bar);

#endif
