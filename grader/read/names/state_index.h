/* Finds a state by one of its names, however that is spelt. */
#ifndef GRADER_READ_NAMES_STATE_INDEX_H
#define GRADER_READ_NAMES_STATE_INDEX_H

#include "core/machine.h"
#include "grader/read/names/name_key.h"
#include "grader/read/text/excerpt.h"

/* It grows as it is used, so it is for one thread, and must not be used across a rewind. */
typedef struct state_index state_index;

/* State i is names.items[i]. */
outcome state_index_make(context *cx, fsm_names names, state_index **index);

/* A further name for a state, such as A for the row "A = {q0,q1}". */
typedef struct {
    const char *name;
    fsm_state state;
} state_alias;

typedef struct {
    state_alias *items;
    size_t count;
    size_t capacity;
} state_aliases;

/* A state's own name beats another's alias. */
outcome state_index_with_aliases(context *cx, fsm_names names, state_aliases aliases,
                                 state_index **index);

/* The one state that has this name, or FSM_NO_STATE. Takes off no marks and refuses nothing. */
outcome state_named(context *cx, state_index *index, bytes name, fsm_state *state);

/* The rest is for this folder alone. A table is built when first needed, so that clean input pays
 * for the exact table only. */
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
