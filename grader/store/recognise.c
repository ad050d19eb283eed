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
    /* For each known student: a second one is matched to it too. */
    bool *is_paired;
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

static bool is_unmatched(const recognition *work, uint32_t collected) {
    return work->matches[collected].kind == MATCH_NONE;
}

static void match(recognition *work, uint32_t collected, uint32_t home, match_kind kind) {
    work->matches[collected] = (student_match){kind, home, FSM_NONE};
    work->unmatched--;
    if (work->holders[home] == FSM_NONE) {
        work->holders[home] = collected;
    } else {
        work->is_paired[home] = true;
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

/* A row of the roster without files, and files without a row: only the database can join them. */
static bool are_halves(const recognition *work, const collected_student *row,
                       collected_student files) {
    if (row->known_by != KNOWN_BY_NOTHING || row->cells == NULL || files.cells != NULL ||
        files.known_by > KNOWN_BY_FOLDER) {
        return false;
    }
    if (has_repository(&files) && work->found->roster->frame.system != SYSTEM_GITHUB) {
        files.login = NULL;
    }
    return !have_other_ids(row, &files);
}

static bool is_free_for(const recognition *work, uint32_t home, const collected_student *who) {
    if (work->holders[home] == FSM_NONE || work->known.items[home].has_absorbed) {
        return true;
    }
    const collected_student *holder = &work->found->students[work->holders[home]];
    return !work->is_paired[home] &&
           (are_halves(work, who, *holder) || are_halves(work, holder, *who));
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

/* A username on GitHub may be somebody else's at the school. */
static bool have_like_logins(const recognition *work, const collected_student *who,
                             const known_student *stored) {
    const bool is_githubs = who->cells != NULL ? work->found->roster->frame.system == SYSTEM_GITHUB
                                               : has_repository(who);
    return stored->roster_id == 0 || is_githubs == (stored->roster_system == SYSTEM_GITHUB);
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
        if (!is_one_person(home) || !is_free_for(work, home, who)) {
            continue;
        }
        const known_student *stored = &work->known.items[home];
        const bool fits = kind == BY_SYSTEM_ID
                              ? stored->who.system_id == NULL || may_share_a_number(who, stored)
                              : !have_other_numbers(who, &stored->who);
        if (fits && (kind != BY_LOGIN || have_like_logins(work, who, stored))) {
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
        if (!conflicts && is_free_for(work, stored->home, who)) {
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
           !are_both_the_systems && is_free_for(work, home, who) &&
           !have_other_ids(who, &stored->who) &&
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

/* Rosters put one id in different columns, and a login may be the start of an address. */
static uint32_t find_by_any_id(const alias_index *index, const collected_student *who,
                               const char *login) {
    const char *const ids[] = {who->sis_id, who->email, login};
    uint32_t owner = FSM_NONE;
    for (size_t i = 0; i < COUNT_OF(ids) && owner == FSM_NONE; i++) {
        owner = person_index_find(&index->ids, detail_slice(ids[i]));
    }
    for (size_t i = 0; i < COUNT_OF(ids) && owner == FSM_NONE; i++) {
        owner = person_index_find(&index->mailboxes, detail_slice(ids[i]));
        if (owner == FSM_NONE && ids[i] != NULL && strchr(ids[i], '@') != NULL) {
            owner = person_index_find(&index->ids, mailbox_of(ids[i]));
        }
    }
    return owner;
}

/* From the surest to the least. */
typedef enum { LINK_SCHOOL_ID, LINK_NAME, LINK_ANY_LOGIN, LINK_KINDS } roster_link;

static uint32_t find_linked_row(const alias_index *rows, const known_student *stored,
                                roster_link link) {
    if (link == LINK_NAME) {
        return alias_index_find(&(alias_index){.names = rows->names}, stored->who.name);
    }
    const bool counts = link == LINK_ANY_LOGIN || stored->roster_system != SYSTEM_GITHUB;
    return find_by_any_id(rows, &stored->who, counts ? stored->who.login : NULL);
}

/* A name says nothing where the two have different ids of one kind, unless GitHub's roster guessed
 * the kind. */
static bool may_be_linked(const recognition *work, const collected_student *row,
                          const known_student *stored, roster_link link) {
    const bool is_githubs = stored->roster_system == SYSTEM_GITHUB ||
                            work->found->roster->frame.system == SYSTEM_GITHUB;
    return !have_other_numbers(row, &stored->who) &&
           (link == LINK_SCHOOL_ID ? is_githubs || !differ(row->sis_id, stored->who.sis_id)
                                   : is_githubs || !have_other_ids(row, &stored->who));
}

/* A row goes to the one student of another kind of roster who leads to it. */
static outcome match_linked(recognition *work, const alias_index *rows, roster_link link) {
    const collection *found = work->found;
    uint32_t *seekers = NEW(work->cx, uint32_t, found->student_count);
    if (seekers == NULL) {
        return out_of_memory(work->cx);
    }
    for (uint32_t row = 0; row < found->student_count; row++) {
        seekers[row] = FSM_NONE;
    }
    for (uint32_t i = 0; i < work->known.count; i++) {
        const known_student *stored = &work->known.items[i];
        const uint32_t row = stored->has_other_roster && !stored->is_dropped
                                 ? find_linked_row(rows, stored, link)
                                 : FSM_NONE;
        if (is_one_person(row) && may_be_linked(work, &found->students[row], stored, link)) {
            seekers[row] = seekers[row] == FSM_NONE ? i : SEVERAL_PEOPLE;
        }
    }
    for (uint32_t row = 0; row < found->student_count; row++) {
        if (is_one_person(seekers[row]) && is_unmatched(work, row) &&
            is_free_for(work, seekers[row], &found->students[row])) {
            match(work, row, seekers[row], MATCH_BY_ID);
        }
    }
    return OUTCOME_OK;
}

static outcome match_across_rosters(recognition *work) {
    bool has_other_roster = false;
    for (uint32_t i = 0; i < work->known.count; i++) {
        has_other_roster |= work->known.items[i].has_other_roster;
    }
    if (!has_other_roster || work->unmatched == 0) {
        return OUTCOME_OK;
    }
    alias_index rows = alias_index_start(work->cx);
    for (uint32_t i = 0; i < work->found->student_count; i++) {
        collected_student row = work->found->students[i];
        row.key = NULL;
        row.login = work->found->roster->frame.system != SYSTEM_GITHUB ? row.login : NULL;
        TRY(row.cells != NULL ? alias_index_add(&rows, &row, i) : OUTCOME_OK);
    }
    for (roster_link link = LINK_SCHOOL_ID; link < LINK_KINDS; link++) {
        TRY(match_linked(work, &rows, link));
    }
    return OUTCOME_OK;
}

/* The member whose row of the roster came with the team's files, or FSM_NONE. */
static uint32_t find_sender(const recognition *work, const group_list *teams, uint32_t first,
                            const collected_student *row) {
    uint32_t namesake = FSM_NONE;
    for (uint32_t i = first; i != FSM_NONE; i = teams->items[i].next) {
        const collected_student *member = &work->known.items[teams->items[i].person].who;
        if (have_other_numbers(row, member)) {
            continue;
        }
        if (fold_alike(row->system_id, member->system_id, FOLD_ID) ||
            person_has_id(member, row->sis_id) || person_has_id(member, row->login) ||
            person_has_id(member, row->email)) {
            return teams->items[i].person;
        }
        if (names_agree(row->name, member->name)) {
            namesake = namesake == FSM_NONE ? teams->items[i].person : SEVERAL_PEOPLE;
        }
    }
    return is_one_person(namesake) ? namesake : FSM_NONE;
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
        const uint32_t sender =
            who->cells != NULL ? find_sender(work, teams, first, who) : FSM_NONE;
        if (first != FSM_NONE && (who->cells == NULL || sender != FSM_NONE)) {
            work->matches[i] = (student_match){MATCH_TEAM, first, sender};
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
                        .holders = NEW(cx, uint32_t, known.count),
                        .is_paired = NEW_ZEROED(cx, bool, known.count)};
    if (work.matches == NULL || work.holders == NULL || work.is_paired == NULL) {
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
    TRY(match_across_rosters(&work));
    TRY(work.unmatched > 0 ? match_by_alias(&work) : OUTCOME_OK);
    TRY(match_by_ids(&work, TIER_DROPPED));
    match_by_key(&work, TIER_DROPPED);
    doubt_names(&work);
    return OUTCOME_OK;
}
