/* One line of a file that holds an expression: which part of it could be that expression. */
#ifndef GRADER_READ_REGEX_LINE_H
#define GRADER_READ_REGEX_LINE_H

#include "grader/read/regex/words.h"

/* The parts of a line, in their order. Any may be empty. */
typedef struct {
    /* "R =", "Answer:" or "1.", and the word before the = if there is one. */
    bytes label;
    bytes name;
    /* Words before and after the expression. */
    bytes lead;
    bytes body;
    bytes remark;
    /* It was a quoted CSV field, so its quotes are doubled. */
    bool quoted;
    /* It gives the alphabet, or is a fence around the expression. */
    bool is_frame;
} regex_line;

/*
 * Takes a line off `rest`, or one definition of "R = X01, where X = 0*", or one side of
 * "R = 0*0 = 00*". Counts the lines.
 */
bool next_regex_line(bytes *rest, fsm_names alphabet, bytes *written, uint32_t *number);
regex_line split_regex_line(bytes written, const regex_terms *terms);

static inline bool is_bare(const regex_line *line) {
    return line->label.length + line->lead.length + line->remark.length == 0;
}

/* Whether a row of a table would explain it better: it has cells, an arrow or a leading mark. */
bool is_tabular(bytes body);

#endif
