/* The search for a short repair of a grammar or a PDA, and how it is told. */
#ifndef GRADER_ASSESS_CONTEXT_FREE_REPAIR_H
#define GRADER_ASSESS_CONTEXT_FREE_REPAIR_H

#include "grader/assess/context_free/standard.h"
#include "grader/assess/credit/offer.h"

/* Adds a hint at the place of each edit, and the edit itself for the level `repair`. */
outcome find_device_repair(context *cx, const problem *question, const listed_comparison *found,
                           result *verdict, edit_bounds *edits);

#endif
