/*
 * Bytes to a machine, whatever the notation. The format is told from the content.
 * Does no I/O. A refusal gives the cause, the place and how to mend it.
 */
#ifndef GRADER_READ_READ_H
#define GRADER_READ_READ_H

#include "core/machine.h"
#include "grader/support/notes.h"

/* The rubric's `machine:`. */
typedef enum {
    FORM_ANY,
    FORM_DFA,
    FORM_NFA,
    FORM_ENFA,
    FORM_REGEX,
    FORM_MOORE,
    FORM_MEALY
} machine_form;

/* What + means in a regular expression. By position: union between two operands, else one-or-more.
 */
typedef enum { PLUS_BY_POSITION, PLUS_UNION, PLUS_REPEAT } plus_meaning;

/* What the question says, to settle doubts. Never the reference's behaviour. Zeroed is "nothing
 * known". */
typedef struct {
    fsm_names alphabet;
    /* The reference's outputs, where it has any. */
    fsm_names outputs;
    /* A readable answer of another form is still read. */
    machine_form form;
    plus_meaning plus;
    /* An expression may use & and ~ for intersection and complement, as a rubric's may. */
    bool set_operators;
    /* The problem's id, which may name a sheet of a workbook, or NULL. */
    const char *problem;
} read_hints;

typedef enum {
    NOTATION_TABLE,
    NOTATION_JFLAP,
    NOTATION_REGEX,
    NOTATION_DOT,
    NOTATION_TIKZ
} notation;

/* On a screen, in pixels: y grows downwards. Either may be negative. */
typedef struct {
    double x;
    double y;
} screen_point;

typedef struct {
    /* States are in the order written, under the names written, without marks. */
    fsm_machine machine;
    /* A JFLAP file that holds an expression is NOTATION_REGEX. */
    notation notation;
    /* States from this id on are the reader's own: inside a JFLAP label "ab", or an expression's.
     */
    uint32_t written_states;
    /* Where each written state is introduced, or NULL. */
    const place *state_places;
    /* Where each written state is drawn, or NULL unless the file says so for them all. */
    const screen_point *state_positions;
    /* The cell of each symbol's column heading, or NULL unless states run down and symbols across.
     */
    const place *symbol_places;
    /* The expression as written, or NULL. */
    const char *expression;
    /* The expression piece by piece (core/repair_regex.h), or NULL. */
    const struct fsm_written_regex *pieces;
    note_list notes;
} reading;

/* The result holds no pointer into `content`. */
outcome read_machine(context *cx, bytes content, const read_hints *hints, reading *result);

#endif
