/*
 * Repairs a regular expression as it was written.
 *
 * One edit adds, drops or changes a symbol or an operator, or adds or drops a pair of brackets.
 * What cannot stand alone goes with it: a star with the brackets that it needs, and a symbol with
 * the | that makes it a choice.
 *
 * Every single edit is tried. Beyond that, the search follows the expressions that get the fewest
 * sample words wrong, and those that are spelt most like the reference's own expression.
 */
#ifndef FSM_REPAIR_REGEX_H
#define FSM_REPAIR_REGEX_H

#include "core/regex.h"
#include "core/repair.h"

enum {
    /* Longer expressions are not edited. Symbols count with their repeats written out. */
    FSM_MAX_REPAIR_PIECES = 160,
    FSM_MAX_REPAIR_POSITIONS = 63,
    FSM_MAX_REPAIR_SYMBOLS = 64,
};

typedef enum {
    FSM_PIECE_OPERAND,
    FSM_PIECE_REPEAT,
    FSM_PIECE_UNION,
    FSM_PIECE_OPEN,
    FSM_PIECE_CLOSE,
    FSM_PIECE_END,
} fsm_piece_kind;

/* Concatenation has no piece. */
typedef struct {
    fsm_piece_kind kind;
    /* Where it stands in the text. It is only handed back. */
    uint32_t offset;
    /* An operand: ε, ∅, or a symbol, or a union or sequence of symbols nested to the left. */
    fsm_term term;
    /* A repeat; FSM_NONE is no bound. */
    uint32_t least;
    uint32_t most;
} fsm_regex_piece;

typedef struct fsm_written_regex {
    fsm_regex terms;
    /* Names the terms' symbol ids. */
    fsm_names symbols;
    /* The last is FSM_PIECE_END. An expression that is too long to edit may have none. */
    uint32_t count;
    const fsm_regex_piece *pieces;
} fsm_written_regex;

typedef enum {
    FSM_REGEX_EDIT_ADD,
    FSM_REGEX_EDIT_DROP,
    FSM_REGEX_EDIT_CHANGE,
    FSM_REGEX_EDIT_ADD_BRACKETS,
} fsm_regex_edit_kind;

typedef struct {
    fsm_regex_edit_kind kind;
    /* Of the piece that is edited, or that the addition comes before. */
    uint32_t offset;
    /* For brackets, of the piece that the closing one comes before. */
    uint32_t end;
} fsm_regex_edit;

/* A piece over the reference's alphabet. */
typedef struct {
    /* An operand is any one of these symbols, a bit for each. With none, it is ε or ∅. */
    uint64_t symbols;
    uint32_t offset;
    /* An fsm_piece_kind. */
    uint8_t kind;
    /* A repeat's bounds. ∅ has a `least` of 1. */
    uint8_t least;
    uint8_t most;
} fsm_regex_atom;

enum { FSM_UNBOUNDED = UINT8_MAX };

typedef struct {
    /* 0 if none was found. */
    uint32_t count;
    /* No repair has fewer edits. */
    uint32_t at_least;
    fsm_regex_edit edits[FSM_MAX_EDITS];
    /* The repaired expression, up to FSM_PIECE_END. */
    fsm_regex_atom repaired[FSM_MAX_REPAIR_PIECES];
} fsm_regex_repair;

/*
 * `answer` is wrong, and `reference` is a minimal acceptor over all of its symbols. `model` is an
 * expression for the reference, or NULL. Nothing stays allocated.
 */
fsm_status fsm_repair_regex(fsm_workspace *work, const fsm_written_regex *answer,
                            const fsm_dfa *reference, const fsm_written_regex *model,
                            uint32_t max_edits, fsm_regex_repair *repair);

#endif
