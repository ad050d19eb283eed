/* A growing list of ids, also used as a stack. Starts zeroed. */
#ifndef FSM_INTERNAL_ID_LIST_H
#define FSM_INTERNAL_ID_LIST_H

#include "core/types.h"

typedef struct {
    uint32_t count;
    uint32_t *ids;
    size_t capacity;
} fsm_id_list;

static inline fsm_status fsm_push_id(fsm_arena *arena, fsm_id_list *list, uint32_t id) {
    uint32_t *ids =
        fsm_arena_grow(arena, list->ids, &list->capacity, (size_t)list->count + 1, sizeof *ids);
    if (ids == NULL) {
        return FSM_NO_MEMORY;
    }
    list->ids = ids;
    ids[list->count++] = id;
    return FSM_OK;
}

#endif
