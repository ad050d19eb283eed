/*
 * What a person says of an answer besides a score: that it stands, a comment, or how to read it.
 * A decision holds through regrading, until the file changes.
 */
#ifndef GRADER_STORE_DECISION_H
#define GRADER_STORE_DECISION_H

#include "grader/store/override_target.h"
#include "grader/support/digest.h"

typedef struct {
    int64_t student_id;
    const char *student;
    double score;
    double automatic_score;
    bool is_overridden;
    /* These two may be NULL. */
    const char *review_reason;
    const char *mistake;
} decided_answer;

typedef enum {
    /* One student's answer, with those of the team members who share the file. */
    SCOPE_HAND_IN,
    /* Also all that have the same mistake. */
    SCOPE_MISTAKE,
} decision_scope;

typedef struct {
    override_target target;
    /* The named student's own comes first. */
    size_t count;
    decided_answer *answers;
    /* Changes whenever anything does that a person would want to see before deciding. */
    digest_hex version;
} answer_set;

/* Of `whose`, only the assignment, student and problem are used. */
outcome answer_set_find(context *cx, store *open, const override_request *whose,
                        decision_scope scope, answer_set *set);

typedef enum { DECISION_ACCEPT, DECISION_COMMENT, DECISION_CORRECTION } decision_kind;

/* Replaces the answer's earlier decision of that kind. NULL for `words` only takes that away. */
outcome decision_record(context *cx, store *open, const answer_set *set, size_t index,
                        decision_kind kind, const char *words);

/*
 * The automatic scores stand and leave the review queue. The named student loses an override;
 * others in the set who have one are passed over. The receipt has the scores before and after.
 */
outcome decision_accept(context *cx, store *open, const answer_set *set, override_receipt *receipt);
/* An empty comment removes the one before. */
outcome decision_comment(context *cx, store *open, const answer_set *set, const char *comment);
/* Gives each answer a row in `history`, and the action its name. `event` and `kind` are literals.
 */
outcome decision_log(context *cx, store *open, const answer_set *set, const char *kind,
                     const char *event, const char *words);
/* Does nothing where there is no override. */
outcome decision_remove_override(context *cx, store *open, const answer_set *set, size_t index,
                                 const char *reason);

#endif
