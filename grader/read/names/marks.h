/* Parts a state's name from the marks around it: ->q0, q1*, q2 (final). */
#ifndef GRADER_READ_NAMES_MARKS_H
#define GRADER_READ_NAMES_MARKS_H

#include "grader/support/context.h"

typedef struct {
    bool start;
    bool final;
} state_marks;

typedef struct {
    /* Empty if there are only marks. */
    bytes name;
    state_marks marks;
} marked_name;

marked_name split_marks(bytes written);

/* The q1 of "q1 (stays here)". A letter or a digit in brackets is more likely an output. */
bytes without_remark(bytes written);

/* Reads a cell of marks alone, such as "->*", "F" or "start, final". False if it holds more. */
bool read_lone_marks(bytes written, state_marks *marks);

static inline bool is_marked(state_marks marks) {
    return marks.start || marks.final;
}

static inline void add_marks(state_marks *marks, state_marks more) {
    marks->start |= more.start;
    marks->final |= more.final;
}

#endif
