/*
 * Settles what the marks of a table of pairs mean where its text leaves that open. The pairs that
 * differ at once, such as a final and another state, show which value is the mark.
 * Where every pair holds 0 or 1, or no or yes:
 *
 *   those pairs hold                                    the reading
 *   mostly 1, or mostly yes                             that value marks
 *   mostly no; or 0, and the others hold both digits    no or 0 marks
 *   0, and all other pairs hold 1                       rounds: every pair is marked
 *   both digits, each a word that tells its pair apart  words: every pair is marked
 *   anything else, or 0 could as well be such a word    refused
 */
#ifndef GRADER_ASSESS_TASKS_TWO_VALUES_H
#define GRADER_ASSESS_TASKS_TWO_VALUES_H

#include "grader/assess/tasks/refinement.h"
#include "grader/read/steps/pairs.h"

/* Notes the reading as an assumption, or refuses the table if two readings fit. */
outcome settled_triangle(context *cx, const refinement *key, written_pairs pairs, note_list *notes,
                         triangle *table);

#endif
