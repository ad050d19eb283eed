/* GitHub Classroom: ASSIGNMENT-USERNAME/FILE, or ASSIGNMENT-TEAM/FILE. Both parts may have dashes.
 */
#include "grader/collect/systems/naming.h"

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    return strchr(path, '/') != NULL && folders_naming.read_path(path, clues, found);
}

static bool is_listed(const roster *listed, const person_index *teams, bytes name) {
    return person_index_find(&listed->aliases.ids, name) != FSM_NONE ||
           person_index_find(teams, name) != FSM_NONE;
}

typedef struct {
    fsm_interner prefixes;
    uint32_t *votes;
    size_t capacity;
    bytes best;
    uint32_t most;
} ballot;

/* Of two with as many votes, the longer wins only if `prefer_longer`. */
static outcome vote(context *cx, ballot *count, bytes prefix, bool prefer_longer) {
    const uint32_t known = count->prefixes.count;
    const uint32_t id = fsm_intern(&count->prefixes, prefix.data, prefix.length);
    count->votes = fsm_arena_grow(arena_of(cx), count->votes, &count->capacity, (size_t)known + 1,
                                  sizeof *count->votes);
    if (id == FSM_NONE || count->votes == NULL) {
        return out_of_memory(cx);
    }
    count->votes[id] = id == known ? 1 : count->votes[id] + 1;
    if (count->votes[id] > count->most || (prefer_longer && count->votes[id] == count->most &&
                                           count->most > 1 && prefix.length > count->best.length)) {
        count->most = count->votes[id];
        count->best = prefix;
    }
    return OUTCOME_OK;
}

/* The assignment is the prefix that leaves the most names of the roster, or that most folders have.
 */
static outcome prepare(gathering *all, void **state) {
    context *cx = all->cx;
    const roster *listed = all->clues.roster;
    ballot *count = NEW_ZEROED(cx, ballot, 1);
    if (count == NULL) {
        return out_of_memory(cx);
    }
    *count = (ballot){.prefixes = {.arena = arena_of(cx)}, .best = {"", 0}};
    *state = count;
    person_index teams = person_index_start(cx, FOLD_NAME);
    for (uint32_t i = 0; listed != NULL && i < listed->count; i++) {
        TRY(person_index_add(
            &teams, slice_of(roster_cell(&listed->frame, listed->people[i].cells, COLUMN_GROUP)),
            i));
    }
    bytes last = {"", 0};
    for (size_t i = 0; i < all->tree->files.count; i++) {
        const char *path = path_within(all->wrapper, &all->tree->files.items[i]);
        const bytes folder = {path, path != NULL ? strcspn(path, "/") : 0};
        if (path == NULL || path[folder.length] != '/' || slice_equal_but_for_case(folder, last)) {
            continue;
        }
        last = folder;
        for (size_t at = 1; at < folder.length; at++) {
            if (path[at - 1] == '-' &&
                (listed == NULL || is_listed(listed, &teams, slice_from(folder, at)))) {
                TRY(vote(cx, count, slice_between(folder, 0, at), listed == NULL));
            }
        }
    }
    return OUTCOME_OK;
}

static outcome give(gathering *all, void *state, uint32_t file, const attribution *found) {
    const bytes prefix = ((const ballot *)state)->best;
    uint32_t student = 0;
    if (prefix.length == 0 || found->name.length <= prefix.length ||
        memcmp(found->name.data, prefix.data, prefix.length) != 0) {
        TRY(gather_student(all, found->name, KNOWN_BY_FOLDER, &student));
        return gather_file(all, student, file, found);
    }
    TRY(gather_student(all, found->name, KNOWN_BY_SYSTEM, &student));
    collected_student *who = &all->students[student].who;
    who->login = who->key + prefix.length;
    who->name = who->login;
    return gather_file(all, student, file, found);
}

/* Files that came by email are in plain folders, whatever the roster. */
static void conclude(gathering *all) {
    for (uint32_t i = 0; i < all->keys.count; i++) {
        if (all->students[i].who.known_by == KNOWN_BY_SYSTEM) {
            return;
        }
    }
    all->system = SYSTEM_FOLDERS;
}

const system_naming github_naming = {
    .name = "github",
    .title = "GitHub Classroom",
    .misfit = "it is in no repository's folder",
    .read_path = read_path,
    .prepare = prepare,
    .give = give,
    .conclude = conclude,
};
