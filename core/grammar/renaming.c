#include "core/internal/renaming.h"

#include <string.h>

const uint32_t *fsm_ids_in(fsm_arena *arena, fsm_names names, fsm_names alphabet) {
    uint32_t *ids = FSM_NEW(arena, uint32_t, names.count);
    for (uint32_t i = 0; ids != NULL && i < names.count; i++) {
        ids[i] = fsm_alphabet_find(alphabet, names.items[i]);
    }
    return ids;
}

static bool is_taken(const fsm_interner *interner, const char *name, size_t length) {
    return interner != NULL && fsm_interner_find(interner, name, length) != FSM_NONE;
}

uint32_t fsm_intern_fresh(fsm_interner *interner, const fsm_interner *other, const char *name) {
    size_t length = strlen(name);
    while (is_taken(interner, name, length) || is_taken(other, name, length)) {
        char *primed = FSM_NEW(interner->arena, char, length + 2);
        if (primed == NULL) {
            return FSM_NONE;
        }
        memcpy(primed, name, length + 1);
        primed[length++] = '\'';
        primed[length] = '\0';
        name = primed;
    }
    return fsm_intern(interner, name, length);
}

uint32_t fsm_intern_or_fail(fsm_interner *interner, const char *name, bool *failed) {
    const uint32_t id = fsm_intern(interner, name, strlen(name));
    if (id == FSM_NONE) {
        *failed = true;
        return 0;
    }
    return id;
}

fsm_numbered_name fsm_number_name(char letter, uint32_t number) {
    fsm_numbered_name name = {{letter}};
    size_t last = 1;
    for (uint32_t rest = number; rest >= 10; rest /= 10) {
        last++;
    }
    for (; last > 0; last--, number /= 10) {
        name.text[last] = (char)('0' + number % 10);
    }
    return name;
}
