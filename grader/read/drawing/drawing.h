/*
 * The states and edges of a drawn machine, whatever drew it. A format's parser fills the lists and
 * interprets nothing; drawing_read() makes the machine, and accounts for the text that was skipped.
 */
#ifndef GRADER_READ_DRAWING_DRAWING_H
#define GRADER_READ_DRAWING_DRAWING_H

#include "grader/read/account/account.h"
#include "grader/read/reading.h"

/* What the messages say about the format. */
typedef struct {
    notation notation;
    /* Such as "this JFLAP file". */
    const char *subject;
    const char *how_to_draw_state;
    const char *how_to_mark_start;
    const char *how_to_mark_final;
} drawing_format;

typedef struct {
    /* What the reader of the picture sees. Two states may have the same. */
    const char *name;
    /* "" where there is none. */
    const char *output;
    place at;
    screen_point position;
    bool has_position;
    bool start;
    bool final;
    /* Drawn without an outline, so it may be only the tail of the start arrow, or a caption. */
    bool shapeless;
} drawn_state;

/* `from` and `to` are ids. Each text is "" where there is none, and only `label` is not trimmed. */
typedef struct {
    const char *from;
    const char *to;
    const char *label;
    const char *output;
    place at;
} drawn_edge;

typedef struct {
    const drawing_format *format;
    fsm_kind kind;
    /* What the file calls each state: ids.items[i] belongs to states[i]. */
    fsm_interner ids;
    drawn_state *states;
    size_t state_capacity;
    drawn_edge *edges;
    size_t edge_count;
    size_t edge_capacity;
    /* Comments, notes, captions and the text around the picture. */
    account book;
} drawn_machine;

drawn_machine drawing_start(context *cx, const drawing_format *format);

/* The state with this id, or NULL. Like the next, it lasts until a state is added. */
drawn_state *drawing_find(const drawn_machine *drawn, bytes id);
/* The same, but a new id adds a state that is named after it. */
outcome drawing_state(context *cx, drawn_machine *drawn, bytes id, place at, drawn_state **state);
outcome drawing_add_edge(context *cx, drawn_machine *drawn, drawn_edge edge);
/* Enters each line of `passage` in the account. */
outcome drawing_skip(drawn_machine *drawn, text_role role, bytes passage, uint32_t first_line);

/* The number of the line that holds this offset. O(offset). */
uint32_t line_at(bytes whole, size_t offset);

/* Reads "x" and "y" as numbers. Leaves the state without a position if either is none. */
void drawing_place_state(drawn_state *state, bytes x, bytes y);

/* Sets all of `result` but its notes, which it adds to. */
outcome drawing_read(context *cx, const drawn_machine *drawn, const read_hints *hints,
                     reading *result);

/* A remark such as "final: q2" is compared with the marks, and the rest goes to the sweep. */
outcome account_for_remarks(context *cx, const drawn_machine *drawn, note_list *notes);

#endif
