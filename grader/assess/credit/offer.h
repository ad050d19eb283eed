/*
 * The rules of fairness that every kind of answer shares. Each way of earning credit makes an
 * offer, and the best one is awarded. Nothing here knows of machines.
 *
 * `size` is that of the right answer (its states, or its rules), never the student's, so that no
 * answer can make its own edits cheaper by growing.
 */
#ifndef GRADER_ASSESS_CREDIT_OFFER_H
#define GRADER_ASSESS_CREDIT_OFFER_H

#include "grader/assess/problem.h"
#include "grader/assess/result.h"
#include "grader/support/text.h"

typedef struct {
    double share;
    /* The one sentence that explains it. NULL, with no share, is no offer. */
    const char *reason;
} credit_offer;

/* What a search for a repair has shown. */
typedef struct {
    /* So many edits make the answer right; 0 if no repair was found. */
    uint32_t found;
    /* Fewer than so many do not. */
    uint32_t at_least;
} edit_bounds;

/* Closeness never earns more than so many edits leave. */
enum { FEW_EDITS = 2 };

double edit_cost(const problem *question, uint32_t size);
double share_after_edits(const problem *question, uint32_t size, uint32_t edits);
/* `closeness` is from 0, for an answer that treats all words alike, to 1. */
double share_for_closeness(const problem *question, uint32_t size, double closeness);

/* "one change would fix SUBJECT, and a change costs 25% of the points", or "at most 3 changes". */
outcome offer_for_edits(context *cx, const problem *question, uint32_t size, edit_bounds edits,
                        const char *subject, credit_offer *made);
/* `fault` ends in its verb, as "one wrong merge counts" does. */
outcome offer_as_one_change(context *cx, const problem *question, uint32_t size, const char *fault,
                            credit_offer *made);
/* A clause on a repair that earns nothing or was not found. It claims only what was shown. */
void add_repair_clause(text *sentence, edit_bounds edits, const char *subject);

/* Of equal offers, the earlier stays. */
void keep_better_offer(credit_offer *best, credit_offer other);
/* Sets the score, capped and rounded, and puts the reason in the place of any earlier one. */
outcome award_offer(context *cx, const problem *question, credit_offer offer, result *verdict);
/* The same for an answer that has its score, if the offer is more and the rubric allows it. */
outcome raise_to_offer(context *cx, const problem *question, credit_offer offer, result *verdict);

void record_repair(result *verdict, edit_bounds edits);

int as_percent(double share);

#endif
