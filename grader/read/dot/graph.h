/* One digraph's statements to nodes and edges, as Graphviz would draw them. */
#ifndef GRADER_READ_DOT_GRAPH_H
#define GRADER_READ_DOT_GRAPH_H

#include "grader/read/dot/lexer.h"

/* From just before the graph's { to just after its }. Fills the lexer's drawing. */
outcome dot_parse_graph(dot_lexer *lex, note_list *notes);

#endif
