/* Names in a pushdown automaton that play no part in it, and so may have been misread. */
#ifndef GRADER_READ_GRAMMAR_PDA_DOUBTS_H
#define GRADER_READ_GRAMMAR_PDA_DOUBTS_H

#include "grader/read/reading.h"

/* Adds an assumption for the first of each kind. The alphabet is empty if it is unknown. */
outcome doubt_pda_names(context *cx, const reading *read, fsm_names alphabet, note_list *notes);

#endif
