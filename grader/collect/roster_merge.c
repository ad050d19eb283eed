#include "grader/collect/roster_merge.h"

#include "grader/collect/roster_groups.h"
#include "grader/support/text.h"

/* What a folder may be named after. */
typedef enum { BY_LOGIN, BY_SIS_ID, BY_EMAIL, BY_MAILBOX, BY_SYSTEM_ID, BY_NAME, WAYS } way;

typedef struct {
    gathering *all;
    roster *listed;
    group_list groups;
    /* The students who were in the download. */
    uint32_t met_count;
    /* For each row of the roster: its student, or FSM_NONE; and how many go by its name. */
    uint32_t *holders;
    uint32_t *seekers;
    uint32_t matches[WAYS];
} merger;

/* Empty where the person has none. */
static bytes known_as(const collected_student *person, way by) {
    const char *const values[WAYS] = {person->login, person->sis_id,    person->email,
                                      person->email, person->system_id, person->name};
    return by == BY_MAILBOX ? mailbox_of(person->email) : detail_slice(values[by]);
}

static bool has_own_name(const collected_student *person) {
    return person->name != person->login && person->name != person->email &&
           person->name != person->sis_id;
}

static bool is_open(const gathered_student *student) {
    return student->who.cells == NULL && student->standing != STANDING_ABSORBED &&
           !student->is_known_better;
}

/* The roster's ids are the ones that its system will look for. */
static void adopt(merger *merge, uint32_t student, uint32_t row) {
    collected_student *who = &merge->all->students[student].who;
    collected_student adopted = merge->listed->people[row];
    adopted.key = who->key;
    adopted.name = has_own_name(&adopted) ? adopted.name : who->name;
    if (who->system_id != NULL) {
        adopted.system_id = NULL;
    }
    person_fill_in(&adopted, who);
    *who = adopted;
    merge->all->students[student].standing = STANDING_STUDENT;
    merge->holders[row] = student;
    for (way by = BY_LOGIN; by < WAYS; by++) {
        if (slice_equal_but_for_case(known_as(who, by), slice_of(who->key))) {
            merge->matches[by]++;
            break;
        }
    }
}

/* Older Moodles put the group and a dash before the name. */
static uint32_t row_by_name(const merger *merge, const gathered_student *student) {
    const char *name = student->who.name;
    if (student->who.known_by == KNOWN_BY_ANONYMOUS) {
        return FSM_NONE;
    }
    uint32_t row = person_index_find(&merge->listed->aliases.names, slice_of(name));
    while (row == FSM_NONE && student->system == SYSTEM_MOODLE && strchr(name, '-') != NULL) {
        name = strchr(name, '-') + 1;
        row = person_index_find(&merge->listed->aliases.names, slice_of(name));
    }
    return row;
}

static bool has_same_ids(const merger *merge, const collected_student *who) {
    return who->system_id != NULL && who->id_system == merge->listed->frame.system;
}

/* Canvas's number is always a user's; Moodle's may be a group's, or from another assignment. */
static void match_by_number(merger *merge, uint32_t index) {
    gathered_student *student = &merge->all->students[index];
    collected_student *who = &student->who;
    const uint32_t row = person_index_find(&merge->listed->system_ids, slice_of(who->system_id));
    if (!is_one_person(row)) {
        return;
    }
    const collected_student *person = &merge->listed->people[row];
    const char *identifier = roster_cell(&merge->listed->frame, person->cells, COLUMN_SYSTEM_ID);
    const bool is_nameless = who->known_by == KNOWN_BY_ANONYMOUS || who->name == who->key ||
                             names_agree(who->name, identifier);
    const bool roster_is_blind = !has_own_name(person) || person->name == identifier;
    const bool agrees = is_nameless || (roster_is_blind ? who->known_by != KNOWN_BY_GROUP
                                                        : names_agree(who->name, person->name));
    const bool names_another = row_by_name(merge, student) != FSM_NONE;
    if (merge->holders[row] == FSM_NONE &&
        (agrees || (student->system == SYSTEM_CANVAS && !names_another))) {
        who->team = agrees ? NULL : who->name;
        who->known_by = !agrees                           ? KNOWN_BY_GROUP
                        : who->known_by == KNOWN_BY_GROUP ? KNOWN_BY_SYSTEM
                                                          : who->known_by;
        adopt(merge, index, row);
        return;
    }
    who->known_by = names_another ? KNOWN_BY_NAMESAKE : KNOWN_BY_GROUP;
    who->system_id = NULL;
}

