/* Picks the file that counts for each problem, going by names and attempts and never by score. */
#ifndef GRADER_COLLECT_CHOOSE_H
#define GRADER_COLLECT_CHOOSE_H

#include "grader/collect/gathering.h"

/* Fills the student's row, one file for each problem, and settles the files that are left over. */
outcome choose_files(gathering *all, uint32_t student, collected_file *row);

#endif
