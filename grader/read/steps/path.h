/*
 * Reads the states that a word leads through: in a row or a column, in a table beside the symbols,
 * or as a chain such as q0 -a-> q1 or (q0,ab) ⊢ (q1,b).
 */
#ifndef GRADER_READ_STEPS_PATH_H
#define GRADER_READ_STEPS_PATH_H

#include "grader/read/steps/given_states.h"
#include "grader/read/steps/step_answer.h"

typedef struct {
    place at;
    /* Where its first state stands in the reader's text. */
    const char *written;
    /* The dead state is the empty set. */
    fsm_state_set states;
} path_step;

typedef struct {
    fsm_output output;
    place at;
} written_output;

/* Outputs that were written as a sequence. There is at least one. */
typedef struct {
    uint32_t count;
    written_output *items;
    /* The state of a Moore machine that a single output is said to belong to, or FSM_NO_STATE. */
    fsm_state state;
} output_run;

/* What an answer says last about whether the word is accepted. Line 0 if it says nothing. */
typedef struct {
    place at;
    bool accepts;
} written_verdict;

typedef struct {
    uint32_t count;
    /* The first step may be the start, or the step after it. */
    path_step *steps;
    /* The first step is written as a move, such as δ(p,a) = q. */
    bool opens_with_move;
    /* The steps are not all written alike, so one of them may be something else. */
    bool is_uneven;
    /* Whatever outputs stand beside the states. */
    uint32_t run_count;
    output_run *runs;
    written_verdict verdict;
} written_path;

/* There is at least one step, or the answer is refused. */
outcome read_path(context *cx, const given_states *states, fsm_word word, step_answer answer,
                  written_path *path);

#endif
