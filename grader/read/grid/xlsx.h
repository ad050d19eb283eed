/* An Excel workbook to a grid of cells. */
#ifndef GRADER_READ_GRID_XLSX_H
#define GRADER_READ_GRID_XLSX_H

#include "grader/read/grid/cells.h"

/*
 * Takes any zip, and refuses by name what is not a workbook. Gives the sheet named after `problem`,
 * which may be NULL, or else the first visible one with content, each cell as the sheet shows it
 * and at its own row and column. Empty rows are gone; comment lines are not.
 */
outcome read_xlsx(context *cx, bytes content, const char *problem, note_list *notes, grid *cells);

#endif
