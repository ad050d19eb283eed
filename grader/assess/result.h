/* What is known about one answer. Everything that shows or stores a grade starts from this. */
#ifndef GRADER_ASSESS_RESULT_H
#define GRADER_ASSESS_RESULT_H

#include "core/equivalence.h"
#include "grader/read/read.h"
#include "grader/support/digest.h"

/* Zero is not `correct`, so that a forgotten status earns nothing. */
typedef enum {
    STATUS_MISSING,
    STATUS_UNREADABLE,
    STATUS_OVER_LIMIT,
    STATUS_INCORRECT,
    STATUS_WRONG_FORM,
    STATUS_CORRECT,
} result_status;

enum { STATUS_COUNT = STATUS_CORRECT + 1 };

/* "missing", "unreadable", "over_limit", "incorrect", "wrong_form" and "correct". */
extern const char *const status_names[STATUS_COUNT];

/* A word on which the answer is wrong. */
typedef struct {
    fsm_names word;
    bool has_outputs;
    /* For acceptors: what the reference does. The answer does the opposite. */
    bool should_accept;
    /* For machines with output. A missing output is "-". */
    fsm_names expected;
    fsm_names got;
    /* The answer's state, or set of states, before the word and after each symbol. May be empty. */
    fsm_names path;
    /* For a grammar or a PDA that accepts the word: its derivation or its run. May be empty. */
    fsm_names steps;
} witness;

typedef struct {
    const char *problem;
    result_status status;
    /* False where a kit cannot work out partial credit. */
    bool has_score;
    double score;
    double points;
    bool needs_review;
    /* The language is right as far as it was compared: on every word up to that length. */
    bool is_bounded;
    uint32_t checked_to;
    /* The shortest, and the shortest of each direction. NULL where there is none. */
    const witness *counterexample;
    const witness *wrongly_accepted;
    const witness *wrongly_rejected;
    /* The fewest edits found that make the answer right, or 0 if no repair was found. */
    uint32_t repair_edits;
    /* The search ran out before it could rule out fewer. */
    bool repair_may_be_shorter;
    /* Equal for answers with one language; in a step task, for answers with the same steps. */
    bool has_group;
    digest group;
    /* The answer as it was read, or NULL. */
    const reading *answer;
    /* Every sentence about the answer is here, the counterexample's and the score's included. */
    note_list notes;
} result;

/* The part of a result that `level` may see. All output for students goes through this. */
outcome result_for_level(context *cx, const result *full, feedback_level level, result *shown);

/* The counterexample of a comparison that found a difference, without a path. */
outcome witness_from_comparison(context *cx, const fsm_comparison *comparison, witness *found);
/* `your machine rejects "abb", but it should accept it`, where `subject` is "your machine". */
outcome witness_sentence(context *cx, const witness *found, const char *subject,
                         const char **sentence);

#endif
