/* What the two halves of reading a typed PDA share: its moves, and what is declared about it. */
#ifndef GRADER_READ_GRAMMAR_MOVE_READER_H
#define GRADER_READ_GRAMMAR_MOVE_READER_H

#include "grader/read/grammar/pda.h"
#include "grader/read/names/marks.h"

typedef struct {
    bytes name;
    state_marks marks;
    place at;
    /* The declaration, if it may be a legend instead, as "q0: pushes" is; and its first name. */
    bytes legend;
    bytes first_name;
} declared_state;

typedef struct {
    context *cx;
    account *book;
    note_list *notes;
    pda_draft draft;
    bool has_final;
    /* They are looked up once the moves have named the states. */
    struct {
        declared_state *items;
        size_t count;
        size_t capacity;
    } declared;
} move_reader;

/* A state's name, perhaps with marks. */
outcome read_pda_state(move_reader *reader, bytes written, place at, fsm_state *state);

/* Takes "start: p" and the like off the line, and leaves the rest. */
outcome take_pda_declarations(move_reader *reader, bytes *line, place at);

/* After the last line: reads skipped sentences such as "f is final", and marks the states. */
outcome settle_pda_declarations(move_reader *reader);

/* Where none is marked, the start is q_start or else the first state, and q_accept is final. */
outcome assume_pda_ends(move_reader *reader, fsm_pda_acceptance asked);

#endif
