/* The two stages of reading a description: its syntax, and then what needs the alphabet. */
#ifndef GRADER_READ_DESCRIPTION_PARSER_H
#define GRADER_READ_DESCRIPTION_PARSER_H

#include "grader/read/description/description.h"

/* This bounds the depth of every walk of the tree. */
enum { MOST_CLAUSES = 600 };

typedef struct {
    clause *clauses;
    /* For each clause, its expression or symbol as written, or an empty slice. */
    bytes *operands;
} description_syntax;

/* Sets the clauses and the root of `stated`, but no pattern or symbol. */
outcome parse_description(context *cx, description *stated, note_list *notes,
                          description_syntax *syntax);

#endif
