/* State diagrams: DOT text, and SVG through Graphviz where it is installed. */
#ifndef GRADER_PRESENT_DIAGRAM_H
#define GRADER_PRESENT_DIAGRAM_H

#include "core/machine.h"
#include "grader/support/text.h"

/* Unless `word` is NULL, the states and moves on its path are drawn bold and in colour. */
outcome diagram_dot(text *out, const fsm_machine *machine, const fsm_names *word);

/*
 * A diagram's graph without its states' names, and with the states in breadth-first order. Machines
 * that differ only in those have one outline, which need be laid out only once.
 */
typedef struct {
    bytes graph;
    /* What each state of the graph is to show. */
    fsm_names captions;
} diagram_outline;

/* Refuses with "diagram-too-large" for a machine that nobody could read. */
outcome diagram_outline_of(context *cx, const fsm_machine *machine, const fsm_names *word,
                           diagram_outline *outline);
/* Adds Graphviz's picture of an outline, with the captions written into it. */
void diagram_add_captioned(text *out, const char *picture, fsm_names captions);

/*
 * An <svg> element that can stand inside HTML. Runs `dot`, which takes some 30 ms. Also refuses,
 * with "no-graphviz", where that is missing; callers go on without the picture.
 */
outcome diagram_svg(text *out, const fsm_machine *machine, const fsm_names *word);

#endif
