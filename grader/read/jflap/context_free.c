#include "grader/read/jflap/context_free.h"

#include "grader/read/grammar/lines.h"
#include "grader/read/grammar/pda.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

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

static outcome add_states(context *cx, const drawn_machine *drawn, pda_draft *draft) {
    for (uint32_t i = 0; i < drawn->ids.count; i++) {
        const drawn_state *written = &drawn->states[i];
        const bool is_taken = fsm_interner_find(&draft->builder.states, written->name,
                                                strlen(written->name)) != FSM_NONE;
        const char *name = is_taken ? format_string(cx, "%s·%u", written->name, i) : written->name;
        if (name == NULL) {
            return out_of_memory(cx);
        }
        const fsm_state state = fsm_pda_fresh_state(&draft->builder, name);
        if (written->final) {
            fsm_pda_mark_final(&draft->builder, state);
        }
        if (written->start && draft->start.id != FSM_NONE) {
            return REFUSE(cx, "several-starts", written->at,
                          "\"%.40s\" is a second start state, and a pushdown automaton has one",
                          written->name);
        }
        if (written->start) {
            draft->start = state;
        }
    }
    if (draft->builder.failed) {
        return out_of_memory(cx);
    }
    if (drawn->ids.count == 0) {
        return REFUSE(cx, "no-states", NOWHERE, "%s has no states; %s", drawn->format->subject,
                      drawn->format->how_to_draw_state);
    }
    if (draft->start.id == FSM_NONE) {
        return REFUSE(cx, "no-start", NOWHERE, "no state is the start; %s",
                      drawn->format->how_to_mark_start);
    }
    return OUTCOME_OK;
}

outcome read_jflap_pda(context *cx, jflap_document *document, const read_hints *hints,
                       reading *result) {
    drawn_machine *drawn = &document->drawn;
    pda_draft draft;
    pda_draft_init(cx, &draft);
    draft.from_jflap = true;
    TRY(add_states(cx, drawn, &draft));
    for (size_t i = 0; i < drawn->edge_count; i++) {
        const drawn_edge *edge = &drawn->edges[i];
        const drafted_move move = {
            .from = {fsm_interner_find(&drawn->ids, edge->from, strlen(edge->from))},
            .read = slice_of(edge->label),
            .pop = slice_of(document->actions[i].pop),
            .to = {fsm_interner_find(&drawn->ids, edge->to, strlen(edge->to))},
            .push = slice_of(document->actions[i].push),
            .at = edge->at};
        if (move.from.id == FSM_NONE || move.to.id == FSM_NONE) {
            return REFUSE(
                cx, "unknown-state", edge->at,
                "an edge uses a state id that no state has; delete the edge and draw it again");
        }
        TRY(APPEND(cx, draft.moves.items, draft.moves.count, draft.moves.capacity, move));
    }
    return pda_from_draft(cx, &draft, &drawn->book, hints, result);
}
