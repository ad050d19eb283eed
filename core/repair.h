/*
 * The least repair: the fewest edits that make a machine equivalent to a reference.
 *
 * The search deepens one edit at a time, within a budget of steps. A round that has a budget is
 * always run to its end, even after it has found a repair, and counts only if all of it fits. The
 * size of a whole round does not depend on the order of the states, so neither does the result.
 */
#ifndef FSM_REPAIR_H
#define FSM_REPAIR_H

#include "core/dfa.h"

enum {
    FSM_MAX_EDITS = 8,
    /* Rounds of up to this many edits draw on the larger budget... */
    FSM_FIRST_EDITS = 2,
    /* ...and have no budget at all where cells are edited in a machine of up to this size. */
    FSM_ALWAYS_EXACT_STATES = 20,
    /* Moves are edited only in a machine of up to this size, whose sets of states fit a word. */
    FSM_MAX_NFA_REPAIR_STATES = 64,
};

typedef enum {
    /* The cell (state, symbol) now leads to `target`, or nowhere if that is FSM_NO_STATE. A missing
     * move of a Mealy machine gains `output` with it. */
    FSM_EDIT_REDIRECT,
    /* The move (state, symbol, target); the symbol may be ε. */
    FSM_EDIT_ADD_MOVE,
    FSM_EDIT_REMOVE_MOVE,
    FSM_EDIT_FLIP_FINAL,
    /* `target` is a start in place of `state`. */
    FSM_EDIT_MOVE_START,
    FSM_EDIT_STATE_OUTPUT,
    FSM_EDIT_MOVE_OUTPUT,
    /*
     * A new state, with the next id, gets the row that `target` had before any edit. The move
     * (state, symbol, target) leads to it instead, or the start does if `state` is FSM_NO_STATE.
     * Where cells are edited, the cell or the start may have led anywhere, as for a redirection.
     * Only fsm_short_repair() splits, and it lists the splits first.
     */
    FSM_EDIT_SPLIT,
} fsm_edit_kind;

typedef struct {
    fsm_edit_kind kind;
    fsm_state state;
    fsm_symbol symbol;
    fsm_state target;
    fsm_output output;
} fsm_edit;

/* How moves may change. Marks, outputs and the start may always change. */
typedef enum {
    /* Redirect cells of a deterministic machine. */
    FSM_REPAIR_CELLS,
    /* Add and remove moves of an acceptor, but add no ε-move. */
    FSM_REPAIR_MOVES,
    FSM_REPAIR_MOVES_AND_EPSILON,
} fsm_repair_model;

typedef struct {
    fsm_repair_model model;
    /* At most FSM_MAX_EDITS. */
    uint32_t max_edits;
    /* The states whose moves, mark and output may change, or NULL for all. */
    const bool *editable;
    /* For each round of up to FSM_FIRST_EDITS, and for all later rounds together. */
    uint64_t first_steps;
    uint64_t further_steps;
} fsm_repair_options;

typedef enum { FSM_REPAIR_NONE, FSM_REPAIR_GAVE_UP, FSM_REPAIR_FOUND } fsm_repair_outcome;

typedef struct {
    /* FSM_REPAIR_NONE is certain up to `max_edits`. */
    fsm_repair_outcome outcome;
    /* No repair has fewer edits. If one was found, it has just so many. */
    uint32_t count;
    fsm_edit edits[FSM_MAX_EDITS];
} fsm_repair;

/*
 * `reference` is minimal, and shares its alphabets with `machine`. The kinds are equal, except that
 * a Moore machine may have a Mealy reference, which leaves its first output free.
 * A limit or a budget that runs out gives FSM_REPAIR_GAVE_UP, not an error. Nothing stays
 * allocated.
 */
fsm_status fsm_least_repair(fsm_workspace *work, const fsm_machine *machine,
                            const fsm_dfa *reference, fsm_repair_options options,
                            fsm_repair *repair);

/* A repair that is known to work, but perhaps not to be the least. */
typedef struct {
    /* 0 if none was found. */
    uint32_t count;
    /* No repair has fewer edits. */
    uint32_t at_least;
    fsm_edit edits[FSM_MAX_EDITS];
} fsm_bounded_repair;

/*
 * The same search for a machine that is wrong, with two additions: an editable state may be split,
 * and where the budget runs out, the machine is aligned with the reference instead. Moves are
 * aligned with `drawn`, which is any acceptor for the reference's language; cells need none.
 * Every aligned repair is verified. The counts do not depend on the order of the states.
 */
fsm_status fsm_short_repair(fsm_workspace *work, const fsm_machine *machine,
                            const fsm_dfa *reference, const fsm_machine *drawn,
                            fsm_repair_options options, fsm_bounded_repair *repair);

/* The alignment alone. Not even the edits depend on the order of the states. */
fsm_status fsm_aligned_repair(fsm_workspace *work, const fsm_machine *machine,
                              const fsm_dfa *reference, const fsm_machine *drawn,
                              fsm_repair_options options, fsm_bounded_repair *repair);

/* The machine after the edits, without names for its states. O(m * count). */
fsm_status fsm_apply_repair(fsm_arena *arena, const fsm_machine *machine,
                            const fsm_bounded_repair *repair, fsm_machine *repaired);

#endif
