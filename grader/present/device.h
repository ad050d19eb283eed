/* A grammar or a pushdown automaton as text, as a table, as a diagram or as JSON. */
#ifndef GRADER_PRESENT_DEVICE_H
#define GRADER_PRESENT_DEVICE_H

#include "core/grammar/language.h"
#include "grader/present/json.h"
#include "grader/present/terminal.h"

/* Whether one has several characters. A reader must be told of such a name. */
bool has_long_name(fsm_names names);

/* Under a heading, each variable that is used with its right sides, the start variable first. */
outcome grammar_sheet(context *cx, const fsm_grammar *grammar, sheet *table);
/* The same rows as lines, S -> aSb | ε, safe for a terminal. */
outcome grammar_add(text *out, const fsm_grammar *grammar);

/* Under the heading state, read, pop, next, push: a row for each move. */
outcome pda_sheet(context *cx, const fsm_pda *pda, sheet *table);
/* What the table leaves out, as the lines that a file has above it: "start: p" and so on. */
outcome pda_declarations(context *cx, const fsm_pda *pda, fsm_names *lines);
/* Only for drawing: its states, with a line such as "a, Z → AZ" on an edge for each move. */
outcome pda_diagram(context *cx, const fsm_pda *pda, fsm_machine *diagram);

/* {"kind", "symbols", "variables", "start", "rules": [{"head", "body", "text"}]} */
json_t *json_from_grammar(context *cx, const fsm_grammar *grammar);
/*
 * {"kind", "symbols", "states": [{"name", "start", "final"}], "stack", "accept",
 *  "moves": [{"from", "read", "pop", "to", "push"}]}. The top of a stack is first.
 */
json_t *json_from_pda(context *cx, const fsm_pda *pda);
json_t *json_from_phrase(context *cx, const fsm_grammar *grammar, fsm_phrase phrase);
json_t *json_from_stack(context *cx, const fsm_pda *pda, fsm_stack_word stack);

#endif
