/* The lines of a typed grammar or pushdown automaton, without their markup and comments. */
#ifndef GRADER_READ_GRAMMAR_LINES_H
#define GRADER_READ_GRAMMAR_LINES_H

#include "grader/read/account/account.h"

typedef struct {
    /* Not blank. Subscripts are written S_0, however they were typed. */
    bytes text;
    uint32_t number;
    /* A comment that has the line above to itself, as a heading in Markdown does. */
    bytes heading;
} plain_line;

typedef struct {
    plain_line *items;
    size_t count;
    size_t capacity;
    /* Holds the comments. A reader adds each line that it does not use. */
    account book;
} plain_lines;

/* A sign such as # starts no comment inside a line if the alphabet has it. */
outcome split_plain_lines(context *cx, bytes decoded_text, fsm_names alphabet, plain_lines *lines);

/* One piece of text without LaTeX or Markdown, and with its subscripts written S_0. */
outcome plain_notation(context *cx, bytes written, bytes *plain);

/* A workbook's rows as lines of the same numbers, with tabs between the cells. */
outcome text_of_grid(context *cx, const grid *cells, bytes *joined);

/* Whether a heading or a label announces examples, as "Test cases:" does. */
bool announces_examples(bytes heading);

/* "key: value" or "key = value". */
typedef struct {
    bytes key;
    bytes value;
} declaration;

/* Takes one off a line that may hold several, as "Q = {p, q}, F = {q}" does. */
bool next_declaration(bytes *line, declaration *declared);

/* Takes "X is Y" or "X are Y" off a sentence. Either side may be the key, so it gives both ways. */
bool next_statement(bytes *line, declaration sides[2]);

/* The items of "{a, b}", "a, b" or "a b", sorted as an alphabet is. ε and ∅ are none. */
outcome listed_names(context *cx, bytes list, fsm_names *names);

/* The parts of "(V, Σ, R, S)", if it is a tuple of at most `most`; else 0. */
size_t tuple_parts(bytes value, bytes *parts, size_t most);

#endif
