/* Says who each folder is: a person on the roster, a group of them, or a student met before. */
#ifndef GRADER_COLLECT_ROSTER_MERGE_H
#define GRADER_COLLECT_ROSTER_MERGE_H

#include "grader/collect/gathering.h"

/*
 * Gives the students what the roster knows of them, a group's files to its members, and adds those
 * who handed in nothing. An id beats a name, but never one that disagrees with it; and a name must
 * be one person's on both sides.
 */
outcome roster_merge(gathering *all, roster *listed);

/* A folder that was added by hand joins the course system's student of that name, login or email.
 */
outcome join_added_folders(gathering *all);

#endif
