/*
 * A step answer while it is being read. Working is written more freely than a table, so its readers
 * go by pieces: words and bracketed groups, each with what came before it and the states it names.
 *
 * The text never changes. Readers arrange and filter views of it, and claim what they understand;
 * worksheet_close() reports the rest. A lookup cannot fail by itself: if memory or the limit on
 * words runs out it finds nothing, and worksheet_close() says why.
 */
#ifndef GRADER_READ_STEPS_WORKSHEET_H
#define GRADER_READ_STEPS_WORKSHEET_H

#include "grader/read/account/account.h"
#include "grader/read/grid/grid.h"
#include "grader/read/steps/given_states.h"
#include "grader/read/steps/step_answer.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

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
    GAP_AND = 1 << 6,
};

typedef struct {
    /* In the sheet's text. A group keeps its brackets, and a call such as E(q) is one word. */
    bytes span;
    /* The same as a string. */
    const char *text;
    place at;
    /* Of its cell, in the view. */
    uint32_t column;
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
    context *cx;
    const given_states *states;
    name_reader names;
    note_list *notes;
    /* The grid without its typesetting. Its cells point into the account's text. */
    grid plain;
    account book;
    /* Where the text repeats the question, or empty. */
    bytes question;

    /* The view, and after worksheet_cut() the pieces of each of its rows: as cut, and as left. */
    grid cells;
    piece_row *all_rows;
    piece_row *rows;
    /* = and ≠ are pieces, and no gaps. */
    bool keeps_relations;
    /* A further separator, or NUL. */
    char extra_gap;
    uint64_t piece_count;

    /* The rows that look like steps but were refused, and the first one's refusal. */
    uint32_t faulty_rows;
    trouble first_fault;
    /* A reader saw that the refusal is no fault of the cell that it names. */
    bool has_other_layout;
} worksheet;

outcome worksheet_open(context *cx, const given_states *states, step_answer answer,
                       const grid *cells, worksheet *sheet);
/* The same from the answer's bytes. */
outcome worksheet_read(context *cx, const given_states *states, step_answer answer,
                       worksheet *sheet);

/*
 * Ends a reading that came to `done`, and notes all unclaimed text that could matter. If nothing or
 * little fitted the layout, refuses the answer as `unknown-layout` and shows `model`.
 */
outcome worksheet_close(worksheet *sheet, outcome done, const char *model);

/* A remark in brackets after a name is not claimed with it. */
void claim_piece(worksheet *sheet, const piece *part, text_role role);
/* Claims, as labels, the cells that name one state each. */
void claim_states_in(worksheet *sheet, const grid_row *labels);
/* Leaves alone what is claimed as ROLE_LEGEND: labels, and working on the way to a step. */
void claim_pieces(worksheet *sheet, piece_row row, text_role role);
/* Whether the piece is a word that is neither in the vocabulary, nor states, nor input. */
bool is_unknown_word(worksheet *sheet, const piece *part);
bool has_unknown_word(worksheet *sheet, piece_row row);

/* Whether a row that could not be read is a faulty step, and no title or sentence. */
bool looks_like_a_step(piece_row row, bool answer_has_begun);
/* Keeps the refusal of a row for the close, so that the other rows can show the layout. */
void count_fault(worksheet *sheet);
/* Goes on after a row that came to `done`. If refused, it is either skipped or kept as a fault. */
outcome after_row(worksheet *sheet, outcome done, piece_row row, bool answer_has_begun);

/* Cutting, in pieces.c and remarks.c. */

outcome worksheet_cut(worksheet *sheet);
/* Then takes out list numbers and closing remarks, and makes a gap of U, "and" or "is" between
 * sets. */
void drop_remarks(worksheet *sheet);

/* All of a span of the sheet's text as one piece. */
piece piece_of(worksheet *sheet, bytes span, place at);
piece piece_of_cell(worksheet *sheet, const grid_row *row, uint32_t column);
piece_row pieces_of(worksheet *sheet, const piece *whole);
/* The pieces between a group's brackets, or a call's; none if it is neither. */
piece_row pieces_within(worksheet *sheet, const piece *outer);
/* The groups in a group that holds nothing else, as {{a,b},{c}} does; else the group itself. */
piece_row groups_in(worksheet *sheet, piece *group);
/* Claims the pieces as read, and gives all that they name. Refuses the first that names nothing. */
outcome take_states(worksheet *sheet, piece_row pieces, fsm_state_set *set);
/* Refuses a piece that should have named states. */
outcome refuse_piece(worksheet *sheet, const piece *unknown);

/* Whether the text is a word over the alphabet, or ε. `word` may be NULL. */
bool spells_word(worksheet *sheet, const char *written, fsm_names alphabet, fsm_word *word);
bool is_input(worksheet *sheet, const piece *part);
bool is_plain_word(bytes written);
uint32_t pieces_naming_states(piece_row row);
/* Whether the text holds `lower_case`, in either case. */
bool text_mentions(const char *written, const char *lower_case);
/* The same of any piece that is not a state's name. */
bool row_mentions(piece_row row, const char *lower_case);

static inline piece_row pieces_between(piece_row row, uint32_t begin, uint32_t end) {
    return (piece_row){end - begin, row.items + begin};
}

static inline text_role role_at(const worksheet *sheet, const char *at) {
    return (text_role)sheet->book.roles[at - sheet->book.source.data];
}

static inline bool is_in_question(const worksheet *sheet, const char *at) {
    return at >= sheet->question.data && at < sheet->question.data + sheet->question.length;
}

static inline bool names_one_state(const piece *part) {
    return part->names_states && part->states.count == 1;
}

/* FSM_NO_STATE if it names none or several. */
static inline fsm_state state_of(piece part) {
    return names_one_state(&part) ? part.states.states[0] : FSM_NO_STATE;
}

/* Whether there is such a piece, and it comes after one of these gaps. */
static inline bool follows(piece_row row, uint32_t i, unsigned gaps) {
    return i < row.count && (row.items[i].gap & gaps) != 0;
}

/* Whether there is such a piece, and it has one of these meanings and is no state. */
static inline bool means(piece_row row, uint32_t i, meaning_list meant) {
    return i < row.count && !names_one_state(&row.items[i]) && spells_any(row.items[i].span, meant);
}

/* "on", "in" or "with", which the vocabulary knows as headings too. */
static inline bool is_linking_word(piece_row row, uint32_t i) {
    return means(row, i, ANY_OF(MEANS_LINK));
}

#endif
