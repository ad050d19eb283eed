/*
 * Runs a word on a pushdown automaton as written, with no help from a grammar. What happens above a
 * pushed symbol is worked out once and shared, so the search ends even if ε-moves grow the stack.
 */
#ifndef FSM_GRAMMAR_PDA_RUN_H
#define FSM_GRAMMAR_PDA_RUN_H

#include "core/grammar/pda.h"

typedef struct {
    bool accepted;
    /* The indices of the moves of an accepting run, or else of one that reads as far as any. */
    uint32_t move_count;
    const uint32_t *moves;
} fsm_pda_run;

/* The word may hold ids that the alphabet lacks, such as FSM_NONE. */
fsm_status fsm_run_pda(fsm_workspace *work, const fsm_pda *pda, fsm_word word, fsm_pda_run *run);

typedef struct {
    fsm_state state;
    /* How many symbols of the word have been read. */
    uint32_t position;
    fsm_stack_word stack;
} fsm_configuration;

/* Before the first move and after each. FSM_INCONSISTENT if a move cannot be taken. */
fsm_status fsm_replay_pda(fsm_workspace *work, const fsm_pda *pda, fsm_word word, fsm_pda_run run,
                          const fsm_configuration **configurations);

#endif
