/* A class list in the making. Private to students.c and absent.c. */
#ifndef GRADER_STORE_JOINING_H
#define GRADER_STORE_JOINING_H

#include "grader/store/student_row.h"
#include "grader/store/students.h"

typedef struct {
    context *cx;
    const stored_run *run;
    const collection *found;
    known_class known;
    recognised_class recognised;
    student_writer writer;
    /* The keys that this run gave, beside those of the known students. */
    fsm_interner new_keys;
    /* The teams to which this run's roster has given files. */
    person_index listed_teams;
    class_member *members;
    uint32_t member_count;
    uint32_t *member_of;
    /* For each known student the member, and the reverse; or FSM_NONE. */
    uint32_t *member_of_known;
    uint32_t *known_of_member;
    bool is_addition;
} joining;

static inline uint32_t add_member(joining *join, uint32_t known) {
    if (known != FSM_NONE && join->member_of_known[known] != FSM_NONE) {
        return join->member_of_known[known];
    }
    const uint32_t member = join->member_count++;
    join->known_of_member[member] = known;
    join->members[member] = (class_member){.is_new = known == FSM_NONE};
    if (known != FSM_NONE) {
        join->member_of_known[known] = member;
        join->members[member].id = join->known.items[known].id;
        join->members[member].key = join->known.items[known].who.key;
    }
    return member;
}

#endif
