/* A language given by any of the three devices, for code that does not care which. */
#ifndef FSM_GRAMMAR_LANGUAGE_H
#define FSM_GRAMMAR_LANGUAGE_H

#include "core/grammar/grammar.h"
#include "core/grammar/pda.h"
#include "core/machine.h"

/* Exactly one is set. A machine is an acceptor. */
typedef struct {
    const fsm_machine *machine;
    const fsm_grammar *grammar;
    const fsm_pda *pda;
} fsm_language;

fsm_names fsm_language_symbols(fsm_language language);

fsm_status fsm_language_grammar(fsm_workspace *work, fsm_language language, fsm_grammar *grammar);

/*
 * Gives a finite automaton where the way of writing shows that there is one: for a machine, or a
 * grammar whose useful rules are regular. Otherwise NULL.
 */
fsm_status fsm_language_machine(fsm_workspace *work, fsm_language language,
                                const fsm_machine **machine);

/* A word from the names of its symbols. One that the alphabet lacks gets the id FSM_NONE. */
fsm_status fsm_word_from_names(fsm_arena *arena, fsm_names alphabet, fsm_names spelling,
                               fsm_word *word);

/* By running or parsing the word on the device as written. */
fsm_status fsm_language_holds(fsm_workspace *work, fsm_language language, fsm_names spelling,
                              bool *holds);

#endif
