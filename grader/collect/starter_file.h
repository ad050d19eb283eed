/*
 * Files that a student was given and did not touch. The program is not told which they are, so it
 * goes by a blank form, and by the same bytes under the same name in other students' folders.
 */
#ifndef GRADER_COLLECT_STARTER_FILE_H
#define GRADER_COLLECT_STARTER_FILE_H

#include "grader/collect/gathering.h"

/* Sets `starter` in the candidates. It reads only files of a name that has a rival somewhere. */
outcome find_starter_files(gathering *all);

#endif
