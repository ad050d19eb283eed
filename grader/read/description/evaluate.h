/* What a description's numbers and conditions come to for one word. */
#ifndef GRADER_READ_DESCRIPTION_EVALUATE_H
#define GRADER_READ_DESCRIPTION_EVALUATE_H

#include "grader/read/description/description.h"

/* A `value` beyond this is only known to be huge, which is enough to compare it. */
#define HUGE_NUMBER (INT64_C(1) << 61)

/* Between -HUGE_NUMBER and HUGE_NUMBER, or near one of them. */
outcome description_number(context *cx, const description *stated, clause_id number, fsm_word word,
                           int64_t *amount);

/* For a run, block or prefix condition: the first piece of the word that fails it. One must. */
outcome description_failing_piece(context *cx, const description *stated, clause_id every,
                                  fsm_word word, fsm_word *piece);

outcome word_reversed(context *cx, fsm_word word, fsm_word *reversed);

/* Whether `left - right`, which is `difference`, makes the relation true. */
bool relation_holds(number_relation relation, int64_t difference);

/* From 0 to modulus - 1, for a negative number too. */
static inline int64_t residue_of(int64_t number, int64_t modulus) {
    return (number % modulus + modulus) % modulus;
}

#endif
