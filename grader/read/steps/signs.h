/* What a cell of a table of pairs, or of a yes/no matrix, is filled in with. */
#ifndef GRADER_READ_STEPS_SIGNS_H
#define GRADER_READ_STEPS_SIGNS_H

#include <stdbool.h>

typedef enum {
    SIGN_NONE,
    /* A dash or a blot: an unmarked pair, or the unused half. */
    SIGN_FILLER,
    SIGN_EQUAL,
    SIGN_CROSS,
    /* A mark where it is the only sort; beside crosses, "equivalent". */
    SIGN_TICK,
    SIGN_ZERO,
    SIGN_ONE,
    SIGN_NO,
    SIGN_YES,
    /* The round in which the pair was marked, or a word that tells it apart. */
    SIGN_REASON,
    SIGN_COUNT,
} sign;

static inline bool is_high(sign sort) {
    return sort == SIGN_ONE || sort == SIGN_YES;
}

static inline bool is_low(sign sort) {
    return sort == SIGN_ZERO || sort == SIGN_NO;
}

/* SIGN_NONE for any other text. It takes the alphabet to know SIGN_REASON, so that is never given.
 */
sign sign_spelt(const char *written);

#endif
