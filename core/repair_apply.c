#include <string.h>

#include "core/repair.h"

/* The arrays of the repaired machine, which is written a row at a time. */
typedef struct {
    fsm_move *moves;
    fsm_output *move_output;
    uint32_t row;
    uint32_t end;
} move_list;

static void remove_at(move_list *list, uint32_t at) {
    list->end--;
    memmove(&list->moves[at], &list->moves[at + 1], (list->end - at) * sizeof *list->moves);
    memmove(&list->move_output[at], &list->move_output[at + 1],
            (list->end - at) * sizeof(fsm_output));
}

static bool sorts_after(fsm_move left, fsm_move right) {
    return left.symbol.id != right.symbol.id ? left.symbol.id > right.symbol.id
                                             : left.target.id > right.target.id;
}

static void insert(move_list *list, fsm_move move, fsm_output output) {
    uint32_t at = list->end++;
    for (; at > list->row && sorts_after(list->moves[at - 1], move); at--) {
        list->moves[at] = list->moves[at - 1];
        list->move_output[at] = list->move_output[at - 1];
    }
    list->moves[at] = move;
    list->move_output[at] = output;
}

/* The row's move on the edit's symbol: the one to its target if there is one. Or FSM_NONE. */
static uint32_t find_move(const move_list *list, fsm_edit edit) {
    uint32_t found = FSM_NONE;
    for (uint32_t i = list->row; i < list->end; i++) {
        if (list->moves[i].symbol.id == edit.symbol.id &&
            (found == FSM_NONE || list->moves[i].target.id == edit.target.id)) {
            found = i;
        }
    }
    return found;
}

static void edit_moves(move_list *list, fsm_edit edit, fsm_state copy) {
    const uint32_t at = edit.kind == FSM_EDIT_ADD_MOVE ? FSM_NONE : find_move(list, edit);
    const bool keeps_output = at != FSM_NONE && edit.kind != FSM_EDIT_MOVE_OUTPUT;
    const fsm_output output = keeps_output ? list->move_output[at] : edit.output;
    fsm_state target = edit.kind == FSM_EDIT_SPLIT ? copy : edit.target;
    if (at != FSM_NONE) {
        target = edit.kind == FSM_EDIT_MOVE_OUTPUT ? list->moves[at].target : target;
        remove_at(list, at);
    }
    if (edit.kind != FSM_EDIT_REMOVE_MOVE && target.id != FSM_NONE) {
        insert(list, (fsm_move){edit.symbol, target}, output);
    }
}

static fsm_status edit_starts(fsm_arena *arena, const fsm_machine *machine,
                              const fsm_bounded_repair *repair, fsm_machine *repaired) {
    bool *is_start = FSM_NEW_ZEROED(arena, bool, repaired->state_count);
    fsm_state *starts = FSM_NEW(arena, fsm_state, repaired->state_count);
    if (is_start == NULL || starts == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        is_start[machine->starts.states[i].id] = true;
    }
    for (uint32_t i = 0; i < repair->count; i++) {
        const fsm_edit edit = repair->edits[i];
        if (edit.kind == FSM_EDIT_MOVE_START) {
            is_start[edit.state.id] = false;
            is_start[edit.target.id] = true;
        } else if (edit.kind == FSM_EDIT_SPLIT && edit.state.id == FSM_NONE) {
            is_start[is_start[edit.target.id] ? edit.target.id : machine->starts.states[0].id] =
                false;
            is_start[machine->state_count + i] = true;
        }
    }
    repaired->starts = (fsm_state_set){0, starts};
    for (uint32_t state = 0; state < repaired->state_count; state++) {
        if (is_start[state]) {
            starts[repaired->starts.count++].id = state;
        }
    }
    return FSM_OK;
}

static void copy_row(const fsm_machine *machine, uint32_t state, move_list *list) {
    list->row = list->end;
    for (uint32_t i = machine->first_move[state]; i < machine->first_move[state + 1]; i++) {
        insert(list, machine->moves[i],
               machine->kind == FSM_MEALY ? machine->move_output[i] : FSM_NO_OUTPUT);
    }
}

fsm_status fsm_apply_repair(fsm_arena *arena, const fsm_machine *machine,
                            const fsm_bounded_repair *repair, fsm_machine *repaired) {
    const uint32_t written = machine->state_count;
    uint32_t count = written;
    size_t room = (size_t)machine->first_move[written] + repair->count;
    for (uint32_t i = 0; i < repair->count && repair->edits[i].kind == FSM_EDIT_SPLIT; i++) {
        const uint32_t original = repair->edits[i].target.id;
        room += machine->first_move[original + 1] - machine->first_move[original];
        count++;
    }
    bool *final = FSM_NEW(arena, bool, count);
    fsm_output *outputs = FSM_NEW(arena, fsm_output, count);
    uint32_t *first_move = FSM_NEW_ZEROED(arena, uint32_t, (size_t)count + 1);
    move_list list = {FSM_NEW(arena, fsm_move, room), FSM_NEW(arena, fsm_output, room), 0, 0};
    if (!final || !outputs || !first_move || !list.moves || !list.move_output) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t state = 0; state < count; state++) {
        const uint32_t original =
            state < written ? state : repair->edits[state - written].target.id;
        final[state] = machine->final[original];
        outputs[state] =
            machine->kind == FSM_MOORE ? machine->state_output[original] : FSM_NO_OUTPUT;
        copy_row(machine, original, &list);
        for (uint32_t i = 0; i < repair->count; i++) {
            const fsm_edit edit = repair->edits[i];
            if (edit.state.id != state || edit.kind == FSM_EDIT_MOVE_START) {
                continue;
            }
            if (edit.kind == FSM_EDIT_FLIP_FINAL) {
                final[state] = !final[state];
            } else if (edit.kind == FSM_EDIT_STATE_OUTPUT) {
                outputs[state] = edit.output;
            } else {
                edit_moves(&list, edit, (fsm_state){written + i});
            }
        }
        first_move[state + 1] = list.end;
    }
    *repaired = (fsm_machine){.kind = machine->kind,
                              .state_count = count,
                              .symbols = machine->symbols,
                              .outputs = machine->outputs,
                              .final = final,
                              .first_move = first_move,
                              .moves = list.moves,
                              .state_output = machine->kind == FSM_MOORE ? outputs : NULL,
                              .move_output = machine->kind == FSM_MEALY ? list.move_output : NULL};
    return edit_starts(arena, machine, repair, repaired);
}
