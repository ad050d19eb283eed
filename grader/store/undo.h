/* Takes back the latest action that still stands, from the journal that action.h keeps. */
#ifndef GRADER_STORE_UNDO_H
#define GRADER_STORE_UNDO_H

#include "grader/store/connection.h"
#include "grader/store/listing.h"

typedef struct {
    /* 0 if there is none. */
    int64_t id;
    const char *time;
    const char *who;
    const char *kind;
    const char *what;
} past_action;

typedef enum {
    RESTORED_ASSIGNMENT,
    RESTORED_STUDENT,
    RESTORED_PROBLEM,
    /* "7.5/10 incorrect", say; NULL where the answer was not, or is not, in the gradebook. */
    RESTORED_WAS,
    RESTORED_NOW,
} restored_column;

typedef struct {
    past_action undone;
    /* The answers that changed. */
    listing restored;
    /* The files that are unplaced again. */
    fsm_names unplaced;
    /* What another undo would take back. */
    past_action next;
} undo_receipt;

outcome undo_find_latest(context *cx, store *open, past_action *latest);

/*
 * It must be all that the open transaction does. Refuses if there is nothing to take back, or if
 * `expected` is neither 0 nor the latest action's id. Reads every current grade twice.
 */
outcome undo_latest(context *cx, store *open, int64_t expected, undo_receipt *receipt);

#endif
