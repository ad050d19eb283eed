/* What every format's reader is told of the question, and what it gives back. */
#ifndef GRADER_READ_READING_H
#define GRADER_READ_READING_H

#include "core/grammar/language.h"
#include "grader/read/form.h"
#include "grader/support/notes.h"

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
    /* The question gives a machine, which the answer may repeat. */
    bool has_given;
    /* The table is built row by row, so a state that it names may have no row yet. */
    bool may_be_unfinished;
    /* The problem's id, which may name a sheet of a workbook, or NULL. */
    const char *problem;
    /* For a pushdown automaton whose file does not say. */
    fsm_pda_acceptance acceptance;
} read_hints;

typedef enum {
    NOTATION_TABLE,
    NOTATION_JFLAP,
    NOTATION_REGEX,
    NOTATION_DOT,
    NOTATION_TIKZ,
    /* These two are typed or from JFLAP. */
    NOTATION_GRAMMAR,
    NOTATION_PDA
} notation;

/* On a screen, in pixels: y grows downwards. Either may be negative. */
typedef struct {
    double x;
    double y;
} screen_point;

typedef struct {
    /*
     * States are in the order written, under the names written, without marks. For a regular
     * grammar this is its automaton. Any other grammar, and a PDA, leave it zeroed.
     */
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
    /* At most one is set. */
    const fsm_grammar *grammar;
    const fsm_pda *pda;
    /* Where each of the grammar's rules or the PDA's moves is written, or NULL. */
    const place *rule_places;
    note_list notes;
} reading;

static inline fsm_language language_of(const reading *read) {
    const bool is_machine = read->grammar == NULL && read->pda == NULL;
    return (fsm_language){is_machine ? &read->machine : NULL, read->grammar, read->pda};
}

static inline device_kind device_of(const reading *read) {
    if (read->grammar != NULL) {
        return DEVICE_GRAMMAR;
    }
    return read->pda != NULL ? DEVICE_PDA : DEVICE_MACHINE;
}

static inline bool has_machine(const reading *read) {
    return read->machine.state_count > 0;
}

static inline fsm_names symbols_of(const reading *read) {
    return fsm_language_symbols(language_of(read));
}

/* Makes the grammar the reading's device, with its automaton if it is regular. */
outcome reading_set_grammar(context *cx, const fsm_grammar *grammar, reading *result);

#endif
