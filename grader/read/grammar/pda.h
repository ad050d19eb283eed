/* A pushdown automaton's moves as text, from whichever format, to a reading. */
#ifndef GRADER_READ_GRAMMAR_PDA_H
#define GRADER_READ_GRAMMAR_PDA_H

#include "grader/read/account/account.h"
#include "grader/read/reading.h"

typedef struct {
    fsm_state from;
    bytes read;
    bytes pop;
    fsm_state to;
    bytes push;
    place at;
} drafted_move;

typedef struct {
    /* Has the states and the final marks; the rest is added from the fields below. */
    fsm_pda_builder builder;
    fsm_state start;
    struct {
        drafted_move *items;
        size_t count;
        size_t capacity;
    } moves;
    /* What the file declares, if it does. */
    fsm_names symbols;
    fsm_names stack_symbols;
    bool has_initial_stack;
    bytes initial_stack;
    bool has_acceptance;
    fsm_pda_acceptance acceptance;
    bool from_jflap;
} pda_draft;

void pda_draft_init(context *cx, pda_draft *draft);

/* Whether one of the first few hundred moves before `later` is written just as it is. */
bool repeats_a_move(const pda_draft *draft, size_t later);

/* Sweeps `book`, adds to the result's notes, and sets the rest of it. */
outcome pda_from_draft(context *cx, pda_draft *draft, account *book, const read_hints *hints,
                       reading *result);

#endif
