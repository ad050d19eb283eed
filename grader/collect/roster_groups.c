#include "grader/collect/roster_groups.h"

outcome group_add_member(context *cx, group_list *groups, bytes name, uint32_t person) {
    folded key;
    fold(name, FOLD_NAME, &key);
    if (key.length == 0) {
        return OUTCOME_OK;
    }
    const uint32_t known = groups->names.count;
    const uint32_t id = fsm_intern(&groups->names, key.data, key.length);
    const char *group = NULL;
    TRY(slice_copy(cx, slice_trim(name), &group));
    groups->firsts = fsm_arena_grow(arena_of(cx), groups->firsts, &groups->first_capacity,
                                    (size_t)known + 1, sizeof *groups->firsts);
    groups->items = fsm_arena_grow(arena_of(cx), groups->items, &groups->capacity,
                                   groups->count + 1, sizeof *groups->items);
    if (id == FSM_NONE || groups->firsts == NULL || groups->items == NULL) {
        return out_of_memory(cx);
    }
    groups->items[groups->count] =
        (membership){person, id == known ? FSM_NONE : groups->firsts[id], group};
    groups->firsts[id] = (uint32_t)groups->count++;
    return OUTCOME_OK;
}

/* Moodle lists all of a student's groups in one cell, and a group's own name may have a comma. */
static outcome read_column(context *cx, const roster *listed, uint32_t column, group_list *groups) {
    *groups = (group_list){.names = {.arena = arena_of(cx)}};
    const bool is_headed = column == listed->frame.column[COLUMN_GROUP];
    for (uint32_t person = 0; person < listed->count; person++) {
        const char *cell = listed->people[person].cells[column];
        if (!is_headed && is_like_a_grade(slice_of(cell))) {
            continue;
        }
        TRY(group_add_member(cx, groups, slice_of(cell), person));
        for (const char *at = cell; strpbrk(cell, ",;") != NULL && *at != '\0';
             at += strspn(at, ",;")) {
            TRY(group_add_member(cx, groups, (bytes){at, strcspn(at, ",;")}, person));
            at += strcspn(at, ",;");
        }
    }
    return OUTCOME_OK;
}

static uint32_t find(const group_list *groups, bytes name) {
    folded key;
    fold(name, FOLD_NAME, &key);
    const uint32_t id = key.length > 0 && groups->count > 0
                            ? fsm_interner_find(&groups->names, key.data, key.length)
                            : FSM_NONE;
    return id != FSM_NONE ? groups->firsts[id] : FSM_NONE;
}

uint32_t group_named(const group_list *groups, const char *name) {
    const uint32_t first = find(groups, slice_of(name));
    if (first != FSM_NONE || !is_named_like_a_group(name)) {
        return first;
    }
    /* The roster may have just "3" for "Group 3". */
    return find(groups, slice_of(name + strcspn(name, " _-0123456789")));
}

/* A folder named after a section holds many students' work, and not a group's. */
bool may_hold_groups(const roster_frame *frame, uint32_t column) {
    for (column_kind kind = 0; kind < COLUMN_KINDS; kind++) {
        if (frame->column[kind] == column && column != frame->column[COLUMN_GROUP]) {
            return false;
        }
    }
    return true;
}

outcome groups_find(context *cx, roster *listed, fsm_names sought, group_list *groups) {
    roster_frame *frame = &listed->frame;
    uint32_t best = frame->column[COLUMN_GROUP];
    uint32_t most = 0;
    for (uint32_t column = 0; column < frame->headings.count && sought.count > 0; column++) {
        if (!may_hold_groups(frame, column)) {
            continue;
        }
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        uint32_t found = 0;
        TRY(read_column(cx, listed, column, groups));
        for (uint32_t i = 0; i < sought.count; i++) {
            found += group_named(groups, sought.items[i]) != FSM_NONE;
        }
        fsm_arena_rewind(arena_of(cx), mark);
        if (found > most || (found == most && column == frame->column[COLUMN_GROUP])) {
            best = column;
            most = found;
        }
    }
    *groups = (group_list){0};
    TRY(best != FSM_NONE ? read_column(cx, listed, best, groups) : OUTCOME_OK);
    frame->column[COLUMN_GROUP] = best;
    return OUTCOME_OK;
}
