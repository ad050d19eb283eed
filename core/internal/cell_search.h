/* Roles for the states of a deterministic machine: what the exact search and the alignment share.
 */
#ifndef FSM_INTERNAL_CELL_SEARCH_H
#define FSM_INTERNAL_CELL_SEARCH_H

#include "core/repair_round.h"

struct fsm_cell_search {
    const fsm_machine *machine;
    const bool *editable;
    /* The machine by cell: FSM_NONE for a missing move. Only a Mealy machine has outputs. */
    uint32_t *next;
    fsm_output *cell_output;
    /* With the copies that splits have made, and for each state the one whose row it has. */
    uint32_t state_count;
    uint32_t *original;

    /* The reference, in the machine's kind. The start takes one of `start_roles` from its start. */
    fsm_dfa roles;
    uint32_t start_roles;
    uint32_t dead_role;
    /* The roles that every repair must fill, how many are still open, and the states to do it. */
    bool *required;
    uint32_t open_roles;
    uint32_t most_players;

    uint32_t *role_of;
    uint32_t *players;
    /* The states that have roles, in the order in which they got them. */
    uint32_t *cast;
    uint32_t cast_count;

    /* An edit's target is a role here; `wanted` has it too if a real state must play it. */
    fsm_edit edits[FSM_MAX_EDITS];
    uint32_t wanted[FSM_MAX_EDITS];
    fsm_repair_round *round;
};

static inline bool fsm_may_edit(const fsm_cell_search *search, uint32_t state) {
    return search->editable == NULL || search->editable[search->original[state]];
}

static inline uint32_t fsm_add_copy(fsm_cell_search *search, uint32_t original) {
    search->original[search->state_count] = original;
    return search->state_count++;
}

static inline bool fsm_mark_fits(const fsm_cell_search *search, uint32_t state, uint32_t role) {
    const fsm_machine *machine = search->machine;
    const uint32_t row = search->original[state];
    if (machine->kind == FSM_MOORE) {
        return machine->state_output[row].id == search->roles.state_output[role].id;
    }
    return machine->kind == FSM_MEALY || machine->final[row] == search->roles.final[role];
}

/* For a mark that does not fit. False if no edit helps: a Moore state cannot have no output. */
static inline bool fsm_mark_edit(const fsm_cell_search *search, uint32_t state, uint32_t role,
                                 fsm_edit *edit) {
    *edit = (fsm_edit){.kind = FSM_EDIT_FLIP_FINAL, .state = {state}};
    if (search->machine->kind == FSM_MOORE) {
        edit->kind = FSM_EDIT_STATE_OUTPUT;
        edit->output = search->roles.state_output[role];
    }
    return edit->output.id != FSM_NONE;
}

static inline fsm_edit fsm_start_edit(const fsm_cell_search *search, uint32_t role) {
    return (fsm_edit){
        .kind = FSM_EDIT_MOVE_START, .state = search->machine->starts.states[0], .target = {role}};
}

/* An open cell leads to a state that has no role yet. */
typedef enum { FSM_CELL_FITS, FSM_CELL_CLASHES, FSM_CELL_OPEN } fsm_cell_fit;

/* What its state's role asks of a cell. */
typedef struct {
    fsm_cell_fit fit;
    bool wrong_output;
    uint32_t target;
    fsm_edit redirect;
    uint32_t wanted;
} fsm_cell_need;

static inline fsm_cell_need fsm_need_in_role(const fsm_cell_search *search, uint32_t state,
                                             uint32_t own_role, uint32_t symbol) {
    const size_t width = search->roles.symbols.count;
    const size_t cell = search->original[state] * width + symbol;
    const size_t role_cell = own_role * width + symbol;
    const uint32_t role = search->roles.next[role_cell].id;
    const bool is_mealy = search->cell_output != NULL;
    const fsm_output output = is_mealy ? search->roles.move_output[role_cell] : FSM_NO_OUTPUT;
    const bool may_be_missing = role == search->dead_role && output.id == FSM_NONE;
    fsm_cell_need need = {.fit = FSM_CELL_CLASHES,
                          .target = search->next[cell],
                          .redirect = {FSM_EDIT_REDIRECT, {state}, {symbol}, {role}, output},
                          .wanted = may_be_missing ? FSM_NONE : role};
    if (need.target == FSM_NONE) {
        need.fit = may_be_missing ? FSM_CELL_FITS : FSM_CELL_CLASHES;
    } else if (is_mealy && may_be_missing) {
        need.redirect.target = FSM_NO_STATE;
    } else {
        const uint32_t played = search->role_of[need.target];
        need.wrong_output = is_mealy && search->cell_output[cell].id != output.id;
        need.fit = played == FSM_NONE ? FSM_CELL_OPEN
                   : played == role   ? FSM_CELL_FITS
                                      : FSM_CELL_CLASHES;
    }
    return need;
}

static inline fsm_cell_need fsm_need_of(const fsm_cell_search *search, uint32_t state,
                                        uint32_t symbol) {
    return fsm_need_in_role(search, state, search->role_of[state], symbol);
}

static inline fsm_edit fsm_output_edit(fsm_cell_need need) {
    fsm_edit change = need.redirect;
    change.kind = FSM_EDIT_MOVE_OUTPUT;
    change.target.id = need.target;
    return change;
}

/* The first `count` edits, with states in place of roles, and a split for each copy. */
void fsm_cell_search_record(const fsm_cell_search *search, uint32_t count, fsm_edit *edits);

/* `order` is from fsm_order_states(). Leaves the search ready for more rounds. */
fsm_status fsm_align_cells(fsm_arena *arena, fsm_cell_search *search, const uint32_t *order,
                           const fsm_repair_options *options, fsm_bounded_repair *repair);

/* For each state, the role that it most likely plays. NULL if that would take more than `steps`. */
fsm_status fsm_match_roles(fsm_arena *arena, const fsm_cell_search *search, uint64_t steps,
                           const uint32_t **likely_role);

#endif