/* One student's username may be in another's row too, as another kind of id. */
static uint32_t row_by_login(const roster *listed, const char *login) {
    uint32_t found = FSM_NONE;
    for (uint32_t row = 0; row < listed->count; row++) {
        if (fold_alike(listed->people[row].login, login, FOLD_ID)) {
            found = found == FSM_NONE ? row : SEVERAL_PEOPLE;
        }
    }
    return found;
}

static void match_by_id(merger *merge, uint32_t index) {
    const collected_student *who = &merge->all->students[index].who;
    if (has_same_ids(merge, who)) {
        match_by_number(merge, index);
        return;
    }
    const char *const ids[] = {who->login, who->email, who->sis_id};
    const alias_index *aliases = &merge->listed->aliases;
    for (size_t i = 0; i < COUNT_OF(ids) && who->cells == NULL; i++) {
        uint32_t row = person_index_find(&aliases->ids, detail_slice(ids[i]));
        if (row == FSM_NONE) {
            row = person_index_find(&aliases->mailboxes, detail_slice(ids[i]));
        } else if (row == SEVERAL_PEOPLE) {
            row = row_by_login(merge->listed, who->login);
        }
        if (is_one_person(row) && merge->holders[row] == FSM_NONE) {
            adopt(merge, index, row);
        }
    }
}

/* For two who did not match by id. People have several addresses, but one number and login. */
static bool have_other_ids(const collected_student *who, const collected_student *person) {
    return (who->sis_id != NULL && person->sis_id != NULL) ||
           (who->login != NULL && person->login != NULL) ||
           (who->system_id != NULL && person->system_id != NULL &&
            who->id_system == person->id_system);
}

static bool seeks_by_name(const gathered_student *student) {
    return is_open(student) && student->who.known_by != KNOWN_BY_FOLDER &&
           student->who.known_by != KNOWN_BY_NAMESAKE;
}

static void match_by_name(merger *merge) {
    gathered_student *students = merge->all->students;
    for (uint32_t i = 0; i < merge->met_count; i++) {
        const uint32_t row =
            seeks_by_name(&students[i]) ? row_by_name(merge, &students[i]) : FSM_NONE;
        if (is_one_person(row)) {
            merge->seekers[row]++;
        }
    }
    for (uint32_t i = 0; i < merge->met_count; i++) {
        const uint32_t row =
            seeks_by_name(&students[i]) ? row_by_name(merge, &students[i]) : FSM_NONE;
        if (row == FSM_NONE) {
            continue;
        }
        const bool fits = is_one_person(row) && merge->seekers[row] == 1 &&
                          merge->holders[row] == FSM_NONE &&
                          !have_other_ids(&students[i].who, &merge->listed->people[row]);
        students[i].who.known_by = fits ? KNOWN_BY_SYSTEM : KNOWN_BY_NAMESAKE;
        if (fits) {
            adopt(merge, i, row);
        }
    }
}

/* The system's number alone, or after a name that agrees: what is left of Moodle's folder. */
static outcome row_by_number(const merger *merge, const char *typed, uint32_t *row) {
    const char *mark = strrchr(typed, '_');
    *row = person_index_find(&merge->listed->system_ids, slice_of(mark != NULL ? mark + 1 : typed));
    if (mark == NULL || !is_one_person(*row)) {
        return OUTCOME_OK;
    }
    const char *name = NULL;
    TRY(slice_copy(merge->all->cx, between(typed, mark), &name));
    if (!names_agree(name, merge->listed->people[*row].name)) {
        *row = FSM_NONE;
    }
    return OUTCOME_OK;
}

static outcome match_typed_name(merger *merge, uint32_t index) {
    collected_student *who = &merge->all->students[index].who;
    uint32_t row = alias_index_find(&merge->listed->aliases, who->name);
    TRY(row == FSM_NONE ? row_by_number(merge, who->name, &row) : OUTCOME_OK);
    if (row == SEVERAL_PEOPLE) {
        who->known_by = KNOWN_BY_NAMESAKE;
    }
    if (!is_one_person(row)) {
        return OUTCOME_OK;
    }
    if (merge->holders[row] != FSM_NONE) {
        return gather_absorb(merge->all, merge->holders[row], index);
    }
    adopt(merge, index, row);
    return OUTCOME_OK;
}

