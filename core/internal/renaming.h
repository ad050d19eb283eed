/* What the builders of grammars and pushdown automata share about names. */
#ifndef FSM_INTERNAL_RENAMING_H
#define FSM_INTERNAL_RENAMING_H

#include "core/names.h"

/* For each of `names`, its index in `alphabet` or FSM_NONE. NULL if memory ran out. */
const uint32_t *fsm_ids_in(fsm_arena *arena, fsm_names names, fsm_names alphabet);

/* Interns `name` with as many primes as make it new, also to `other` unless that is NULL. */
uint32_t fsm_intern_fresh(fsm_interner *interner, const fsm_interner *other, const char *name);

/* The id of a name. If memory ran out it is 0, and `failed` is set. */
uint32_t fsm_intern_or_fail(fsm_interner *interner, const char *name, bool *failed);

typedef struct {
    char text[12];
} fsm_numbered_name;

/* Such as q12. */
fsm_numbered_name fsm_number_name(char letter, uint32_t number);

#endif
