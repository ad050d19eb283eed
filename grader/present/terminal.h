/* Colour and aligned tables for a terminal. */
#ifndef GRADER_PRESENT_TERMINAL_H
#define GRADER_PRESENT_TERMINAL_H

#include "grader/support/notes.h"
#include "grader/support/text.h"

typedef enum { INK_PLAIN, INK_BOLD, INK_DIM, INK_GOOD, INK_BAD, INK_WARNING } ink;
typedef enum { COLOUR_OFF, COLOUR_ON } colour_mode;

/* On for a terminal, unless NO_COLOR is set or TERM is dumb. */
colour_mode colour_for(FILE *stream);
/* COLUMNS if that is set, else the terminal's own width; 0 for a file or a pipe. */
size_t width_of(FILE *stream);

/* Escapes the string and adds it in that ink. */
void terminal_add(text *out, colour_mode colour, ink pen, const char *string);
/* A line for each note: the indent, the place and the message. */
void terminal_add_notes(text *out, const char *indent, const note_list *notes);

/* A rectangle of strings, row by row; the first row is the heading. NULL is an empty cell. */
typedef struct {
    size_t row_count;
    size_t column_count;
    const char **cells;
    /* One for each cell, or NULL. */
    const ink *inks;
} sheet;

outcome sheet_init(context *cx, size_t row_count, size_t column_count, sheet *table);

static inline const char **sheet_cell(const sheet *table, size_t row, size_t column) {
    return &table->cells[row * table->column_count + column];
}

static inline const char *sheet_text(const sheet *table, size_t row, size_t column) {
    const char *content = *sheet_cell(table, row, column);
    return content == NULL ? "" : content;
}

void sheet_add_aligned(text *out, colour_mode colour, const sheet *table);
/*
 * The same within `width` columns, where 0 is no limit. The columns that do not fit beside the
 * first ones go under each row, with their headings, wrapped between words.
 */
void sheet_add_fitted(text *out, colour_mode colour, size_t width, const sheet *table);
void sheet_add_csv(text *out, const sheet *table);

#endif
