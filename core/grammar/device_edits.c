#include "core/internal/device_edits.h"

#include <string.h>

void fsm_edit_list_add(fsm_edit_list *list, fsm_device_edit edit) {
    fsm_device_edit *items =
        fsm_arena_grow(list->arena, list->items, &list->capacity, list->count + 1, sizeof *items);
    if (items != NULL) {
        list->items = items;
        items[list->count++] = edit;
    }
}

/* In order: drops, swaps, replacements and additions. */
uint32_t fsm_respelling_count(fsm_items string, fsm_items choices) {
    const uint32_t swaps = string.count > 0 ? string.count - 1 : 0;
    return string.count + swaps + (2 * string.count + 1) * choices.count;
}

static const char *item_at(fsm_items array, uint32_t index) {
    return (const char *)array.items + index * array.item_size;
}

static void append(char *made, fsm_items *result, fsm_items from, uint32_t begin, uint32_t end) {
    if (begin < end) {
        memcpy(made + result->count * from.item_size, item_at(from, begin),
               (end - begin) * from.item_size);
        result->count += end - begin;
    }
}

fsm_items fsm_respelling(fsm_arena *arena, fsm_items string, fsm_items choices, uint32_t number) {
    char *made = fsm_arena_alloc(arena, (size_t)string.count + 1, string.item_size);
    fsm_items result = {made, 0, string.item_size};
    if (made == NULL) {
        return result;
    }
    const uint32_t length = string.count;
    const uint32_t first_choice = length > 0 ? 2 * length - 1 : 0;
    uint32_t resume = 0;
    if (number < length) {
        append(made, &result, string, 0, number);
        resume = number + 1;
    } else if (number < first_choice) {
        const uint32_t at = number - length;
        append(made, &result, string, 0, at);
        append(made, &result, string, at + 1, at + 2);
        append(made, &result, string, at, at + 1);
        resume = at + 2;
    } else {
        const uint32_t choice = (number - first_choice) % choices.count;
        const uint32_t slot = (number - first_choice) / choices.count;
        const uint32_t at = slot < length ? slot : slot - length;
        append(made, &result, string, 0, at);
        append(made, &result, choices, choice, choice + 1);
        resume = slot < length ? at + 1 : at;
    }
    append(made, &result, string, resume, length);
    return result;
}
