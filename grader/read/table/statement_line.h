/* Takes the moves off one line of statements. */
#ifndef GRADER_READ_TABLE_STATEMENT_LINE_H
#define GRADER_READ_TABLE_STATEMENT_LINE_H

#include "grader/support/context.h"

typedef struct {
    bytes source;
    bytes symbol;
    bytes target;
} statement;

typedef struct {
    bytes rest;
    /* The state, if the line names it once for all its moves. */
    bytes source;
} statement_line;

/* "Transitions from q0:" or "q0:". Only then is `source` set. */
bool heads_moves(bytes line, bytes *source);
/* Under such a heading, "a -> q1" is a move. `heading` is empty if there is none. */
statement_line statement_line_of(bytes written, bytes heading);
/* False if the rest of the line does not start with a move. */
bool take_statement(statement_line *whole, statement *found);

bool has_arrow(bytes part);

#endif
