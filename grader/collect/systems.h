/* The course systems, and the layouts that people make by hand. */
#ifndef GRADER_COLLECT_SYSTEMS_H
#define GRADER_COLLECT_SYSTEMS_H

#include "grader/collect/person.h"

/* NULL for SYSTEM_DETECT. */
const char *system_name(course_system system);
/* SYSTEM_DETECT for NULL, or for a name that no system has. */
course_system system_named(const char *name);

/* For people. NULL where the names are typed by hand. */
const char *system_title(course_system system);

/* The `order` of a collected file, from a path that may begin with a wrapper; 0 if it tells none.
 */
uint64_t order_in_path(course_system system, const char *path);

static inline bool is_named_by_hand(course_system system) {
    return system_title(system) == NULL;
}

#endif