/* The key that the person would have had by handing something in, as far as that can be known. */
static void add_likely_key(const merger *merge, const collected_student *person, text *key) {
    const course_system system = merge->all->system;
    way usual = system == SYSTEM_BLACKBOARD   ? BY_LOGIN
                : system == SYSTEM_GRADESCOPE ? BY_EMAIL
                                              : BY_NAME;
    for (way by = BY_LOGIN; by < WAYS && system != SYSTEM_GRADESCOPE; by++) {
        usual = merge->matches[by] > merge->matches[usual] ? by : usual;
    }
    if (person->system_id != NULL && person->id_system == system) {
        bytes name = slice_of(person->name);
        folded run_together;
        if (system == SYSTEM_CANVAS) {
            fold(name, FOLD_AS_CANVAS, &run_together);
            name = (bytes){run_together.data, run_together.length};
        } else if (slice_drop(&name, person->system_id)) {
            name = slice_trim(name);
        }
        text_addf(key, "%.*s_%s", (int)name.length, name.data, person->system_id);
        return;
    }
    const bytes id = known_as(person, known_as(person, usual).length > 0 ? usual : BY_NAME);
    text_add_bytes(key, id.data, id.length);
}

static outcome add_from_roster(merger *merge, uint32_t row) {
    gathering *all = merge->all;
    const collected_student *person = &merge->listed->people[row];
    text key = text_start(all->cx);
    add_likely_key(merge, person, &key);
    for (way by = BY_LOGIN;
         !key.failed && fsm_interner_find(&all->keys, key.data, key.length) != FSM_NONE; by++) {
        const bytes id = by < BY_NAME ? known_as(person, by) : slice_of("");
        if (id.length > 0) {
            text_addf(&key, "_%.*s", (int)id.length, id.data);
        } else if (by >= BY_NAME) {
            text_addf(&key, "_%u", row + 1);
        }
    }
    if (key.failed) {
        return out_of_memory(all->cx);
    }
    uint32_t student = 0;
    uint32_t matches[WAYS];
    TRY(gather_student(all, (bytes){key.data, key.length}, KNOWN_BY_NOTHING, &student));
    memcpy(matches, merge->matches, sizeof matches);
    adopt(merge, student, row);
    memcpy(merge->matches, matches, sizeof matches);
    return OUTCOME_OK;
}

static bool may_be_a_group(const merger *merge, const gathered_student *student) {
    return student->who.known_by != KNOWN_BY_ANONYMOUS && student->who.email == NULL &&
           alias_index_find(&merge->listed->aliases, student->who.name) == FSM_NONE;
}

/* Canvas names one member too, who must be in the group that the roster has of that name. */
static uint32_t group_of(const merger *merge, const gathered_student *student) {
    const uint32_t first =
        may_be_a_group(merge, student) ? group_named(&merge->groups, student->who.name) : FSM_NONE;
    if (student->system != SYSTEM_CANVAS || !has_same_ids(merge, &student->who)) {
        return first;
    }
    const uint32_t row =
        person_index_find(&merge->listed->system_ids, slice_of(student->who.system_id));
    for (uint32_t i = first; i != FSM_NONE; i = merge->groups.items[i].next) {
        if (merge->groups.items[i].person == row) {
            return first;
        }
    }
    return FSM_NONE;
}

static outcome share_with_members(merger *merge, uint32_t group, uint32_t first) {
    gathering *all = merge->all;
    for (uint32_t i = first; i != FSM_NONE; i = merge->groups.items[i].next) {
        const uint32_t row = merge->groups.items[i].person;
        TRY(merge->holders[row] == FSM_NONE ? add_from_roster(merge, row) : OUTCOME_OK);
        collected_student *member = &all->students[merge->holders[row]].who;
        const collected_student *shared = &all->students[group].who;
        person_fill_in(member, &(collected_student){.team = merge->groups.items[i].group,
                                                    .folder = shared->folder,
                                                    .attachment_id = shared->attachment_id,
                                                    .known_by = KNOWN_BY_SYSTEM});
        TRY(gather_absorb(all, merge->holders[row], group));
    }
    return OUTCOME_OK;
}

