/* The verdict on two machines or grammars, for a terminal or as JSON. */
#ifndef GRADER_PRESENT_COMPARISON_H
#define GRADER_PRESENT_COMPARISON_H

#include "grader/assess/result.h"
#include "grader/present/document.h"

/* Adds a note for the symbols that only one of the two has. */
outcome note_unshared_symbols(context *cx, fsm_names reference, fsm_names answer, note_list *notes);

typedef struct {
    fsm_kind kind;
    /* NULL if no difference was found; else with the sentence that tells of it. */
    const witness *counterexample;
    const char *difference;
    /* Where none was found, the length up to which words were compared. FSM_NONE for all words. */
    uint32_t checked_to;
    /* 0 where it is not known. */
    uint32_t minimal_reference_states;
    uint32_t minimal_answer_states;
} comparison_verdict;

outcome verdict_on_machines(context *cx, const fsm_comparison *comparison,
                            comparison_verdict *verdict);

void comparison_add(text *out, colour_mode colour, const comparison_verdict *verdict);
/* Has "steps" only if there are some. */
json_t *json_from_comparison(context *cx, const comparison_verdict *verdict, const document *steps,
                             const note_list *notes);

#endif
