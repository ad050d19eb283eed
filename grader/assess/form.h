/*
 * The rules of form: `machine`, `complete`, `minimal` and `max_states`. They are checked on the
 * answer alone, so a sealed problem gives the same status as an open one. Each broken rule adds a
 * note.
 */
#ifndef GRADER_ASSESS_FORM_H
#define GRADER_ASSESS_FORM_H

#include "grader/assess/problem.h"
#include "grader/assess/result.h"

/* "a Moore machine". */
const char *kind_phrase(fsm_kind kind);

/* Whether the problem asks for a DFA, by name or through `minimal`. */
bool form_is_deterministic(const problem *question);
/* Whether it has a rule about states, which no expression can keep. */
bool form_counts_states(const problem *question);

/* Every rule, for an answer with the right language. */
outcome check_form(context *cx, const problem *question, const reading *answer, note_list *notes,
                   bool *kept);
/*
 * For an answer judged `incorrect`: only what mending its language would leave broken. One wrong
 * cell can leave a gap or strand a state, and that should not cost twice.
 */
outcome check_form_despite_slip(context *cx, const problem *question, const reading *answer,
                                result *verdict, bool *kept);

/* Where the answer introduces a state, and where it gives that state's move; else NOWHERE. */
place place_of_state(const reading *answer, fsm_state state);
place place_of_move(const reading *answer, fsm_state state, fsm_symbol symbol);

#endif