/* Sets them apart first, so that no group's number or name is matched to a person. */
static outcome find_groups(merger *merge, uint32_t *groups) {
    gathering *all = merge->all;
    const char **names = NEW(all->cx, const char *, merge->met_count);
    if (names == NULL) {
        return out_of_memory(all->cx);
    }
    fsm_names sought = {0, names};
    for (uint32_t i = 0; i < merge->met_count; i++) {
        if (may_be_a_group(merge, &all->students[i])) {
            names[sought.count++] = all->students[i].who.name;
        }
    }
    TRY(groups_find(all->cx, merge->listed, sought, &merge->groups));
    for (uint32_t i = 0; i < merge->met_count; i++) {
        groups[i] = group_of(merge, &all->students[i]);
        if (groups[i] != FSM_NONE) {
            all->students[i].standing = STANDING_ABSORBED;
        }
    }
    return OUTCOME_OK;
}

/* A username on GitHub may be somebody else's at the school, so an earlier roster's ids beat it. */
static outcome find_known_repositories(merger *merge) {
    acquaintances *known = &merge->all->known;
    for (uint32_t i = 0; i < merge->met_count && merge->listed->frame.system != SYSTEM_GITHUB;
         i++) {
        gathered_student *student = &merge->all->students[i];
        if (!has_repository(&student->who)) {
            continue;
        }
        TRY(acquaintances_index(merge->all->cx, known));
        const uint32_t earlier = person_index_find(&known->people.ids, slice_of(student->who.key));
        if (is_one_person(earlier)) {
            const collected_student *stored = &known->earlier.people[earlier];
            const char *const ids[] = {stored->sis_id, stored->email};
            for (size_t id = 0; id < COUNT_OF(ids); id++) {
                student->is_known_better |=
                    ids[id] != NULL &&
                    is_one_person(alias_index_find(&merge->listed->aliases, ids[id]));
            }
        }
    }
    return OUTCOME_OK;
}

outcome roster_merge(gathering *all, roster *listed) {
    context *cx = all->cx;
    merger merge = {.all = all,
                    .listed = listed,
                    .met_count = all->keys.count,
                    .holders = NEW(cx, uint32_t, listed->count),
                    .seekers = NEW_ZEROED(cx, uint32_t, listed->count)};
    uint32_t *groups = NEW(cx, uint32_t, merge.met_count);
    if (merge.holders == NULL || merge.seekers == NULL || groups == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t row = 0; row < listed->count; row++) {
        merge.holders[row] = FSM_NONE;
    }
    TRY(find_groups(&merge, groups));
    TRY(find_known_repositories(&merge));
    for (uint32_t i = 0; i < merge.met_count; i++) {
        if (is_open(&all->students[i])) {
            match_by_id(&merge, i);
        }
    }
    match_by_name(&merge);
    for (uint32_t i = 0; i < merge.met_count; i++) {
        if (is_open(&all->students[i]) && all->students[i].who.known_by == KNOWN_BY_FOLDER) {
            TRY(match_typed_name(&merge, i));
        }
    }
    for (uint32_t i = 0; i < merge.met_count; i++) {
        TRY(groups[i] != FSM_NONE ? share_with_members(&merge, i, groups[i]) : OUTCOME_OK);
    }
    for (uint32_t row = 0; row < listed->count; row++) {
        TRY(merge.holders[row] == FSM_NONE ? add_from_roster(&merge, row) : OUTCOME_OK);
    }
    return OUTCOME_OK;
}

static bool is_added(const gathering *all, const gathered_student *student) {
    return is_open(student) && student->who.known_by == KNOWN_BY_FOLDER &&
           student->system != all->system;
}

outcome join_added_folders(gathering *all) {
    alias_index others = alias_index_start(all->cx);
    bool has_added = false;
    for (uint32_t i = 0; i < all->keys.count; i++) {
        has_added = has_added || is_added(all, &all->students[i]);
    }
    for (uint32_t i = 0; has_added && i < all->keys.count; i++) {
        const gathered_student *student = &all->students[i];
        if (student->standing == STANDING_STUDENT && !is_added(all, student)) {
            TRY(alias_index_add(&others, &student->who, i));
        }
    }
    for (uint32_t i = 0; has_added && i < all->keys.count; i++) {
        const uint32_t owner = is_added(all, &all->students[i])
                                   ? alias_index_find(&others, all->students[i].who.name)
                                   : FSM_NONE;
        TRY(is_one_person(owner) ? gather_absorb(all, owner, i) : OUTCOME_OK);
    }
    return OUTCOME_OK;
}
