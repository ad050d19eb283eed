/* Takes out of the rows of a step answer what stands around the working. */
#ifndef GRADER_READ_STEPS_REMARKS_H
#define GRADER_READ_STEPS_REMARKS_H

#include "grader/read/steps/pieces.h"

/*
 * Drops headings such as "Question 3", the numbers of a list and a remark at the end of a row, and
 * turns a word between sets, such as U or "is", into the gap that it stands for.
 */
outcome drop_remarks(worksheet *sheet);

#endif
