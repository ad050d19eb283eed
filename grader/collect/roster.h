/* The class list: a course system's gradebook export, or a simple table of students. */
#ifndef GRADER_COLLECT_ROSTER_H
#define GRADER_COLLECT_ROSTER_H

#include "grader/collect/roster_frame.h"

typedef struct {
    roster_frame frame;
    uint32_t count;
    /* Without keys. */
    collected_student *people;
    /* These give indices into `people`. */
    person_index system_ids;
    alias_index aliases;
} roster;

outcome roster_read(context *cx, const char *path, roster *listed);

#endif
