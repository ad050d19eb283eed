/*
 * A picture in a general drawing language, which does not know that it shows a machine. What its
 * nodes and arrows mean is settled here, alike for DOT and TikZ.
 */
#ifndef GRADER_READ_DRAWING_PICTURE_H
#define GRADER_READ_DRAWING_PICTURE_H

#include "grader/read/drawing/drawing.h"

/*
 * An arrow from a shapeless node marks the start, "a/0" on every edge makes a Mealy machine, and
 * "q/0" in every state a Moore machine. Lines of a label are set off by \n. Then drawing_read().
 */
outcome picture_read(context *cx, const drawn_machine *picture, const read_hints *hints,
                     reading *result);

/* Of the machines in a file the last is read, since the working comes before the result. */
outcome note_other_picture(context *cx, note_list *notes, uint32_t line);

#endif
