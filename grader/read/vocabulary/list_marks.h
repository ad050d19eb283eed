/* The bullet, number or part's letter that opens a line, and is no part of the answer. */
#ifndef GRADER_READ_VOCABULARY_LIST_MARKS_H
#define GRADER_READ_VOCABULARY_LIST_MARKS_H

#include "core/names.h"
#include "grader/support/notes.h"

typedef struct {
    /* Empty if the line has none. */
    bytes written;
    /* The line after it, trimmed. */
    bytes item;
    /* It could also be symbols of the answer, as "(a)" can in "(a) a+a". */
    bool is_doubtful;
} list_mark;

/* "- ", "• ", "3.", "3:", "a)", "(ii)" or "2 (b)", with more after it. The alphabet may be empty.
 */
list_mark list_mark_of(bytes line, fsm_names alphabet);

/* For a mark that is left out: adds an assumption if it is doubtful. */
outcome note_list_mark(context *cx, list_mark mark, place at, note_list *notes);

#endif
