/* One statement of a TikZ picture, from \node, \path or \draw to its semicolon. */
#ifndef GRADER_READ_TIKZ_PATH_H
#define GRADER_READ_TIKZ_PATH_H

#include "grader/read/drawing/drawing.h"
#include "grader/read/tikz/keys.h"
#include "grader/read/tikz/latex.h"

typedef struct {
    context *cx;
    const read_hints *hints;
    note_list *notes;
    drawn_machine picture;
    /* The file with spaces for its comments, and what is left of that. */
    bytes code;
    bytes rest;
    /* The line of the last place that was asked for. */
    const char *counted_to;
    uint32_t line;
    latex_macros macros;
    tikz_styles styles;
    /* The picture's or the scope's. */
    arrow_tips tips;
} tikz_reader;

/* Of what is next. */
place tikz_place(tikz_reader *reader);
/* Accounts for the code from `begin` up to what is next. */
void tikz_claim(tikz_reader *reader, const char *begin, text_role role);
/* Takes the group if it is next, and refuses one that is never closed. */
outcome tikz_take_group(tikz_reader *reader, char opening, bytes *inside, bool *taken);

bool tikz_begins_path(bytes command);
/* Just after such a command. */
outcome tikz_read_path(tikz_reader *reader, bytes command);

#endif
