/* The sweep of a grammar or a PDA: which skipped text could be a rule or a move? */
#ifndef GRADER_READ_GRAMMAR_UNREAD_H
#define GRADER_READ_GRAMMAR_UNREAD_H

#include "grader/read/account/account.h"
#include "grader/read/reading.h"

/*
 * Such text is an assumption. A line that is little else, and no comment, is also a conflict: one
 * more rule or move can make a right answer wrong.
 */
outcome sweep_unread(account *book, reading *result);

#endif
