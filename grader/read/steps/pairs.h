/* Reads the result of table filling: a table of pairs of states, or a list of them. */
#ifndef GRADER_READ_STEPS_PAIRS_H
#define GRADER_READ_STEPS_PAIRS_H

#include "grader/read/steps/given_states.h"
#include "grader/read/steps/step_answer.h"

/* What a cell of a table of pairs, or of a yes/no matrix, is filled in with. */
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

/* SIGN_NONE for any other text. Never SIGN_REASON, which takes the alphabet to know. */
sign sign_spelt(const char *written);

typedef struct {
    /* Two states, in any order. In a list also a whole class, or none for the word "none". */
    fsm_state_set states;
    /* SIGN_CROSS for a mark, SIGN_NONE for none, or a value that is_high() or is_low(). */
    sign value;
    place at;
} written_pair;

/* What the text alone leaves open. */
typedef enum {
    DOUBT_NONE,
    /* Every pair holds 0 or 1, or no or yes, and either may be the mark. */
    DOUBT_TWO_VALUES,
    /* The diagonal is marked, so the marks may say "equivalent". */
    DOUBT_DIAGONAL,
} pair_doubt;

typedef enum { HIGH_MARKS, LOW_MARKS, BOTH_MARK } value_meaning;

typedef struct {
    uint32_t count;
    /* A square has each pair twice. */
    written_pair *items;
    bool is_list;
    /* They stand beside a list's pairs or in its heading, and may turn its sense round. */
    bool has_unknown_words;
    pair_doubt doubt;
    /* Under DOUBT_TWO_VALUES, the caller settles this. */
    value_meaning values;
    /* Where a state meets itself, or in a heading, 1 stands for "equivalent". */
    bool high_is_equal;
    /* For each state and the dead one, whether the answer has it. */
    bool *listed;
} written_pairs;

outcome read_pairs(context *cx, const given_states *states, step_answer answer,
                   written_pairs *pairs);

/* A pair is absent if the answer says nothing of it. */
typedef enum { PAIR_ABSENT, PAIR_BLANK, PAIR_MARKED } pair_mark;

typedef struct {
    /* The states, and one more for the dead state. */
    uint32_t size;
    const bool *listed;
    /* By pair_index(). */
    pair_mark *marks;
    place *places;
} triangle;

/* For two different states, in either order. */
static inline size_t pair_index(fsm_state one, fsm_state other) {
    const size_t high = one.id > other.id ? one.id : other.id;
    const size_t low = one.id > other.id ? other.id : one.id;
    return high * (high - 1) / 2 + low;
}

static inline size_t pair_count(const triangle *table) {
    return (size_t)table->size * (table->size - 1) / 2;
}

/* One mark for each pair. Refuses an answer that says opposite things of a pair. */
outcome triangle_of(context *cx, const given_states *states, const written_pairs *pairs,
                    note_list *notes, triangle *table);

#endif
