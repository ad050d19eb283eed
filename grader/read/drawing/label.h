/* What a student meant by the label of an edge. */
#ifndef GRADER_READ_DRAWING_LABEL_H
#define GRADER_READ_DRAWING_LABEL_H

#include "core/builder.h"
#include "grader/read/reading.h"

/* The words that the edge may read. Reused from edge to edge. */
typedef struct {
    context *cx;
    const read_hints *hints;
    note_list *notes;
    /* Interns the symbols. */
    fsm_builder *builder;
    /* JFLAP takes a label letter for letter, so its user is told where this reading differs. */
    bool from_jflap;
    /* Each word's symbols, and then FSM_EPSILON to end it. */
    fsm_symbol *symbols;
    size_t count;
    size_t capacity;
    uint64_t steps;
    const char *label;
    place at;
} label_reader;

outcome read_edge_label(label_reader *reader, const char *label, place at);

static inline const char *label_refusal_code(const label_reader *reader) {
    return reader->from_jflap ? "jflap-label" : "bad-label";
}

#endif
