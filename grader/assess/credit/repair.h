/* The least repair of an answer: which edits apply to it, the budget, and the edits in words. */
#ifndef GRADER_ASSESS_CREDIT_REPAIR_H
#define GRADER_ASSESS_CREDIT_REPAIR_H

#include "core/repair.h"
#include "grader/assess/wrong_answer.h"

/* An expression has no states to edit, so its minimal DFA stands in for it. */
outcome find_repair(context *cx, const wrong_answer *wrong, fsm_repair *repair);

/*
 * The least repair that earns credit: it may lead to a state that could not be reached, but not
 * edit one, or else spare rows would buy points. `least` is from find_repair().
 */
outcome find_credited_repair(context *cx, const wrong_answer *wrong, const fsm_repair *least,
                             fsm_repair *credited);

outcome is_right_from_another_start(context *cx, const wrong_answer *wrong, bool *right);

/* A note for each edit, at the level `repair`. */
outcome add_repair_notes(context *cx, const wrong_answer *wrong, const fsm_repair *repair,
                         note_list *notes);

#endif
