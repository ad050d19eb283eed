/* Rewrites traces that are written as one expression into a piece for each step. */
#ifndef GRADER_READ_STEPS_PATH_CHAINS_H
#define GRADER_READ_STEPS_PATH_CHAINS_H

#include "grader/read/steps/pieces.h"

/* (p,q,r), p-q-r, p - q - r, and δ(p,ab) = δ(q,b) = r. */
outcome open_chains(worksheet *sheet, fsm_word word);

#endif
