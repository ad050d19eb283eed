/*
 * Diagrams for pages, drawn together once the pages are written. Until then a table stands in each
 * one's place, and it stays there if Graphviz is missing.
 */
#ifndef GRADER_PRESENT_REPORT_DIAGRAM_QUEUE_H
#define GRADER_PRESENT_REPORT_DIAGRAM_QUEUE_H

#include <jansson.h>

#include "grader/present/diagram.h"

typedef struct {
    /* How many more diagrams may be asked for. */
    size_t left;
    bool graphviz_missing;
    /* Unless NULL, an object that keeps pictures for reuse while the arena is rewound. */
    json_t *drawn;
    struct waiting_diagram *waiting;
    size_t count;
    size_t capacity;
} diagram_queue;

/* For one page about many students. */
#define PAGE_OF_DIAGRAMS ((diagram_queue){.left = 24})

/* Asks for a figure in place of all that the page has from `begin` on. `word` may be NULL. */
outcome diagram_queue_add(diagram_queue *queue, const text *page, size_t begin,
                          const fsm_machine *machine, const fsm_names *word);
/* Puts the diagrams into the pages that asked, given in that order, and empties the queue. */
outcome diagram_queue_place(diagram_queue *queue, text *pages, size_t page_count);

#endif
