/*
 * Finds one or two edits that make a grammar or a PDA agree with a reference. An edit
 *
 *   - adds, drops or replaces one symbol of a rule or a move, or swaps two that are neighbours,
 *   - gives a rule another left side, or a move another state at one end,
 *   - removes a rule or a move, or adds a short one,
 *   - moves the start, or flips a final mark.
 *
 * None adds a variable, a state or a stack symbol. Candidates are tried on a few words that tell
 * most of them apart, and only one that passes them all is compared on every word. What is searched
 * follows from the answer's size, so the order of its rules or moves plays no part.
 */
#ifndef FSM_GRAMMAR_REPAIR_H
#define FSM_GRAMMAR_REPAIR_H

#include "core/grammar/language.h"
#include "core/grammar/slices.h"

enum { FSM_MOST_DEVICE_EDITS = 2 };

typedef enum {
    /* A part is a rule or a move. */
    FSM_CHANGE_PART,
    FSM_REMOVE_PART,
    FSM_ADD_PART,
    FSM_SET_START,
    FSM_FLIP_FINAL_MARK,
} fsm_device_edit_kind;

typedef struct {
    fsm_device_edit_kind kind;
    /* Of the part as written, or the id of the variable or state. */
    uint32_t index;
    /* What the part becomes, or what is added. */
    union {
        fsm_rule rule;
        fsm_pda_move move;
    };
} fsm_device_edit;

static inline bool fsm_alters_a_part(const fsm_device_edit *edit) {
    return edit->kind == FSM_CHANGE_PART || edit->kind == FSM_REMOVE_PART;
}

typedef struct {
    /* The answer over both alphabets. The edits are in its terms. */
    fsm_language widened;
    /* 0 if none was found. */
    uint32_t count;
    fsm_device_edit edits[FSM_MOST_DEVICE_EDITS];
    /* Two edits changed one rule, and are given as one. */
    bool is_double;
    /* False if the answer is too large to try even every single edit. */
    bool tried_single_edits;
} fsm_device_repair;

typedef struct {
    uint32_t most_edits;
    /* Whether one of two edits may add a part. In a tiny answer, that writes most of it anew. */
    bool adds_in_pairs;
    /* The length of the answer's shortest wrong word. A repair is checked to well beyond it. */
    uint32_t wrong_length;
    /* What a repaired grammar must still satisfy, such as a normal form; or NULL. */
    bool (*has_form)(const fsm_grammar *grammar);
} fsm_device_repair_options;

fsm_status fsm_repair_device(fsm_workspace *work, const fsm_slices *reference, fsm_language answer,
                             fsm_device_repair_options options, fsm_device_repair *repair);

#endif
