/* A drawing whose edges are the moves of a pushdown automaton. */
#ifndef GRADER_READ_DRAWING_PUSHDOWN_H
#define GRADER_READ_DRAWING_PUSHDOWN_H

#include "grader/read/drawing/drawing.h"
#include "grader/read/grammar/pda.h"

/* Starts the draft. */
outcome draft_drawn_states(context *cx, const drawn_machine *drawn, pda_draft *draft);
/* The edge gives the move its states and its place. */
outcome draft_drawn_move(context *cx, const drawn_machine *drawn, const drawn_edge *edge,
                         drafted_move move, pda_draft *draft);

/*
 * Whether the label begins like "a, Z → AZ". As a Mealy machine may have "a, b / 0", another sign
 * than an arrow counts only where a PDA is asked for.
 */
bool is_pda_label(const char *label, const read_hints *hints);
/* Each line of each label is such a move. Sets all of `result` but its notes, which it adds to. */
outcome read_labelled_pda(context *cx, drawn_machine *drawn, const read_hints *hints,
                          reading *result);

#endif
