#include "grader/store/recognise.h"

#include <stdio.h>
#include <stdlib.h>

typedef enum { BY_SYSTEM_ID, BY_SIS_ID, BY_EMAIL, BY_LOGIN, ID_KINDS } id_kind;

/* A row of a wrong roster may have the ids of one who has files, and must not take their place. */
typedef enum { TIER_WITH_FILES, TIER_LISTED_ONLY, TIER_DROPPED } tier;

typedef struct {
    context *cx;
    const collection *found;
    known_class known;
    student_match *matches;
    uint32_t unmatched;
    /* For each known student: the first collected one who is matched to it, or FSM_NONE. */
    uint32_t *holders;
} recognition;

static int compare_to_key(const void *key, const void *student) {
    return strcmp(key, ((const known_student *)student)->who.key);
}

uint32_t known_by_key(known_class known, const char *key) {
    const known_student *student =
        known.count > 0 ? bsearch(key, known.items, known.count, sizeof *student, compare_to_key)
                        : NULL;
    return student != NULL ? (uint32_t)(student - known.items) : FSM_NONE;
}

static const known_student *home_of(const recognition *work, uint32_t index) {
    return &work->known.items[work->known.items[index].home];
}

static tier tier_of(const recognition *work, uint32_t index) {
    const known_student *home = home_of(work, index);
    if (home->is_dropped) {
        return TIER_DROPPED;
    }
    return home->has_files ? TIER_WITH_FILES : TIER_LISTED_ONLY;
}

static bool is_free(const recognition *work, uint32_t home) {
    return work->holders[home] == FSM_NONE || work->known.items[home].has_absorbed;
}

static bool is_unmatched(const recognition *work, uint32_t collected) {
    return work->matches[collected].kind == MATCH_NONE;
}

static void match(recognition *work, uint32_t collected, uint32_t home, match_kind kind) {
    work->matches[collected] = (student_match){kind, home};
    work->unmatched--;
    if (work->holders[home] == FSM_NONE) {
        work->holders[home] = collected;
    }
}

static bool differ(const char *left, const char *right) {
    return left != NULL && right != NULL && !fold_alike(left, right, FOLD_ID);
}

static bool have_other_numbers(const collected_student *who, const collected_student *stored) {
    return who->id_system == stored->id_system && differ(who->system_id, stored->system_id);
}

static bool have_other_ids(const collected_student *who, const collected_student *stored) {
    return have_other_numbers(who, stored) || differ(who->sis_id, stored->sis_id) ||
           differ(who->email, stored->email) || differ(who->login, stored->login);
}

static bool is_nameless(const collected_student *who) {
    return who->known_by == KNOWN_BY_ANONYMOUS || slice_ends(slice_of(who->name), who->system_id);
}

/* Moodle numbers groups and participants alike, and only its worksheet tells which is which. */
static bool may_share_a_number(const collected_student *who, const known_student *stored) {
    return who->id_system != SYSTEM_MOODLE || (who->cells != NULL && stored->roster_id != 0) ||
           is_nameless(who) || is_nameless(&stored->who) ||
           names_agree(who->name, stored->who.name);
}

typedef struct {
    char text[64];
} number_room;

static bytes id_of(const collected_student *who, id_kind kind, number_room *room) {
    const char *const ids[ID_KINDS] = {who->system_id, who->sis_id, who->email, who->login};
    if (kind != BY_SYSTEM_ID || who->system_id == NULL) {
        return detail_slice(ids[kind]);
    }
    (void)snprintf(room->text, sizeof room->text, "%d/%s", (int)who->id_system, who->system_id);
    return slice_of(room->text);
}

static outcome match_by_id(recognition *work, tier among, id_kind kind) {
    person_index ids = person_index_start(work->cx, FOLD_ID);
    number_room room;
    for (uint32_t i = 0; i < work->known.count; i++) {
        const known_student *stored = &work->known.items[i];
        if (tier_of(work, i) == among) {
            TRY(person_index_add(&ids, id_of(&stored->who, kind, &room), stored->home));
        }
    }
    for (uint32_t i = 0; i < work->found->student_count && ids.keys.count > 0; i++) {
        const collected_student *who = &work->found->students[i];
        const uint32_t home =
            is_unmatched(work, i) ? person_index_find(&ids, id_of(who, kind, &room)) : FSM_NONE;
        if (!is_one_person(home) || !is_free(work, home)) {
            continue;
        }
        const known_student *stored = &work->known.items[home];
        const bool fits = kind == BY_SYSTEM_ID
                              ? stored->who.system_id == NULL || may_share_a_number(who, stored)
                              : !have_other_numbers(who, &stored->who);
        if (fits) {
            match(work, i, home, MATCH_BY_ID);
        }
    }
    return OUTCOME_OK;
}

