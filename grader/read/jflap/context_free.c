#include "grader/read/jflap/context_free.h"

#include "grader/read/drawing/pushdown.h"
#include "grader/support/slice.h"

/* JFLAP takes a typed | as a symbol, which is not what students mean by it. */
outcome read_jflap_grammar(context *cx, jflap_document *document, const read_hints *hints,
                           reading *result) {
    grammar_draft draft = {.from_jflap = true};
    const bool bar_is_symbol = has_symbol(hints->alphabet, slice_of("|"));
    for (size_t i = 0; i < document->rules.count; i++) {
        drafted_rule rule = document->rules.items[i];
        bytes rest = rule.body;
        while (!bar_is_symbol && slice_holds(rest, "|")) {
            rule.body = slice_between(rest, 0, slice_find(rest, "|"));
            rest = slice_from(rest, rule.body.length + 1);
            TRY(APPEND(cx, draft.items, draft.count, draft.capacity, rule));
            TRY(note_assume_first(cx, &result->notes, "jflap-bar", rule.at,
                                  "| is read as \"or\"; JFLAP itself takes it as a symbol"));
        }
        rule.body = rest;
        TRY(APPEND(cx, draft.items, draft.count, draft.capacity, rule));
    }
    return grammar_from_draft(cx, &draft, &document->drawn.book, hints, result);
}

outcome read_jflap_pda(context *cx, jflap_document *document, const read_hints *hints,
                       reading *result) {
    drawn_machine *drawn = &document->drawn;
    pda_draft draft;
    TRY(draft_drawn_states(cx, drawn, &draft));
    draft.from_jflap = true;
    for (size_t i = 0; i < drawn->edge_count; i++) {
        const drafted_move move = {.read = slice_of(drawn->edges[i].label),
                                   .pop = slice_of(document->actions[i].pop),
                                   .push = slice_of(document->actions[i].push)};
        TRY(draft_drawn_move(cx, drawn, &drawn->edges[i], move, &draft));
    }
    return pda_from_draft(cx, &draft, &drawn->book, hints, result);
}
