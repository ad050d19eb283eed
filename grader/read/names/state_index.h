/* The inside of a state_index, for state_index.c (one name) and state_names.c (a whole cell). */
#ifndef GRADER_READ_NAMES_STATE_INDEX_H
#define GRADER_READ_NAMES_STATE_INDEX_H

#include "grader/read/names/name_key.h"
#include "grader/read/names/state_names.h"

/* Built when first needed, so that clean input pays for the exact table only. */
typedef struct {
    fsm_interner keys;
    /* For each key: a state that has it, and a second one or FSM_NO_STATE. */
    struct name_owners {
        fsm_state first;
        fsm_state second;
    } * owners;
} key_table;

typedef struct name_owners name_owners;

struct state_index {
    fsm_names names;
    state_aliases aliases;
    key_table tables[KEY_KINDS];
    name_keys keys;
    /* Bit n is set if a name is n bytes long. */
    uint32_t name_lengths;
    bool has_long_numbers;
    bool has_digits;
    /* For a search of free text: whether a name may hold spaces, and the look-ups so far. */
    bool has_phrases;
    size_t longest_name;
    uint64_t lookups;
    /* The states of the cell being read. */
    fsm_state *found;
    size_t found_count;
    size_t found_capacity;
    /* The first reading that was a guess. Its text is NULL until then. */
    cell guessed;
    fsm_state_set guess;
};

/* The owners of a name by the first kind of key, from `strictest` to `loosest`, that has any. */
outcome find_owners(context *cx, state_index *index, bytes name, key_kind strictest,
                    key_kind loosest, name_owners *owners);

#endif
