/* Who and what is known before a name is read: from the roster, and from earlier runs. */
#ifndef GRADER_COLLECT_ACQUAINTANCES_H
#define GRADER_COLLECT_ACQUAINTANCES_H

#include "grader/collect/roster.h"

/* The students whom earlier runs stored for the assignment. Zeroed is none. */
typedef struct {
    const collected_student *people;
    uint32_t count;
    /* Those that their rosters name. */
    fsm_names groups;
} earlier_class;

/* Starts with only the first two set. */
typedef struct {
    /* May be NULL. */
    const roster *listed;
    earlier_class earlier;
    bool is_indexed;
    alias_index people;
    person_index groups;
} acquaintances;

/* Comes before the is_known questions. Most downloads never need it, and it works only once. */
outcome acquaintances_index(context *cx, acquaintances *known);

/* By a whole id or address, or the part of an address before the @. */
bool is_known_id(const acquaintances *known, bytes typed);
bool is_known_person(const acquaintances *known, bytes typed);
bool is_known_group(const acquaintances *known, bytes typed);

/* Whether the class hands in through GitHub Classroom. */
bool has_repositories(const acquaintances *known);

#endif
