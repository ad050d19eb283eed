/*
 * Settles what the marks of a table of pairs mean where its text leaves that open. The pairs that
 * differ at once, such as a final and another state, show which value is the mark.
 */
#ifndef GRADER_ASSESS_TASKS_TWO_VALUES_H
#define GRADER_ASSESS_TASKS_TWO_VALUES_H

#include "grader/assess/tasks/refinement.h"
#include "grader/read/steps/pairs.h"

/* Notes the reading as an assumption, or refuses the table if two readings fit. */
outcome settled_triangle(context *cx, const refinement *key, written_pairs pairs, note_list *notes,
                         triangle *table);

#endif
