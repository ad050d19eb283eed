/* The parts of the step readers that have a file of their own. Each claims what it reads. */
#ifndef GRADER_READ_STEPS_LAYOUTS_H
#define GRADER_READ_STEPS_LAYOUTS_H

#include "grader/read/steps/closures.h"
#include "grader/read/steps/pairs.h"
#include "grader/read/steps/path.h"
#include "grader/read/steps/rounds.h"
#include "grader/read/steps/worksheet.h"
#include "grader/support/text.h"

/* These arrange the view of the cells, before they are cut into pieces. */

/* A table's headings are on one of its first rows, under any titles. */
enum { LAST_HEADING_ROW = 8 };

typedef enum { TO_FRONT, TO_BACK } column_end;

/* Moves the column whose heading begins with such a word, unless that is a state. */
outcome move_headed_column(worksheet *sheet, meaning_list heading, column_end end);

/* Does that, drops columns of notes and those with an unknown heading and no state, and cuts. */
outcome cut_headed_columns(worksheet *sheet, meaning_list heading, column_end end);

/* Rows become columns. A grid too large to be a table of states gives no rows. */
outcome grid_turned(context *cx, grid cells, grid *turned);

/*
 * Opens a table that is mostly blank. If only spaces set its cells off, they are placed by where
 * they stand; where they do not line up, they stay in order and `misaligned` is the first row.
 */
outcome open_sparse_table(context *cx, const given_states *states, step_answer answer,
                          const grid *cells, worksheet *sheet, place *misaligned);
outcome note_misaligned(worksheet *sheet, place misaligned);

/* A row and a column for each state, with yes or no in between. */
outcome read_closure_matrix(worksheet *sheet, written_closure *closures, bool *found);

/* The number of a round's label such as "P0", "Π₁", "k = 1" or "0-equivalence"; else FSM_NONE. */
uint32_t round_number(bytes label);
/* Each state's class, round by round, down or across. Gives no rounds for another layout. */
outcome read_class_table(worksheet *sheet, written_rounds *rounds);
/* Where each round's blocks stand under its label, turns them into a row for each round. */
outcome turn_columns_of_blocks(worksheet *sheet);

/* Makes a piece for each step of (p,q,r), p-q-r, p - q - r, and δ(p,ab) = δ(q,b) = r. */
outcome open_chains(worksheet *sheet, fsm_word word);
/* Drops the rows and columns of a trace that hold symbols, step numbers, outputs or headings. */
outcome drop_other_columns(worksheet *sheet, fsm_word word);
/* Whether the piece could be a step's number, some input or an output. */
bool is_beside_states(worksheet *sheet, const piece *part);

/* What a line of a trace shows, besides where its step ends. */
enum {
    SHOWS_SOURCE = 1 << 0,
    SHOWS_SYMBOL = 1 << 1,
    /* Several symbols, as δ(q,ab) does. */
    SHOWS_PREFIX = 1 << 2,
    SHOWS_ARROW = 1 << 3,
    SHOWS_EPSILON = 1 << 4,
    SHOWS_EQUALS = 1 << 5,
    SHOWS_WORDS = 1 << 6,
    /* Some input, or a number as in "2:" or "S2 =". */
    SHOWS_POSITION = 1 << 7,
};

/* `states` are the pieces of `written` that may be steps. There is at least one. */
unsigned shape_of_line(worksheet *sheet, piece_row written, piece_row states);
bool shapes_differ(unsigned one, unsigned other);
/* Whether such a line reads input, and so cannot be the start. */
bool is_a_move(const worksheet *sheet, unsigned shape);
/* Takes off words that follow the steps and name no new state. `reached` is the step before. */
void drop_closing_words(worksheet *sheet, piece_row *row, fsm_state_set reached);
bool closes_sentence(const piece *part);
bool names_only(piece_row row, fsm_state_set states);
bool lies_within(fsm_state_set part, fsm_state_set whole);

/* Whether the move to `target`, the step with this index, can start from `source`. */
bool starts_from(const worksheet *sheet, const written_path *path, uint32_t step,
                 fsm_state_set source, fsm_state_set target);
/* Notes a source or some input that does not fit the steps. `wrong_source` is one already found. */
outcome check_moves(worksheet *sheet, fsm_word word, const written_path *path, place wrong_source);
/* Looks after slashes, after a word such as "output", and in rows and columns of their own. */
outcome read_outputs(worksheet *sheet, fsm_word word, written_path *path);
/* Takes "output 1" and "λ(q,a) = 1" out of the rows, since 1 may be a state too. */
void drop_output_clauses(worksheet *sheet);
/* Once the sheet is cut. Leaves `verdict` alone if the answer gives none. */
void read_verdict(const worksheet *sheet, written_verdict *verdict);

/* An unexplained list has pairs, but nothing says what of. It may yet be a small table. */
typedef enum { LIST_ABSENT, LIST_UNEXPLAINED, LIST_READ } list_finding;

/* The marked pairs, the equivalent ones, or all. Fills `pairs` only for LIST_READ. */
outcome read_pair_list(worksheet *sheet, written_pairs *pairs, list_finding *finding);
/* A lower or upper triangle or a square, labelled on any side. */
outcome read_triangle(worksheet *sheet, written_pairs *pairs);

typedef struct {
    fsm_state state;
    /* Of the row in the view, or of the column's cell in a row. */
    uint32_t index;
    /* A row's cells other than its labels. */
    uint32_t begin;
    uint32_t end;
} frame_line;

/* The labels around a table of pairs. No state heads two rows, or two columns. */
typedef struct {
    uint32_t row_count;
    frame_line *rows;
    uint32_t column_count;
    /* From left to right. */
    frame_line *columns;
} pair_frame;

outcome find_frame(worksheet *sheet, pair_frame *found);

#endif
