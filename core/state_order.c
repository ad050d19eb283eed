#include "core/internal/state_order.h"

#include <stdlib.h>

#include "core/internal/keys.h"

typedef struct {
    uint64_t colour;
    uint32_t state;
} coloured_state;

static int by_colour(const void *left, const void *right) {
    const uint64_t a = ((const coloured_state *)left)->colour;
    const uint64_t b = ((const coloured_state *)right)->colour;
    return (a > b) - (a < b);
}

/* Gives each state that it reaches a colour of its own, and returns how many they are. */
static uint32_t walk_breadth_first(const fsm_machine *machine, uint32_t *order, uint64_t *colours) {
    uint32_t count = 1;
    order[0] = machine->starts.states[0].id;
    colours[order[0]] = count;
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t m = machine->first_move[order[i]]; m < machine->first_move[order[i] + 1];
             m++) {
            const uint32_t target = machine->moves[m].target.id;
            if (colours[target] == 0) {
                order[count++] = target;
                colours[target] = count;
            }
        }
    }
    return count;
}

static void colour_by_marks(const fsm_machine *machine, uint64_t *colours) {
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        colours[machine->starts.states[i].id] = 1;
    }
    for (uint32_t state = 0; state < machine->state_count; state++) {
        const uint32_t mark =
            machine->kind == FSM_MOORE ? machine->state_output[state].id : machine->final[state];
        colours[state] = fsm_mix(fsm_key_pair(mark + 1, (uint32_t)colours[state]));
    }
}

/* Mixes into each colour those of the neighbours, as a sum so that their order plays no part. */
static void refine(const fsm_machine *machine, uint64_t *colours, coloured_state *sorted) {
    for (uint32_t state = 0; state < machine->state_count; state++) {
        sorted[state] = (coloured_state){fsm_mix(colours[state]), state};
    }
    for (uint32_t state = 0; state < machine->state_count; state++) {
        for (uint32_t m = machine->first_move[state]; m < machine->first_move[state + 1]; m++) {
            const uint32_t target = machine->moves[m].target.id;
            const uint32_t output = machine->kind == FSM_MEALY ? machine->move_output[m].id : 0;
            const uint64_t label = fsm_mix(fsm_key_pair(machine->moves[m].symbol.id, output + 1));
            sorted[state].colour += fsm_mix(label + colours[target] + (target == state));
            sorted[target].colour += fsm_mix(~label + colours[state]);
        }
    }
    for (uint32_t state = 0; state < machine->state_count; state++) {
        colours[state] = sorted[state].colour;
    }
    qsort(sorted, machine->state_count, sizeof *sorted, by_colour);
}

static fsm_status order_by_colour(fsm_arena *arena, const fsm_machine *machine, uint64_t steps,
                                  uint64_t *colours, uint32_t *order) {
    enum { STEPS_TO_SORT_A_STATE = 16 };
    const uint32_t count = machine->state_count;
    const uint64_t round = (uint64_t)count * STEPS_TO_SORT_A_STATE + machine->first_move[count];
    coloured_state *sorted = FSM_NEW(arena, coloured_state, count);
    if (sorted == NULL) {
        return FSM_NO_MEMORY;
    }
    colour_by_marks(machine, colours);
    for (uint32_t ties_before = count; steps >= round; steps -= round) {
        refine(machine, colours, sorted);
        uint32_t ties = 0;
        uint32_t tied = 0;
        for (uint32_t i = 0; i < count; i++) {
            order[i] = sorted[i].state;
            if (i > 0 && sorted[i].colour == sorted[i - 1].colour) {
                ties++;
                tied = order[i];
            }
        }
        if (ties == 0) {
            return FSM_OK;
        }
        if (ties == ties_before) {
            colours[tied] = fsm_mix(~colours[tied]);
        }
        ties_before = ties;
    }
    return FSM_TOO_MANY_STEPS;
}

fsm_status fsm_order_states(fsm_arena *arena, const fsm_machine *machine, uint64_t steps,
                            const uint32_t **order) {
    uint32_t *states = FSM_NEW(arena, uint32_t, machine->state_count);
    uint64_t *colours = FSM_NEW_ZEROED(arena, uint64_t, machine->state_count);
    if (states == NULL || colours == NULL) {
        return FSM_NO_MEMORY;
    }
    *order = states;
    if (fsm_is_deterministic(machine) &&
        walk_breadth_first(machine, states, colours) == machine->state_count) {
        return FSM_OK;
    }
    return order_by_colour(arena, machine, steps, colours, states);
}
