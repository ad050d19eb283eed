/* Tells which of the students just collected are the ones that earlier runs stored. */
#ifndef GRADER_STORE_RECOGNISE_H
#define GRADER_STORE_RECOGNISE_H

#include "grader/collect/collection.h"
#include "grader/collect/roster_groups.h"

typedef struct {
    int64_t id;
    /* Without its cells. */
    collected_student who;
    /* The roster that has the student's row, or 0. */
    int64_t roster_id;
    course_system roster_system;
    /* That roster is from another system than this run's, or has other kinds of ids. */
    bool has_other_roster;
    /* What that row has in its column of groups, or NULL. */
    const char *group;
    /* Its own index, or that of the student into whom it was merged. */
    uint32_t home;
    uint32_t answer_count;
    bool has_files;
    bool has_overrides;
    bool is_dropped;
    /* Others were merged into it, so several folders may be this student's. */
    bool has_absorbed;
    /* A person has said who shares this student's work, if anybody does. */
    bool is_distinct;
} known_student;

/* The group whose files the student shares, or would share; else NULL. */
static inline const char *group_of_known(const known_student *stored) {
    return stored->who.team != NULL ? stored->who.team : stored->group;
}

typedef struct {
    /* Ordered by key. */
    known_student *items;
    uint32_t count;
} known_class;

typedef enum {
    MATCH_NONE,
    MATCH_BY_ID,
    MATCH_BY_NAME,
    /* By name, in what looks like another section's submissions. */
    MATCH_IN_DOUBT,
    /* The folder of a group whose members an earlier roster gave. */
    MATCH_TEAM,
} match_kind;

typedef struct {
    match_kind kind;
    /* An index into the known class, or for a team its first membership. */
    uint32_t index;
    /* For a team whose files came with a row of the roster, the known student of that row. */
    uint32_t sender;
} student_match;

typedef struct {
    /* For each collected student. */
    student_match *matches;
    group_list teams;
} recognised_class;

/*
 * Ids count before the key, so that a download with only one of two namesakes never gives the one
 * the other's grade. Last comes whatever a person may have typed: a login, an address or a name.
 */
outcome recognise_students(context *cx, const collection *found, known_class known,
                           recognised_class *recognised);

/* FSM_NONE if nobody has just this key. */
uint32_t known_by_key(known_class known, const char *key);

#endif
