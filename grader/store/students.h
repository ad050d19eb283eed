/* Who is in the class: the students just collected, joined with those whom earlier runs stored. */
#ifndef GRADER_STORE_STUDENTS_H
#define GRADER_STORE_STUDENTS_H

#include "grader/collect/collect.h"
#include "grader/store/recognise.h"
#include "grader/store/run.h"

/* A collected student whose files are a member's. A member may have a team's folder, say, too. */
typedef struct hand_in {
    uint32_t collected;
    /* Why a new file from here needs review, or NULL. */
    const char *doubt;
    /* It is a teammate's, and tells nothing of who the member is. */
    bool is_shared;
    const struct hand_in *next;
} hand_in;

typedef struct {
    int64_t id;
    /* As the database has it, which is not always the collection's key. */
    const char *key;
    /* What was added by hand comes first. NULL for a student whom only the database has. */
    const hand_in *hand_ins;
    /* No earlier run had the student. */
    bool is_new;
    /* On this run's roster. */
    bool is_listed;
} class_member;

/* An earlier run's folder that matched nobody, until this run's roster showed whose it is. */
typedef struct {
    int64_t id;
    const char *key;
    uint32_t member;
} claimed_folder;

typedef struct {
    /* Those of the collection in its order, then the others. */
    uint32_t count;
    const class_member *members;
    /* For each collected student, the member; for a team, one of them. */
    const uint32_t *member_of;
    /* Those whom ABSENT_DROPPED took out of the class in this run. */
    fsm_names dropped;
    /* Those who handed in nothing, and were only on a roster that this run's has replaced. */
    fsm_names delisted;
    /* These are no members. The caller merges them into theirs. */
    uint32_t claimed_count;
    const claimed_folder *claimed;
    /* The run has few of those who handed in, as with files that came by email. */
    bool is_addition;
} class_list;

/* What becomes of stored students and files that the submissions now lack. */
typedef enum { ABSENT_KEPT, ABSENT_DROPPED } absence_rule;

/* Stores the students and the roster. */
outcome class_join(context *cx, const stored_run *run, const collection *found, known_class known,
                   absence_rule rule, class_list *joined);

#endif
