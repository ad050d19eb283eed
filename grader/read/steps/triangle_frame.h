/* Finds the labels around a table of pairs: which state each row and each column stands for. */
#ifndef GRADER_READ_STEPS_TRIANGLE_FRAME_H
#define GRADER_READ_STEPS_TRIANGLE_FRAME_H

#include "grader/read/steps/pieces.h"

typedef struct {
    fsm_state state;
    /* Of the row in the grid, or of the column's cell in a row. */
    uint32_t index;
} frame_line;

typedef struct {
    frame_line line;
    /* The row's cells other than its labels, as indices. */
    uint32_t begin;
    uint32_t end;
} frame_row;

/* No state heads two rows, or two columns. */
typedef struct {
    uint32_t row_count;
    frame_row *rows;
    uint32_t column_count;
    /* From left to right. */
    frame_line *columns;
} frame;

outcome find_frame(worksheet *sheet, frame *found);

#endif