static outcome match_by_ids(recognition *work, tier among) {
    for (id_kind kind = BY_SYSTEM_ID; kind < ID_KINDS && work->unmatched > 0; kind++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(work->cx));
        TRY(match_by_id(work, among, kind));
        fsm_arena_rewind(arena_of(work->cx), mark);
    }
    return OUTCOME_OK;
}

static void match_by_key(recognition *work, tier last) {
    for (uint32_t i = 0; i < work->found->student_count && work->unmatched > 0; i++) {
        const collected_student *who = &work->found->students[i];
        const uint32_t index =
            is_unmatched(work, i) ? known_by_key(work->known, who->key) : FSM_NONE;
        if (index == FSM_NONE || tier_of(work, index) > last) {
            continue;
        }
        /* The key of one who was only on a roster is a guess, which a namesake can come to have. */
        const known_student *stored = &work->known.items[index];
        const bool conflicts = stored->has_files ? have_other_numbers(who, &stored->who)
                                                 : have_other_ids(who, &stored->who);
        if (!conflicts && is_free(work, stored->home)) {
            match(work, i, stored->home, MATCH_BY_NAME);
        }
    }
}

static bool is_only_a_folder(const collected_student *who, bool is_listed) {
    return who->known_by == KNOWN_BY_FOLDER && !is_listed;
}

/* Two people of one name in a course system are two, whatever else is unknown of them. */
static bool may_go_by_alias(const recognition *work, const alias_index *collected, uint32_t index,
                            uint32_t home) {
    const collected_student *who = &work->found->students[index];
    const known_student *stored = &work->known.items[home];
    const uint32_t holder = work->holders[home];
    if (is_only_a_folder(who, who->cells != NULL)) {
        return holder == FSM_NONE ||
               strcmp(work->found->students[holder].key, stored->who.key) != 0 ||
               stored->who.known_by != KNOWN_BY_FOLDER;
    }
    const bool are_both_the_systems =
        who->known_by == KNOWN_BY_SYSTEM && stored->who.known_by == KNOWN_BY_SYSTEM;
    return who->known_by <= KNOWN_BY_FOLDER && stored->who.known_by <= KNOWN_BY_FOLDER &&
           !are_both_the_systems && is_free(work, home) && !have_other_ids(who, &stored->who) &&
           person_index_find(&collected->names, slice_of(who->name)) != SEVERAL_PEOPLE;
}

static uint32_t find_by_alias(const alias_index *index, const collected_student *who) {
    const char *const typed[] = {who->key, who->email, who->login, who->name};
    uint32_t owner = FSM_NONE;
    for (size_t i = 0; i < COUNT_OF(typed) && owner == FSM_NONE; i++) {
        owner = typed[i] != NULL ? alias_index_find(index, typed[i]) : FSM_NONE;
    }
    return owner;
}

/* In both directions, since a file may come by email before the download is graded. */
static outcome match_by_alias(recognition *work) {
    alias_index stored = alias_index_start(work->cx);
    alias_index collected = alias_index_start(work->cx);
    for (uint32_t i = 0; i < work->known.count; i++) {
        if (tier_of(work, i) != TIER_DROPPED) {
            TRY(alias_index_add(&stored, &work->known.items[i].who, work->known.items[i].home));
        }
    }
    for (uint32_t i = 0; i < work->found->student_count; i++) {
        TRY(alias_index_add(&collected, &work->found->students[i], i));
    }
    for (uint32_t i = 0; i < work->found->student_count; i++) {
        const uint32_t home =
            is_unmatched(work, i) ? find_by_alias(&stored, &work->found->students[i]) : FSM_NONE;
        if (is_one_person(home) && may_go_by_alias(work, &collected, i, home)) {
            match(work, i, home, MATCH_BY_NAME);
        }
    }
    for (uint32_t home = 0; home < work->known.count; home++) {
        const known_student *folder = &work->known.items[home];
        const bool seeks = !folder->is_dropped && work->holders[home] == FSM_NONE &&
                           is_only_a_folder(&folder->who, folder->roster_id != 0);
        const uint32_t owner = seeks ? alias_index_find(&collected, folder->who.key) : FSM_NONE;
        if (is_one_person(owner) && is_unmatched(work, owner)) {
            match(work, owner, home, MATCH_BY_NAME);
        }
    }
    return OUTCOME_OK;
}

