/* Runs Graphviz, the one outside program that is used. No shell is involved. */
#ifndef GRADER_PRESENT_GRAPHVIZ_H
#define GRADER_PRESENT_GRAPHVIZ_H

#include "grader/support/text.h"

/*
 * The <svg> element of each DOT graph, or NULL where `dot` is missing or failed. Starting `dot`
 * costs as much as twenty graphs, so pass many at once: they are shared among a process a core.
 */
outcome graphviz_draw(context *cx, const bytes *graphs, size_t count, const char **pictures);

#endif
