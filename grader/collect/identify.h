/* Gives each file of a download to its student. One download may mix several layouts. */
#ifndef GRADER_COLLECT_IDENTIFY_H
#define GRADER_COLLECT_IDENTIFY_H

#include "grader/collect/gathering.h"

typedef enum {
    LAYOUTS_MIXED,
    /* The user named the layout. Folders that were added to a course system's still count. */
    LAYOUT_AS_GIVEN,
} layout_rule;

outcome identify_files(gathering *all, layout_rule rule);
outcome give_all_files_to(gathering *all, const char *key);

#endif
