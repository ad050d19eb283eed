/*
 * NAME_PARTICIPANT_assignsubmission_file[_]/FILE, or the same with _FILE, in every language. For a
 * group the name and the number are the group's; those in no group share a folder with no number.
 */
#include "grader/collect/systems/naming.h"

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    static const char mark[] = "_assignsubmission_";
    (void)clues;
    const char *cursor = find_in_first_step(path, mark);
    if (cursor == NULL || cursor == path) {
        return false;
    }
    const char *id = cursor;
    while (id > path && is_digit(id[-1])) {
        id--;
    }
    *found = (attribution){.name = between(path, cursor)};
    if (id < cursor && id > path && id[-1] == '_') {
        *found = (attribution){.name = between(path, id - 1), .id = between(id, cursor)};
    }
    cursor += strlen(mark);
    cursor += strcspn(cursor, "_/");
    found->folder = between(path, cursor);
    take(&cursor, "_");
    take(&cursor, "/");
    found->rest = cursor;
    return true;
}

/* Under blind marking everyone is "Participant", in some language, with or without the number. */
static bytes placeholder_of(const collected_student *who) {
    bytes name = slice_of(who->name);
    slice_drop(&name, who->system_id);
    name = slice_trim(name);
    return memchr(name.data, ' ', name.length) == NULL ? name : slice_of("");
}

static bool is_blind(const gathering *all) {
    bytes shared = {"", 0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < all->keys.count; i++) {
        const collected_student *who = &all->students[i].who;
        if (who->id_system != SYSTEM_MOODLE) {
            continue;
        }
        shared = count++ == 0 ? placeholder_of(who) : shared;
        if (shared.length == 0 || !slice_equal_but_for_case(shared, placeholder_of(who))) {
            return false;
        }
    }
    return count > 1 || slice_is(shared, "Participant");
}

/* Older Moodles give each member a copy, as GROUP-NAME. */
static bool has_member_name(const collected_student *who) {
    const char *dash = strchr(who->name, '-');
    return dash != NULL && strchr(dash, ' ') != NULL && !is_named_like_a_group(dash);
}

static bool is_plainly_a_group(const collected_student *who) {
    return who->system_id == NULL || (is_named_like_a_group(who->name) && !has_member_name(who));
}

/* An assignment takes groups or single students, so the plain groups give the others away. */
static bool is_group_assignment(const gathering *all) {
    uint32_t folders = 0;
    uint32_t groups = 0;
    for (uint32_t i = 0; i < all->keys.count; i++) {
        const collected_student *who = &all->students[i].who;
        if (all->students[i].system != SYSTEM_MOODLE) {
            continue;
        }
        if (who->system_id == NULL && is_named_like_a_group(who->name)) {
            return true;
        }
        folders++;
        groups += is_plainly_a_group(who);
    }
    return 2 * groups >= folders;
}

/* Until a roster says otherwise, a group's number must not pass for a participant's. */
static void conclude(gathering *all) {
    const bool blind = is_blind(all);
    const bool all_are_groups = all->clues.roster == NULL && is_group_assignment(all);
    for (uint32_t i = 0; i < all->keys.count; i++) {
        collected_student *who = &all->students[i].who;
        if (all->students[i].system != SYSTEM_MOODLE) {
            continue;
        }
        if (is_plainly_a_group(who) || (all_are_groups && !has_member_name(who))) {
            who->known_by = KNOWN_BY_GROUP;
        } else if (blind) {
            who->known_by = KNOWN_BY_ANONYMOUS;
        }
    }
}

const system_naming moodle_naming = {
    .name = "moodle",
    .title = "Moodle",
    .misfit = "it is not named as Moodle names a student's file",
    .is_unmistakable = true,
    .read_path = read_path,
    .conclude = conclude,
};
