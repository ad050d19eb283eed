#include "grader/collect/acquaintances.h"

#include "grader/collect/roster_groups.h"

static outcome index_roster(acquaintances *known) {
    const roster *listed = known->listed;
    for (uint32_t column = 0; column < listed->frame.headings.count; column++) {
        for (uint32_t i = 0; i < listed->count && may_hold_groups(&listed->frame, column); i++) {
            const bytes cell = slice_of(listed->people[i].cells[column]);
            if (column == listed->frame.column[COLUMN_GROUP] || !is_like_a_grade(cell)) {
                TRY(person_index_add(&known->groups, cell, 0));
            }
        }
    }
    return OUTCOME_OK;
}

outcome acquaintances_index(context *cx, acquaintances *known) {
    if (known->is_indexed) {
        return OUTCOME_OK;
    }
    known->is_indexed = true;
    known->people = alias_index_start(cx);
    known->groups = person_index_start(cx, FOLD_NAME);
    for (uint32_t i = 0; i < known->earlier.count; i++) {
        TRY(alias_index_add(&known->people, &known->earlier.people[i], i));
    }
    for (uint32_t i = 0; i < known->earlier.groups.count; i++) {
        TRY(person_index_add(&known->groups, slice_of(known->earlier.groups.items[i]), 0));
    }
    return known->listed != NULL ? index_roster(known) : OUTCOME_OK;
}

static bool has_id(const alias_index *index, bytes typed) {
    return person_index_find(&index->ids, typed) != FSM_NONE ||
           person_index_find(&index->mailboxes, typed) != FSM_NONE;
}

bool is_known_id(const acquaintances *known, bytes typed) {
    return has_id(&known->people, typed) ||
           (known->listed != NULL && has_id(&known->listed->aliases, typed));
}

bool is_known_person(const acquaintances *known, bytes typed) {
    char name[LONGEST_FOLDED];
    if (typed.length >= sizeof name) {
        return false;
    }
    memcpy(name, typed.data, typed.length);
    name[typed.length] = '\0';
    return alias_index_find(&known->people, name) != FSM_NONE ||
           (known->listed != NULL && alias_index_find(&known->listed->aliases, name) != FSM_NONE);
}

bool is_known_group(const acquaintances *known, bytes typed) {
    return person_index_find(&known->groups, typed) != FSM_NONE;
}

bool has_repositories(const acquaintances *known) {
    for (uint32_t i = 0; i < known->earlier.count; i++) {
        if (has_repository(&known->earlier.people[i])) {
            return true;
        }
    }
    return known->listed != NULL && known->listed->frame.system == SYSTEM_GITHUB;
}
