/* Scans LaTeX source, and gives the text that a piece of it typesets. */
#ifndef GRADER_READ_TIKZ_LATEX_H
#define GRADER_READ_TIKZ_LATEX_H

#include "core/names.h"
#include "grader/support/context.h"

/* Each of these passes over spaces first, and leaves `rest` at what follows them if it fails. */

/* The name of the command that is next, with its \, or an empty slice. */
bytes latex_take_command(bytes *rest);
/* The letters that are next. */
bytes latex_take_word(bytes *rest);
/* The inside of the {...}, [...] or (...) that is next. Braces hide the other brackets. */
bool latex_take_group(bytes *rest, char opening, bytes *inside);

/* Where `mark` first is outside braces and quotes, or the slice's length. */
size_t latex_find(bytes whole, char mark);

/* The commands that the document defines without arguments, such as \eps. */
typedef struct {
    fsm_interner names;
    bytes *bodies;
    size_t capacity;
    /* Bytes that they have been expanded to, against the limit on steps. */
    uint64_t expanded;
} latex_macros;

outcome latex_define(context *cx, latex_macros *macros, bytes name, bytes body);

typedef enum { SUBSCRIPTS_JOINED, SUBSCRIPTS_KEPT } subscript_style;

/*
 * $q_{0}$ gives q0 or q_0, \\ a new line and \nodepart a /. An unknown command is dropped if an
 * argument follows, and else stays.
 */
outcome latex_text(context *cx, latex_macros *macros, bytes source, subscript_style subscripts,
                   const char **typeset);

/* The command, without its \, for the Greek letter that starts `rest`, or NULL. */
const char *latex_greek_command(const char *rest);

#endif
