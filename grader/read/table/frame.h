/* The parts of a table whose states run down: its header, its body, and what each column is for. */
#ifndef GRADER_READ_TABLE_FRAME_H
#define GRADER_READ_TABLE_FRAME_H

#include "grader/read/table/flags.h"
#include "grader/read/table/heading.h"
#include "grader/read/table/name_pool.h"

typedef enum {
    COLUMN_UNHEADED,
    COLUMN_LABELS,
    COLUMN_MOVES,
    /* A Mealy machine's outputs for one symbol. */
    COLUMN_MOVE_OUTPUTS,
    COLUMN_STATE_OUTPUTS,
    COLUMN_MARKS,
    COLUMN_START_FLAGS,
    COLUMN_FINAL_FLAGS,
    /* Headed "start" or "final", with the names of those states under it. */
    COLUMN_START_LIST,
    COLUMN_FINAL_LIST,
    COLUMN_ALIASES,
    COLUMN_ROW_NUMBERS,
    COLUMN_IGNORED,
} column_role;

typedef struct {
    column_role role;
    /* The word that gave the role, and the symbol. Either's text may be NULL. */
    cell word;
    cell symbol;
    /* It holds moves, on a symbol of the problem's alphabet. */
    bool is_expected;
    /* For moves: the draft's heading, and the column of their outputs or FSM_NONE. */
    uint32_t heading;
    uint32_t output_column;
    flag_style style;
} table_column;

typedef struct {
    table_draft *table;
    uint32_t label_column;
    name_pool labels;
    grid header;
    grid body;
    uint32_t width;
    table_column *columns;
} table_frame;

/* Parts the grid into titles, the header and the body. */
outcome find_header(table_frame *parts, const grid *cells);

/* Gives each column its role, and the draft its headings. */
outcome read_columns(table_frame *parts);
/* Whether the headings are the alphabet, or else the cells are the states. */
bool is_plausible(table_frame *parts);

#endif
