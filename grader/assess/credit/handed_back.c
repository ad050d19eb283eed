#include "grader/assess/credit/handed_back.h"

#include <stdlib.h>

#include "core/trim.h"

/* Bounds the work. Equivalent machines that agree to this depth differ by no honest effort. */
enum { MAX_DEPTH = 24 };

typedef uint64_t colour;

typedef struct {
    uint32_t count;
    colour *items;
} colours;

/* What is compared of a machine. Both lists are sorted. */
typedef struct {
    colours starts;
    colours states;
    uint32_t dead_count;
} portrait;

static colour blend(colour left, colour right) {
    colour mixed = (left ^ (left >> 29)) * 0xbf58476d1ce4e5b9U + right + 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ (mixed >> 31)) * 0x94d049bb133111ebU;
    return mixed ^ (mixed >> 32);
}

static int by_colour(const void *left, const void *right) {
    const colour a = *(const colour *)left;
    const colour b = *(const colour *)right;
    return (a > b) - (a < b);
}

/* Blends a set, in which order and repeats do not count. Sorts it. */
static colour blend_set(colour base, colours set) {
    qsort(set.items, set.count, sizeof(colour), by_colour);
    for (uint32_t i = 0; i < set.count; i++) {
        if (i == 0 || set.items[i] != set.items[i - 1]) {
            base = blend(base, set.items[i]);
        }
    }
    return base;
}

/* By name, since ids differ where alphabets do. */
static colour colour_of_name(fsm_names names, uint32_t id) {
    colour hue = 0;
    for (const char *c = id == FSM_NONE ? "" : names.items[id]; *c != '\0'; c++) {
        hue = blend(hue, (unsigned char)*c);
    }
    return hue;
}

static colour colour_of_label(const fsm_machine *machine, uint32_t move) {
    const uint32_t output = machine->kind == FSM_MEALY ? machine->move_output[move].id : FSM_NONE;
    return blend(colour_of_name(machine->symbols, machine->moves[move].symbol.id),
                 colour_of_name(machine->outputs, output));
}

static void deepen(const fsm_machine *machine, const colour *labels, const colour *before,
                   colour *scratch, colour *after) {
    for (uint32_t id = 0; id < machine->state_count; id++) {
        colours moves = {0, scratch};
        for (uint32_t i = machine->first_move[id]; i < machine->first_move[id + 1]; i++) {
            const fsm_move move = machine->moves[i];
            if (move.symbol.id != FSM_NONE || move.target.id != id) {
                scratch[moves.count++] = blend(labels[i], before[move.target.id]);
            }
        }
        after[id] = blend_set(before[id], moves);
    }
}

static outcome paint(context *cx, const fsm_machine *machine, portrait *painted) {
    const uint32_t move_count = machine->first_move[machine->state_count];
    colour *labels = NEW(cx, colour, move_count);
    colour *scratch = NEW(cx, colour, move_count);
    colour *now = NEW(cx, colour, machine->state_count);
    colour *next = NEW(cx, colour, machine->state_count);
    colour *starts = NEW(cx, colour, machine->starts.count);
    if (labels == NULL || scratch == NULL || now == NULL || next == NULL || starts == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < move_count; i++) {
        labels[i] = colour_of_label(machine, i);
    }
    for (uint32_t id = 0; id < machine->state_count; id++) {
        const uint32_t output =
            machine->kind == FSM_MOORE ? machine->state_output[id].id : FSM_NONE;
        now[id] = blend(machine->final[id], colour_of_name(machine->outputs, output));
    }
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
        deepen(machine, labels, now, scratch, next);
        colour *spare = now;
        now = next;
        next = spare;
    }
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        starts[i] = now[machine->starts.states[i].id];
    }
    qsort(now, machine->state_count, sizeof(colour), by_colour);
    painted->states = (colours){machine->state_count, now};
    painted->starts = (colours){machine->starts.count, starts};
    return OUTCOME_OK;
}

