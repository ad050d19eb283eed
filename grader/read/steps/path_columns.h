/*
 * Finds the rows and columns of a trace that hold something other than states: the word's symbols,
 * step numbers and outputs. Their content cannot tell, since states may be called 0 and 1 too.
 */
#ifndef GRADER_READ_STEPS_PATH_COLUMNS_H
#define GRADER_READ_STEPS_PATH_COLUMNS_H

#include "grader/read/steps/pieces.h"

/* Removes their pieces from the sheet, and with them any row of headings. */
outcome drop_other_columns(worksheet *sheet, fsm_word word);

#endif
