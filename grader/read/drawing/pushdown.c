#include "grader/read/drawing/pushdown.h"

#include "grader/read/grammar/move_syntax.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

outcome draft_drawn_states(context *cx, const drawn_machine *drawn, pda_draft *draft) {
    pda_draft_init(cx, draft);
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

outcome draft_drawn_move(context *cx, const drawn_machine *drawn, const drawn_edge *edge,
                         drafted_move move, pda_draft *draft) {
    move.from.id = fsm_interner_find(&drawn->ids, edge->from, strlen(edge->from));
    move.to.id = fsm_interner_find(&drawn->ids, edge->to, strlen(edge->to));
    move.at = edge->at;
    if (move.from.id == FSM_NONE || move.to.id == FSM_NONE) {
        return REFUSE(
            cx, "unknown-state", edge->at,
            "an edge uses a state id that no state has; delete the edge and draw it again");
    }
    return APPEND(cx, draft->moves.items, draft->moves.count, draft->moves.capacity, move);
}

bool is_pda_label(const char *label, const read_hints *hints) {
    bytes rest = slice_of(label);
    bytes line;
    bytes parts[MOVE_PARTS];
    return hints->outputs.count == 0 && slice_next_line(&rest, &line) &&
           next_label(&line, hints->form == FORM_PDA, parts);
}

static outcome draft_label(context *cx, const drawn_machine *drawn, const drawn_edge *edge,
                           const read_hints *hints, pda_draft *draft) {
    const size_t earlier = draft->moves.count;
    bytes rest = slice_of(edge->label);
    bytes line = slice_of("");
    while (line.length == 0 && slice_next_line(&rest, &line)) {
        line = slice_trim(line);
        for (bytes parts[MOVE_PARTS]; next_label(&line, hints->form == FORM_PDA, parts);) {
            const drafted_move move = {
                .read = parts[PART_READ], .pop = parts[PART_POP], .push = parts[PART_PUSH]};
            TRY(draft_drawn_move(cx, drawn, edge, move, draft));
        }
    }
    if (line.length > 0 || draft->moves.count == earlier) {
        return REFUSE(cx, "bad-label", edge->at,
                      "the label \"%.60s\" is not a move of a PDA; write each on a line of its "
                      "own, as in a, Z → AZ",
                      edge->label);
    }
    return OUTCOME_OK;
}

outcome read_labelled_pda(context *cx, drawn_machine *drawn, const read_hints *hints,
                          reading *result) {
    pda_draft draft;
    TRY(draft_drawn_states(cx, drawn, &draft));
    for (size_t i = 0; i < drawn->edge_count; i++) {
        TRY(draft_label(cx, drawn, &drawn->edges[i], hints, &draft));
    }
    return pda_from_draft(cx, &draft, &drawn->book, hints, result);
}
