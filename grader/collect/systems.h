/* The course systems, and the layouts that people make by hand. */
#ifndef GRADER_COLLECT_SYSTEMS_H
#define GRADER_COLLECT_SYSTEMS_H

#include "grader/collect/systems/naming.h"

/* Not for SYSTEM_DETECT. */
const system_naming *naming_of(course_system system);
/* NULL for SYSTEM_DETECT. */
const char *system_name(course_system system);
/* SYSTEM_DETECT for NULL, or for a name that no system has. */
course_system system_named(const char *name);

static inline bool is_named_by_hand(course_system system) {
    return naming_of(system)->title == NULL;
}

#endif
