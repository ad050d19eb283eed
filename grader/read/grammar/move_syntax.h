/* A pushdown automaton's moves as they are typed: in a table, as equations, or as edges. */
#ifndef GRADER_READ_GRAMMAR_MOVE_SYNTAX_H
#define GRADER_READ_GRAMMAR_MOVE_SYNTAX_H

#include "grader/support/context.h"

typedef enum { PART_FROM, PART_READ, PART_POP, PART_TO, PART_PUSH, MOVE_PARTS } move_part;

enum { MOST_COLUMNS = 16 };

typedef struct {
    /* A space stands for any run of spaces. */
    char separator;
    size_t width;
    /* For each part, its column. */
    size_t columns[MOVE_PARTS];
    /* The last two parts share a column, as in "(p, AZ), (r, ε)". */
    bool has_results;
} move_header;

typedef struct {
    size_t count;
    bytes cells[MOST_COLUMNS];
} move_row;

/* Brackets mean nothing here, since they are often symbols. Cells past the last are part of it. */
move_row split_move_row(bytes line, char separator);

/* Whether the line heads a table with all five parts, in any order. */
bool read_move_header(bytes line, move_header *header);

/*
 * Reads the left of "δ(q,a,Z) = {(p,AZ), (r,ε)}" into the first three parts, and leaves the
 * results; likewise "(p,AZ) ∈ δ(q,a,Z)". Unless `lenient`, the three must be in brackets.
 */
bool read_equation(bytes line, bool lenient, bytes parts[MOVE_PARTS], bytes *results);
/* Takes the next result into the last two parts. What is left afterwards was not understood. */
bool next_result(bytes *results, bytes parts[MOVE_PARTS]);
/* Takes off the words after the last result, and returns them. */
bytes take_remark(bytes *results);
/* Takes the first of the equations that share a line, or else the whole line. */
bytes next_equation(bytes *line);
/* "((q,a,Z),(p,AZ))" or "(q,a,Z,p,AZ)", a member of the transition relation. */
bool read_tuple_move(bytes line, bytes parts[MOVE_PARTS]);

/*
 * Takes "a, Z → AZ" off an edge's labels, into the parts that are not states. If `lenient`, it may
 * be "a,Z/AZ", as a Mealy machine's could be.
 */
bool next_label(bytes *labels, bool lenient, bytes parts[MOVE_PARTS]);
/* Whether the line has labels and nothing else. */
bool is_labels(bytes line, bool lenient);
/* Reads the states of "p -> q : a,Z/AZ" or "p --a,Z/AZ--> q", if it leaves only labels, or nothing.
 */
bool read_edge(bytes line, bool lenient, bytes parts[MOVE_PARTS], bytes *labels);

#endif
