/* A repair in words. */
#ifndef GRADER_ASSESS_FEEDBACK_REPAIR_NOTES_H
#define GRADER_ASSESS_FEEDBACK_REPAIR_NOTES_H

#include "grader/assess/credit/repair.h"

#define REPAIR_NOTE "repair"

/* The edits, at the level `repair`. For an expression also their places, as hints. */
outcome add_repair_notes(context *cx, const wrong_answer *wrong, const answer_repair *repair,
                         note_list *notes);

#endif
