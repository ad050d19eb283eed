/* Who is in which group, going by the column of the roster that has the download's names. */
#ifndef GRADER_COLLECT_ROSTER_GROUPS_H
#define GRADER_COLLECT_ROSTER_GROUPS_H

#include "grader/collect/roster.h"

typedef struct {
    /* A row of the roster. */
    uint32_t person;
    /* The group's next membership, or FSM_NONE. */
    uint32_t next;
    const char *group;
} membership;

typedef struct {
    fsm_interner names;
    /* For each name, its first membership. */
    uint32_t *firsts;
    size_t first_capacity;
    membership *items;
    size_t count;
    size_t capacity;
} group_list;

bool may_hold_groups(const roster_frame *frame, uint32_t column);

/* Such a cell names a group only in a column that is headed as the groups'. */
static inline bool is_like_a_grade(bytes cell) {
    return slice_made_of(cell, "0123456789.,-% ");
}

/* The list starts with an arena for its names. */
outcome group_add_member(context *cx, group_list *groups, bytes name, uint32_t person);

/*
 * `sought` are the names in the download that are no person's. The column that has most of them
 * becomes the roster's COLUMN_GROUP, whatever its heading.
 */
outcome groups_find(context *cx, roster *listed, fsm_names sought, group_list *groups);
/* The first membership of the group with this name, or FSM_NONE. */
uint32_t group_named(const group_list *groups, const char *name);

#endif
