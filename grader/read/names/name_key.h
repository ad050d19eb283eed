/* Keys under which two spellings of a state's name are the same, from the strictest to the loosest.
 */
#ifndef GRADER_READ_NAMES_NAME_KEY_H
#define GRADER_READ_NAMES_NAME_KEY_H

#include "grader/support/text.h"

typedef enum {
    /* The name itself. */
    KEY_EXACT,
    /* Without spaces, subscripts or outer brackets: q₀, q_0 and {q0}. All empty sets are alike. */
    KEY_TIDY,
    /* Also with a set's members in order. */
    KEY_SORTED,
    /* Also without letter case or a number's leading zeros, which spreadsheets change. qO is q0. */
    KEY_FOLDED,
    /* As KEY_SORTED, but BA and q1q0 are sets too. */
    KEY_PIECES,
    KEY_KINDS,
} key_kind;

/* Holds the memory that keys are made in. Starts from name_keys_start(). */
typedef struct {
    text tidied;
    text key;
    bytes *members;
    size_t member_capacity;
} name_keys;

name_keys name_keys_start(context *cx);

/* The key lasts until the next is made. */
outcome name_key(name_keys *keys, bytes name, key_kind kind, bytes *key);

/* ∅, {}, {ϕ} and so on. */
bool is_empty_set(bytes written);
/* That, a blank, a dash or "none". */
bool is_no_move(bytes written);

#endif
