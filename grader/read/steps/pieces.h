/*
 * Cuts the rows of a step answer into pieces: words and bracketed groups, each with what came
 * before it and the states it names. Working is written more freely than a table, so its readers
 * go by pieces, and it does not matter which separator the grid was split at.
 */
#ifndef GRADER_READ_STEPS_PIECES_H
#define GRADER_READ_STEPS_PIECES_H

#include "grader/read/steps/given_states.h"

/* What may stand between two pieces, besides spaces and commas. */
enum {
    GAP_CELL = 1 << 0,
    /* | or ; */
    GAP_BAR = 1 << 1,
    /* = or : */
    GAP_EQUALS = 1 << 2,
    /* Also one with a label, as in -a-> */
    GAP_ARROW = 1 << 3,
    GAP_UNION = 1 << 4,
    /* The arrow is labelled ε. */
    GAP_EPSILON = 1 << 5,
};

typedef struct {
    /* A group keeps its brackets, and a call such as E(q) is one word. */
    cell written;
    /* Of the cell that it came from, in its row. */
    uint32_t cell_index;
    unsigned gap;
    bool is_group;
    /* Whether it is a state's name, letter for letter. */
    bool is_exact;
    /* Whether it means a set of states, which may be empty. */
    bool names_states;
    fsm_state_set states;
} piece;

typedef struct {
    uint32_t count;
    piece *items;
} piece_row;

typedef struct {
    name_reader names;
    grid cells;
    /* One for each row of `cells`. */
    piece_row *rows;
    note_list *notes;
    uint64_t piece_count;
    bool has_passed_over;
} worksheet;

/* The grid of a step answer, without its typesetting. */
outcome read_working(context *cx, bytes content, note_list *notes, grid *cells);

outcome worksheet_make(context *cx, const given_states *states, grid cells, note_list *notes,
                       worksheet *sheet);
/* The same, without columns of remarks and the remarks of each row. */
outcome worksheet_tidy(context *cx, const given_states *states, grid cells, note_list *notes,
                       worksheet *sheet);

/* The pieces of a text that stands in the row's cell `cell_index`. */
outcome pieces_of(worksheet *sheet, const cell *source, uint32_t cell_index, piece_row *found);
/* The pieces between a group's brackets, or a call's; none if it is neither. */
outcome pieces_within(worksheet *sheet, const piece *outer, piece_row *inner);
/* All that the pieces name. Refuses the first that names no states. */
outcome pieces_union(worksheet *sheet, piece_row pieces, fsm_state_set *set);
/* Refuses a piece that should have named states. */
outcome refuse_piece(worksheet *sheet, const piece *unknown);

static inline piece_row pieces_between(piece_row row, uint32_t begin, uint32_t end) {
    return (piece_row){end - begin, row.items + begin};
}

static inline bool names_one_state(const piece *part) {
    return part->names_states && part->states.count == 1;
}

uint32_t pieces_naming_states(piece_row row);
/* Whether a piece that is not a state's name holds `lower_case`, in either case. */
bool row_mentions(piece_row row, const char *lower_case);

/*
 * Decides on a row that could not be read, with the refusal still in the context. A title or a
 * heading before the answer is passed over, and so is a sentence anywhere; else the refusal stands.
 */
outcome skip_unless_data(worksheet *sheet, piece_row row, bool answer_has_begun);
/* Says, once for an answer, that something which might have been part of it was not graded. */
outcome note_passed_over(worksheet *sheet, place at, const char *what);

#endif
