/* Accounts for the text of a drawing that is no part of its machine. */
#ifndef GRADER_READ_DRAWING_REMARKS_H
#define GRADER_READ_DRAWING_REMARKS_H

#include "grader/read/drawing/drawing.h"

/* A remark such as "final: q2" is compared with the marks, and the rest goes to the sweep. */
outcome account_for_remarks(context *cx, const drawn_machine *drawn, note_list *notes);

#endif
