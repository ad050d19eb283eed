/* What a PDA's stack starts with, where its file does not say. Books differ on this. */
#ifndef GRADER_READ_GRAMMAR_INITIAL_STACK_H
#define GRADER_READ_GRAMMAR_INITIAL_STACK_H

#include "grader/read/grammar/pda.h"

bool stack_word_holds(fsm_stack_word word, uint32_t symbol);

/* For a draft whose builder has all its moves. */
outcome infer_initial_stack(context *cx, const pda_draft *draft, note_list *notes,
                            fsm_stack_word *stack);

#endif
