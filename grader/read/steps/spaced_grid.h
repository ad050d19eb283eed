/*
 * Splits text that is lined up with spaces by where its words stand. A triangle is mostly blank and
 * has no full row, so the columns are found from all of its lines together.
 */
#ifndef GRADER_READ_STEPS_SPACED_GRID_H
#define GRADER_READ_STEPS_SPACED_GRID_H

#include "grader/read/steps/given_states.h"

/*
 * Splits `cells` anew if only spaces set them off in `content`. Where the words do not line up, the
 * cells stay in their order, and a note says that this was assumed.
 */
outcome place_spaced_cells(context *cx, const given_states *states, bytes content, note_list *notes,
                           grid *cells);

#endif
