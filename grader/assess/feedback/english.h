/* A description in plain English, as what is said of "a word that ...". */
#ifndef GRADER_ASSESS_FEEDBACK_ENGLISH_H
#define GRADER_ASSESS_FEEDBACK_ENGLISH_H

#include "grader/read/description/description.h"
#include "grader/support/text.h"

/* An expression in the reference may be the very answer, so students get it in words or not at all.
 */
typedef enum { HIDE_EXPRESSIONS, SHOW_EXPRESSIONS } expression_policy;

typedef struct {
    text *out;
    const description *stated;
    expression_policy expressions;
} phrasing;

/* Whether a clause makes sense with HIDE_EXPRESSIONS. A hint leaves out one that does not. */
bool can_be_hinted(const description *stated, clause_id id);

/* "has at least 2 a's and ends with b", or with `negated` the opposite. */
void say_condition(phrasing say, clause_id condition, bool negated);
/* "a word that ends with b", or "a word in which every run ...". */
void say_word_that(phrasing say, clause_id condition);

/* "1 a", "3 symbols" or "the value 6", for a count, the length or the value. */
void say_quantity(phrasing say, const clause *quantity, int64_t amount);

/* A test of a count or the length against plain numbers, as in `count(a) >= 2`; else NULL. */
const clause *counted_in(const description *stated, const clause *test);
/* For such a test: "at least 2". */
void say_bound(phrasing say, const clause *test);

#endif
