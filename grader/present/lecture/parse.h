/* A word on a grammar, with its derivation and parse tree, or on a PDA, with its stack. */
#ifndef GRADER_PRESENT_LECTURE_PARSE_H
#define GRADER_PRESENT_LECTURE_PARSE_H

#include "grader/present/json.h"
#include "grader/present/terminal.h"
#include "grader/support/rules.h"

typedef struct {
    const char *label;
    bool is_variable;
    /* An index among the nodes; FSM_NONE at the root. */
    uint32_t parent;
    bool is_last_child;
} tree_node;

typedef struct {
    fsm_language device;
    fsm_names spelling;
    word_working working;
    /* The parse tree in preorder. A rule for ε has one leaf. */
    size_t node_count;
    const tree_node *nodes;
} parsed_word;

/* `device` is a grammar or a PDA. */
outcome parse_word(context *cx, fsm_language device, fsm_names spelling, parsed_word *parsed);

/* Each form with the rule that led to it, or each configuration with its move. */
outcome parsed_word_sheet(context *cx, const parsed_word *parsed, sheet *table);
outcome parsed_word_add(text *out, colour_mode colour, const parsed_word *parsed);
/*
 * The fields of json_from_traced_word(), and "ambiguous", "derivation": [{"form", "rule",
 * "position"}], "tree": [{"label", "variable", "parent"}] and "run": [{"state", "position",
 * "stack", "move"}]. What does not apply is null.
 */
json_t *json_from_parsed_word(context *cx, const parsed_word *parsed);

#endif
