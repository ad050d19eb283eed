/*
 * The terminal's last line, on which progress is shown and then wiped. Nothing is ever written
 * unless standard error is a terminal. Any thread may call these.
 */
#ifndef GRADER_SUPPORT_STATUS_LINE_H
#define GRADER_SUPPORT_STATUS_LINE_H

#include <stdbool.h>
#include <stdio.h>

bool status_line_is_wanted(void);
/* On a clock that never goes back. */
double status_line_seconds(void);
void status_line_show(const char *line);
/* Comes before anything else uses the terminal. Standard input or output ends the watch. */
void status_line_make_way(const FILE *stream);

/* From now on, work that has shown nothing for a second shows that it goes on, and for how long. */
void status_line_watch(void);

#endif
