#include "grader/read/drawing/drawing.h"

#include <math.h>
#include <stdlib.h>

#include "grader/support/slice.h"

/* Each edge is parsed, split and looked up several times over. */
enum { STEPS_PER_EDGE = 8 };

drawn_machine drawing_start(context *cx, const drawing_format *format) {
    return (drawn_machine){.format = format, .ids = {.arena = arena_of(cx)}, .book = {.cx = cx}};
}

drawn_state *drawing_find(const drawn_machine *drawn, bytes id) {
    const uint32_t index = fsm_interner_find(&drawn->ids, id.data, id.length);
    return index == FSM_NONE ? NULL : &drawn->states[index];
}

outcome drawing_state(context *cx, drawn_machine *drawn, bytes id, place at, drawn_state **state) {
    *state = drawing_find(drawn, id);
    if (*state != NULL) {
        return OUTCOME_OK;
    }
    const uint32_t index = drawn->ids.count;
    if (index >= cx->limits.states) {
        return from_core(cx, FSM_TOO_MANY_STATES);
    }
    drawn_state *states = fsm_arena_grow(arena_of(cx), drawn->states, &drawn->state_capacity,
                                         (size_t)index + 1, sizeof *states);
    if (states == NULL || fsm_intern(&drawn->ids, id.data, id.length) == FSM_NONE) {
        return out_of_memory(cx);
    }
    drawn->states = states;
    states[index] = (drawn_state){.name = drawn->ids.items[index], .output = "", .at = at};
    *state = &states[index];
    return OUTCOME_OK;
}

outcome drawing_add_edge(context *cx, drawn_machine *drawn, drawn_edge edge) {
    if (drawn->edge_count > cx->limits.steps / STEPS_PER_EDGE) {
        return from_core(cx, FSM_TOO_MANY_STEPS);
    }
    return APPEND(cx, drawn->edges, drawn->edge_count, drawn->edge_capacity, edge);
}

outcome drawing_skip(drawn_machine *drawn, text_role role, bytes passage, uint32_t first_line) {
    bytes line;
    for (place at = {first_line, 0}; slice_next_line(&passage, &line); at.line++) {
        TRY(account_skip(&drawn->book, role, at, line));
    }
    return OUTCOME_OK;
}

uint32_t line_at(bytes whole, size_t offset) {
    uint32_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += whole.data[i] == '\n';
    }
    return line;
}

static bool read_coordinate(bytes written, double *value) {
    enum { LONGEST_NUMBER = 31, FARTHEST = 1000000 };
    char digits[LONGEST_NUMBER + 1] = "";
    written = slice_trim(written);
    if (written.length == 0 || written.length > LONGEST_NUMBER) {
        return false;
    }
    memcpy(digits, written.data, written.length);
    char *end = NULL;
    *value = strtod(digits, &end);
    return *end == '\0' && fabs(*value) <= FARTHEST;
}

void drawing_place_state(drawn_state *state, bytes x, bytes y) {
    state->has_position =
        read_coordinate(x, &state->position.x) && read_coordinate(y, &state->position.y);
}
