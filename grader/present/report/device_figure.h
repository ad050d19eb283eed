/* A grammar or a PDA as part of a page. */
#ifndef GRADER_PRESENT_REPORT_DEVICE_FIGURE_H
#define GRADER_PRESENT_REPORT_DEVICE_FIGURE_H

#include "core/grammar/language.h"
#include "grader/present/report/diagram_queue.h"
#include "grader/present/terminal.h"

/* Its rules or its moves. The table has no rows if they are too many to show. */
outcome device_sheet(context *cx, fsm_language device, sheet *table);

/* Then the word's derivation and parse tree, or its run. `word` and `diagrams` may be NULL. */
outcome device_figure_add(text *out, fsm_language device, const fsm_names *word,
                          diagram_queue *diagrams);

#endif
