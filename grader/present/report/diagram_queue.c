#include "grader/present/report/diagram_queue.h"

#include "grader/present/graphviz.h"
#include "grader/present/report/page.h"
#include "grader/support/words.h"

enum { MOST_REMEMBERED = 4000 };

typedef struct waiting_diagram {
    const text *page;
    size_t begin;
    size_t end;
    diagram_outline outline;
    /* The word whose path is drawn, in quotes, or NULL. */
    const char *word;
    const char *picture;
} waiting_diagram;

outcome diagram_queue_add(diagram_queue *queue, const text *page, size_t begin,
                          const fsm_machine *machine, const fsm_names *word) {
    context *cx = page->cx;
    if (queue->left == 0) {
        return OUTCOME_OK;
    }
    waiting_diagram added = {.page = page, .begin = begin, .end = page->length};
    const outcome outlined = diagram_outline_of(cx, machine, word, &added.outline);
    if (outlined != OUTCOME_OK) {
        return outlined == OUTCOME_FAILED ? outlined : OUTCOME_OK;
    }
    if (word != NULL) {
        text quoted = text_start(cx);
        word_add_quoted(&quoted, *word);
        TRY(text_finish(&quoted, &added.word));
    }
    queue->waiting = fsm_arena_grow(arena_of(cx), queue->waiting, &queue->capacity,
                                    queue->count + 1, sizeof added);
    if (queue->waiting == NULL) {
        return out_of_memory(cx);
    }
    queue->waiting[queue->count++] = added;
    queue->left--;
    return OUTCOME_OK;
}

static outcome remember(context *cx, const diagram_queue *queue, bytes graph, const char *picture) {
    const bool has_room = queue->drawn != NULL && json_object_size(queue->drawn) < MOST_REMEMBERED;
    if (picture != NULL && has_room &&
        json_object_set_new_nocheck(queue->drawn, graph.data, json_string_nocheck(picture)) != 0) {
        return out_of_memory(cx);
    }
    return OUTCOME_OK;
}

/* Many students draw the same shape, and Graphviz takes far longer than all the rest. */
static outcome draw_each_shape_once(context *cx, diagram_queue *queue) {
    fsm_interner shapes = {.arena = arena_of(cx)};
    uint32_t *shape_of = NEW(cx, uint32_t, queue->count);
    bytes *graphs = NEW_ZEROED(cx, bytes, queue->count);
    const char **pictures = NEW_ZEROED(cx, const char *, queue->count);
    if (shape_of == NULL || graphs == NULL || pictures == NULL) {
        return out_of_memory(cx);
    }
    for (size_t i = 0; i < queue->count; i++) {
        const bytes graph = queue->waiting[i].outline.graph;
        queue->waiting[i].picture = json_string_value(json_object_get(queue->drawn, graph.data));
        shape_of[i] = FSM_NONE;
        if (queue->waiting[i].picture == NULL) {
            shape_of[i] = fsm_intern(&shapes, graph.data, graph.length);
            if (shape_of[i] == FSM_NONE) {
                return out_of_memory(cx);
            }
            graphs[shape_of[i]] = graph;
        }
    }
    TRY(graphviz_draw(cx, graphs, shapes.count, pictures));
    for (size_t i = 0; i < queue->count; i++) {
        if (shape_of[i] != FSM_NONE) {
            queue->waiting[i].picture = pictures[shape_of[i]];
        }
    }
    for (uint32_t shape = 0; shape < shapes.count; shape++) {
        queue->graphviz_missing |= pictures[shape] == NULL;
        TRY(remember(cx, queue, graphs[shape], pictures[shape]));
    }
    return OUTCOME_OK;
}

static void add_figure(text *out, const waiting_diagram *diagram) {
    text_add(out, "<figure>");
    diagram_add_captioned(out, diagram->picture, diagram->outline.captions);
    if (diagram->word != NULL) {
        page_add(out, "<figcaption>The path of ", diagram->word, " is drawn bold.</figcaption>");
    }
    text_add(out, "</figure>\n");
}

/* Moves `next` past the page's own diagrams. */
static outcome rewrite_page(const diagram_queue *queue, size_t *next, text *page) {
    const char *written = NULL;
    TRY(text_finish(page, &written));
    text out = {.cx = page->cx, .destination = page->destination};
    size_t copied = 0;
    for (; *next < queue->count && queue->waiting[*next].page == page; ++*next) {
        const waiting_diagram *diagram = &queue->waiting[*next];
        if (diagram->picture != NULL) {
            text_add_bytes(&out, written + copied, diagram->begin - copied);
            add_figure(&out, diagram);
            copied = diagram->end;
        }
    }
    if (copied > 0) {
        text_add_bytes(&out, written + copied, page->length - copied);
        fsm_arena_discard(arena_of(page->cx), written);
        *page = out;
    }
    return OUTCOME_OK;
}

outcome diagram_queue_place(diagram_queue *queue, text *pages, size_t page_count) {
    if (queue->count == 0) {
        return OUTCOME_OK;
    }
    TRY(draw_each_shape_once(pages->cx, queue));
    size_t next = 0;
    for (size_t i = 0; i < page_count; i++) {
        TRY(rewrite_page(queue, &next, &pages[i]));
    }
    queue->waiting = NULL;
    queue->count = 0;
    queue->capacity = 0;
    return OUTCOME_OK;
}
