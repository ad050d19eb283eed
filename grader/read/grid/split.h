/* Text to rows of cells: one splitter for each dialect, and the builder that they all fill. */
#ifndef GRADER_READ_GRID_SPLIT_H
#define GRADER_READ_GRID_SPLIT_H

#include "grader/read/grid/cells.h"

/* Starts from `(grid_builder){.cx = cx}`. */
typedef struct {
    context *cx;
    grid made;
    size_t row_capacity;
    /* Of the last cell kept, since LaTeX may have several rows on one line. */
    place last;
    /* Emphasis from this one on is in the row being filled, and knows only its column. */
    size_t placed_emphasis;
    /* Empty cells at a row's end were typed, and are no padding. */
    bool counts_blanks;
    /* The row being filled. */
    cell *cells;
    uint32_t cell_count;
    size_t cell_capacity;
} grid_builder;

/* Copies and trims the text. */
outcome grid_add_cell(grid_builder *builder, bytes content, uint32_t line);
/* Ends the row as it is, but leaves out its empty last cells, and a row with nothing else. */
outcome grid_end_row(grid_builder *builder);
/* First joins what an unquoted set was split into, and drops a comment at the end. */
outcome grid_end_split_row(grid_builder *builder);
/* Records the emphasis of the cell that is added next, if it has any. */
outcome grid_emphasise(grid_builder *builder, uint32_t look);
/* Sets text aside for the account. */
outcome grid_skip(grid_builder *builder, text_role role, bytes content, place at);
/* Ends the row by setting all of it aside as a comment. */
outcome grid_skip_row(grid_builder *builder);
/* If the line is a comment, a rule or blank, notes it as need be and sets `skipped`. */
outcome grid_skip_line(grid_builder *builder, bytes content, uint32_t line, bool *skipped);
/* Refuses an empty grid, and splits one that is all in its first column. */
outcome grid_finish(context *cx, grid *cells);

bool is_comment_line(bytes line);
/* Where "// remark", or perhaps "# remark", starts in the text; else its length. */
size_t comment_start(bytes content, bool hash_counts);
/* -----, +---+---+, |:-:|---| or a code fence. */
bool is_rule_line(bytes line);

typedef enum { DIALECT_CSV, DIALECT_PIPED, DIALECT_ALIGNED, DIALECT_LATEX } dialect_kind;

typedef struct {
    dialect_kind kind;
    /* For CSV. */
    char separator;
    /* The first line is Excel's "sep=;". */
    bool declared;
} dialect;

dialect dialect_of(bytes decoded);

/* The length of the | or │ that starts the slice, or 0. */
size_t bar_length(bytes rest);

/* Whether a bar opens each row. If not, one that does follows an empty cell. */
bool has_left_border(bytes rest);

outcome split_csv(grid_builder *builder, bytes decoded, dialect written);
/* Markdown, and tables drawn with bars. */
outcome split_piped(grid_builder *builder, bytes decoded);
outcome split_aligned(grid_builder *builder, bytes decoded);
outcome split_latex(grid_builder *builder, bytes decoded);

#endif
