/*
 * A nondeterministic pushdown automaton as it was written. A move may read, pop and push any number
 * of symbols, none included. In every string of stack symbols, the first is the top.
 *
 * The builder works like core/builder.h. Ids of states and stack symbols last.
 */
#ifndef FSM_GRAMMAR_PDA_H
#define FSM_GRAMMAR_PDA_H

#include "core/names.h"

typedef struct {
    uint32_t id;
} fsm_stack_symbol;

typedef struct {
    uint32_t length;
    const fsm_stack_symbol *symbols;
} fsm_stack_word;

typedef struct {
    fsm_state from;
    fsm_word read;
    fsm_stack_word pop;
    fsm_state to;
    fsm_stack_word push;
} fsm_pda_move;

typedef enum { FSM_BY_FINAL_STATE, FSM_BY_EMPTY_STACK } fsm_pda_acceptance;

typedef struct {
    /* No two are alike, in either list. */
    fsm_names states;
    fsm_names stack_symbols;
    /* The alphabet. */
    fsm_names symbols;
    fsm_state start;
    /* What the stack holds before the first move; may be empty. */
    fsm_stack_word initial_stack;
    const bool *final;
    fsm_pda_acceptance acceptance;
    /* In the order written. */
    uint32_t move_count;
    const fsm_pda_move *moves;
} fsm_pda;

/* Whether it has moves from its start, and they only push: it lays its own bottom mark. */
bool fsm_pda_marks_bottom(const fsm_pda *pda);

/*
 * For each state, whether a run that has read the word may end there. By empty stack that is every
 * state, once the stack is empty; but a stack that still waits for its bottom mark does not count.
 * NULL if memory ran out.
 */
const bool *fsm_pda_end_states(fsm_arena *arena, const fsm_pda *pda);

/* The same machine with its alphabet widened by `symbols`. All other ids stay. */
fsm_status fsm_pda_widen(fsm_arena *arena, const fsm_pda *pda, fsm_names symbols, fsm_pda *widened);

typedef struct {
    fsm_arena *arena;
    bool failed;
    fsm_interner states;
    fsm_interner stack_symbols;
    fsm_interner symbols;
    uint32_t final_count;
    fsm_state *finals;
    size_t final_capacity;
    uint32_t move_count;
    fsm_pda_move *moves;
    size_t move_capacity;
} fsm_pda_builder;

void fsm_pda_builder_init(fsm_pda_builder *builder, fsm_arena *arena);
/* These copy and intern the name. */
fsm_state fsm_pda_state(fsm_pda_builder *builder, const char *name);
fsm_symbol fsm_pda_symbol(fsm_pda_builder *builder, const char *name);
fsm_stack_symbol fsm_pda_stack_symbol(fsm_pda_builder *builder, const char *name);
/* Always new: `name`, with primes added until it is. */
fsm_state fsm_pda_fresh_state(fsm_pda_builder *builder, const char *name);
fsm_stack_symbol fsm_pda_fresh_stack_symbol(fsm_pda_builder *builder, const char *name);

void fsm_pda_mark_final(fsm_pda_builder *builder, fsm_state state);
/* Copies the move's strings. */
void fsm_pda_add_move(fsm_pda_builder *builder, fsm_pda_move move);
/* The machine accepts by final state until its `acceptance` is changed. */
fsm_status fsm_pda_finish(fsm_pda_builder *builder, fsm_state start, fsm_stack_word initial_stack,
                          fsm_pda *pda);

#endif
