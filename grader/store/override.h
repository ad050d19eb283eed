/* Scores set by a person, for one student or for a whole same-mistake group. */
#ifndef GRADER_STORE_OVERRIDE_H
#define GRADER_STORE_OVERRIDE_H

#include "core/names.h"
#include "grader/store/store.h"

typedef struct {
    /* May be NULL where only one assignment fits. */
    const char *assignment;
    const char *problem;
    /* One of the two: a key, name, login, email or id; or a group's short id. */
    const char *student;
    const char *group;
    /* Without a score the override is removed, and a reason is optional. */
    bool has_score;
    double score;
    /* The score is a percentage of the points. */
    bool is_percentage;
    const char *reason;
} override_request;

typedef struct {
    const char *student;
    double before;
    double after;
} override_effect;

typedef struct {
    const char *assignment;
    const char *problem;
    double points;
    size_t count;
    override_effect *effects;
    /* Members of the group who keep an override that was made for them alone. */
    fsm_names passed_over;
} override_receipt;

/* Takes "7.5" or "75%". */
outcome override_read_score(context *cx, const char *typed, override_request *request);

/* Checks the request and carries it out in the open transaction. */
outcome override_apply(context *cx, store *open, const override_request *asked,
                       override_receipt *receipt);

#endif
