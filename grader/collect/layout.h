/* Tells from the names which system a download comes from, and what folders wrap it. */
#ifndef GRADER_COLLECT_LAYOUT_H
#define GRADER_COLLECT_LAYOUT_H

#include "grader/collect/acquaintances.h"
#include "grader/collect/attribution.h"
#include "grader/collect/tree.h"

typedef struct {
    course_system system;
    /* The folders around the whole download, with their last slash; often empty. */
    bytes wrapper;
} layout;

/* `given` may be SYSTEM_DETECT. */
layout layout_detect(const file_tree *tree, const path_clues *clues, const acquaintances *known,
                     course_system given);

#endif