static outcome match_teams(recognition *work, group_list *teams) {
    *teams = (group_list){.names = {.arena = arena_of(work->cx)}};
    for (uint32_t i = 0; i < work->known.count; i++) {
        const known_student *member = &work->known.items[i];
        if (group_of_known(member) != NULL && member->roster_id != 0 && !member->is_dropped &&
            member->who.known_by != KNOWN_BY_GROUP) {
            TRY(group_add_member(work->cx, teams, slice_of(group_of_known(member)), i));
        }
    }
    for (uint32_t i = 0; i < work->found->student_count && teams->count > 0; i++) {
        const collected_student *who = &work->found->students[i];
        const char *name = who->cells == NULL ? who->name : who->team;
        const uint32_t first = who->cells == NULL || who->known_by == KNOWN_BY_GROUP
                                   ? group_named(teams, name)
                                   : FSM_NONE;
        if (first != FSM_NONE) {
            work->matches[i] = (student_match){MATCH_TEAM, first};
            work->unmatched--;
        }
    }
    return OUTCOME_OK;
}

static uint32_t count_answers(const collection *found, uint32_t student) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < found->problem_count; i++) {
        count += collection_file(found, student, i) != NULL;
    }
    return count;
}

/*
 * Late files bring few new people, and a later download lacks few. Another section does both, and
 * there a folder of a known name may be another person's.
 */
static void doubt_names(recognition *work) {
    const collection *found = work->found;
    uint32_t newcomers = 0;
    uint32_t returning = 0;
    uint32_t absent = 0;
    for (uint32_t i = 0; i < found->student_count; i++) {
        const student_match *matched = &work->matches[i];
        if (found->students[i].known_by != KNOWN_BY_NOTHING && matched->kind != MATCH_TEAM) {
            newcomers += matched->kind == MATCH_NONE;
            returning += matched->kind != MATCH_NONE && work->known.items[matched->index].has_files;
        }
    }
    for (uint32_t i = 0; i < work->known.count; i++) {
        absent += work->known.items[i].has_files && !work->known.items[i].is_dropped &&
                  work->holders[i] == FSM_NONE;
    }
    if (2 * (newcomers < absent ? newcomers : absent) < returning) {
        return;
    }
    for (uint32_t i = 0; i < found->student_count; i++) {
        student_match *matched = &work->matches[i];
        if (matched->kind != MATCH_BY_NAME || !work->known.items[matched->index].has_files) {
            continue;
        }
        const known_student *stored = &work->known.items[matched->index];
        const bool are_folders = stored->who.known_by == KNOWN_BY_FOLDER &&
                                 found->students[i].known_by == KNOWN_BY_FOLDER;
        if (have_other_ids(&found->students[i], &stored->who)) {
            matched->kind = MATCH_NONE;
        } else if (are_folders &&
                   (newcomers > returning || count_answers(found, i) >= stored->answer_count)) {
            matched->kind = MATCH_IN_DOUBT;
        }
    }
}

outcome recognise_students(context *cx, const collection *found, known_class known,
                           recognised_class *recognised) {
    recognition work = {.cx = cx,
                        .found = found,
                        .known = known,
                        .matches = NEW_ZEROED(cx, student_match, found->student_count),
                        .unmatched = known.count > 0 ? found->student_count : 0,
                        .holders = NEW(cx, uint32_t, known.count)};
    if (work.matches == NULL || work.holders == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < known.count; i++) {
        work.holders[i] = FSM_NONE;
    }
    recognised->matches = work.matches;
    TRY(match_teams(&work, &recognised->teams));
    TRY(match_by_ids(&work, TIER_WITH_FILES));
    match_by_key(&work, TIER_LISTED_ONLY);
    TRY(match_by_ids(&work, TIER_LISTED_ONLY));
    TRY(work.unmatched > 0 ? match_by_alias(&work) : OUTCOME_OK);
    TRY(match_by_ids(&work, TIER_DROPPED));
    match_by_key(&work, TIER_DROPPED);
    doubt_names(&work);
    return OUTCOME_OK;
}