/* Passes over start states that do nothing but move on by ε. */
static fsm_state_set effective_starts(const fsm_machine *machine) {
    fsm_state_set starts = machine->starts;
    for (uint32_t hops = 0; hops < machine->state_count && starts.count == 1; hops++) {
        const uint32_t id = starts.states[0].id;
        const uint32_t first = machine->first_move[id];
        if (machine->final[id] || machine->first_move[id + 1] != first + 1 ||
            machine->moves[first].symbol.id != FSM_NONE) {
            break;
        }
        starts.states = &machine->moves[first].target;
    }
    return starts;
}

/* Where the task is to shrink the machine, dropping a useless state is progress, so they count. */
static outcome portray(context *cx, const fsm_machine *written, bool useless_states_count,
                       portrait *painted) {
    fsm_machine machine = *written;
    fsm_machine kept;
    machine.starts = effective_starts(written);
    if (useless_states_count) {
        const bool *productive;
        TRY_CORE(cx, fsm_productive(arena_of(cx), &machine, &productive));
        TRY_CORE(cx, fsm_restrict(arena_of(cx), &machine, productive, &kept));
    } else {
        TRY_CORE(cx, fsm_trim(arena_of(cx), &machine, &kept));
    }
    painted->dead_count = useless_states_count ? machine.state_count - kept.state_count : 0;
    return paint(cx, &kept, painted);
}

static bool holds_all(colours whole, colours part) {
    uint32_t matched = 0;
    for (uint32_t i = 0; i < whole.count && matched < part.count; i++) {
        matched += whole.items[i] == part.items[matched];
    }
    return matched == part.count;
}

outcome is_handed_back(context *cx, const problem *question, const reading *answer, bool *same) {
    const reading *given = &question->given[0];
    if (given->notation == NOTATION_REGEX || answer->notation == NOTATION_REGEX) {
        /* Rewriting an expression is no step toward an automaton. */
        *same = given->notation == answer->notation;
        return OUTCOME_OK;
    }
    *same = false;
    if (given->machine.kind != answer->machine.kind) {
        return OUTCOME_OK;
    }
    portrait asked;
    portrait handed;
    TRY(portray(cx, &given->machine, question->minimal, &asked));
    TRY(portray(cx, &answer->machine, question->minimal, &handed));
    /* Leaving out the only dead state is a matter of notation. */
    const bool fewer_dead = asked.dead_count > 1 && handed.dead_count < asked.dead_count;
    *same = !fewer_dead && holds_all(handed.states, asked.states) &&
            blend_set(0, asked.starts) == blend_set(0, handed.starts);
    return OUTCOME_OK;
}

static outcome paint_reachable(context *cx, const fsm_machine *machine, portrait *painted) {
    const bool *reachable;
    fsm_machine kept;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), machine, &reachable));
    TRY_CORE(cx, fsm_restrict(arena_of(cx), machine, reachable, &kept));
    return paint(cx, &kept, painted);
}

outcome is_copy_of(context *cx, const fsm_machine *model, const fsm_machine *copy, bool *same) {
    portrait original;
    portrait copied;
    TRY(paint_reachable(cx, model, &original));
    TRY(paint_reachable(cx, copy, &copied));
    *same = blend_set(0, original.states) == blend_set(0, copied.states) &&
            blend_set(0, original.starts) == blend_set(0, copied.starts);
    return OUTCOME_OK;
}

outcome has_shape_of_question(context *cx, const problem *question, const reading *answer,
                              bool *same) {
    *same = false;
    if (question->given_count == 0) {
        return OUTCOME_OK;
    }
    const reading *given = &question->given[0];
    if (given->notation == NOTATION_REGEX || answer->notation == NOTATION_REGEX) {
        *same = given->notation == answer->notation;
        return OUTCOME_OK;
    }
    const bool *reachable;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), &answer->machine, &reachable));
    const uint32_t asked = given->machine.state_count;
    const uint32_t handed = answer->machine.state_count;
    uint32_t in_use = 0;
    for (uint32_t id = 0; id < handed; id++) {
        in_use += reachable[id];
    }
    const bool must_shrink = question->minimal && fsm_is_deterministic(&given->machine);
    *same = given->machine.kind == answer->machine.kind &&
            (must_shrink ? handed >= asked : handed == asked || in_use == asked);
    return OUTCOME_OK;
}
