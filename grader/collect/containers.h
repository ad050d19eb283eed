/* Folders such as "late/" and "section A/", which hold students' folders and are nobody's own. */
#ifndef GRADER_COLLECT_CONTAINERS_H
#define GRADER_COLLECT_CONTAINERS_H

#include "grader/collect/gathering.h"

/* How deep they may lie in each other. */
enum { MOST_CONTAINERS = 2 };

/* Gives their paths below the wrapper, each with its last slash. */
outcome find_containers(gathering *all, fsm_interner *containers);

/* What follows the containers in a path below the wrapper. */
const char *past_containers(const fsm_interner *containers, const char *name);

#endif
