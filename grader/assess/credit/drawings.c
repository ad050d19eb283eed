#include "grader/assess/credit/drawings.h"

#include <string.h>

#include "core/builder.h"
#include "core/epsilon.h"
#include "core/repair.h"
#include "core/trim.h"

/* An expression's ε-NFA has a few states for each that is left without its ε-moves. */
enum { MOST_STATES = 4 * FSM_MAX_NFA_REPAIR_STATES };

/* Each state takes the moves of its ε-closure, and is merged into the state that `stand_in` gives.
 */
static fsm_status redraw(fsm_workspace *work, const fsm_machine *machine, const uint32_t *stand_in,
                         fsm_machine *redrawn) {
    const fsm_state_set *closures;
    FSM_TRY(fsm_epsilon_closures(work, machine, &closures));
    fsm_builder builder;
    fsm_builder_init_like(&builder, &work->arena, machine);
    for (uint32_t id = 0; id < machine->state_count; id++) {
        fsm_builder_state(&builder, "");
    }
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        fsm_builder_mark_start(&builder, (fsm_state){stand_in[machine->starts.states[i].id]});
    }
    for (fsm_state state = {0}; state.id < machine->state_count; state.id++) {
        for (uint32_t i = 0; i < closures[state.id].count; i++) {
            const uint32_t member = closures[state.id].states[i].id;
            if (machine->final[member]) {
                fsm_builder_mark_final(&builder, state);
            }
            for (uint32_t m = machine->first_move[member]; m < machine->first_move[member + 1];
                 m++) {
                const fsm_move move = machine->moves[m];
                if (move.symbol.id != FSM_EPSILON.id) {
                    fsm_builder_move(&builder, state, move.symbol,
                                     (fsm_state){stand_in[move.target.id]});
                }
            }
        }
    }
    fsm_machine whole;
    FSM_TRY(fsm_builder_finish(&builder, &whole));
    return fsm_trim(&work->arena, &whole, redrawn);
}

static bool have_one_row(const fsm_machine *machine, uint32_t one, uint32_t other) {
    const uint32_t *first = machine->first_move;
    const size_t count = first[one + 1] - first[one];
    return machine->final[one] == machine->final[other] &&
           count == first[other + 1] - first[other] &&
           (count == 0 || memcmp(&machine->moves[first[one]], &machine->moves[first[other]],
                                 count * sizeof *machine->moves) == 0);
}

/* Without ε-moves, and with equal rows merged: (0|1)*00 becomes the lecture's three states. */
static fsm_status draw_compactly(fsm_workspace *work, const fsm_machine *machine,
                                 fsm_machine *compact) {
    uint32_t stand_in[MOST_STATES];
    *compact = *machine;
    for (bool changed = true; changed;) {
        const fsm_machine before = *compact;
        changed = fsm_has_epsilon(&before);
        for (uint32_t state = 0; state < before.state_count; state++) {
            stand_in[state] = 0;
            while (!have_one_row(&before, stand_in[state], state)) {
                stand_in[state]++;
            }
            changed = changed || stand_in[state] != state;
        }
        FSM_TRY(redraw(work, &before, stand_in, compact));
    }
    return FSM_OK;
}

fsm_status draw_reference(fsm_workspace *work, const wrong_answer *wrong, drawing_list *drawings) {
    const problem *question = wrong->question;
    const reading *source = question->key != NULL ? question->key : &question->given[0];
    if (question->reference.state_count > MOST_STATES) {
        return FSM_OK;
    }
    fsm_machine written;
    FSM_TRY(fsm_widen(&work->arena, &question->reference, wrong->written.symbols, (fsm_names){0},
                      &written));
    const bool has_epsilon = fsm_has_epsilon(&written);
    if (!has_epsilon || fsm_has_epsilon(&wrong->written)) {
        drawings->items[drawings->count++] = written;
    }
    if (has_epsilon && source->notation != NOTATION_REGEX) {
        FSM_TRY(fsm_remove_epsilon(work, &written, &drawings->items[drawings->count]));
        drawings->count++;
    }
    if (has_epsilon) {
        FSM_TRY(draw_compactly(work, &written, &drawings->items[drawings->count]));
        drawings->count++;
    }
    return FSM_OK;
}
