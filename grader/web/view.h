/*
 * Machines, grids and reading errors as JSON for the page. Each gives NULL if memory
 * ran out. What is too large for a page to show becomes null, which also bounds a reply's size.
 */
#ifndef GRADER_WEB_VIEW_H
#define GRADER_WEB_VIEW_H

#include "core/machine.h"
#include "grader/assess/result.h"
#include "grader/present/json.h"
#include "grader/read/grid/grid.h"
#include "grader/read/read.h"

json_t *machine_view(context *cx, const fsm_machine *machine);
/*
 * The page's Reading: the machine, grammar or PDA, where its file places the states, and the notes.
 * A grammar or a PDA comes with what it does with the counterexample, unless that is NULL.
 */
json_t *reading_view(context *cx, const reading *understood, const witness *counterexample);
json_t *grid_view(context *cx, const grid *cells);
/* Like a note, and without the file. */
json_t *fault_view(context *cx, const trouble *fault);

#endif
