#include "grader/collect/containers.h"

#include "grader/collect/systems.h"
#include "grader/collect/systems/naming.h"

/* What stands directly in one folder. */
typedef struct {
    bool holds_known_name;
    bool holds_any_name;
    bool holds_answer;
} contents;

/* "Section 12", "sec-3", "sec01" or "secA". But sec123 and secil are usernames. */
static bool is_named_like_a_section(bytes name) {
    if (name.length >= strlen("section") && is_one_of(name.data, strlen("section"), "section")) {
        return true;
    }
    if (name.length <= strlen("sec") || !is_one_of(name.data, strlen("sec"), "sec")) {
        return false;
    }
    const bytes label = slice_from(name, strlen("sec"));
    return is_among(label.data[0], " _-0") || (label.length == 1 && !is_lower(label.data[0]));
}

static bool is_named_like_a_container(bytes name) {
    return is_named_like_a_section(name) ||
           is_one_of(name.data, name.length,
                     "late email emails emailed resubmissions resubmitted extensions") ||
           slice_equal_but_for_case(name, slice_of("by email"));
}

/* A repository is named after its student at the end. */
static bool is_known_folder(const gathering *all, bytes name) {
    for (size_t at = 1; all->system == SYSTEM_GITHUB && at < name.length; at++) {
        const bytes rest = slice_from(name, at);
        if (name.data[at - 1] == '-' &&
            (is_known_id(&all->known, rest) || is_known_group(&all->known, rest))) {
            return true;
        }
    }
    return is_known_person(&all->known, name);
}

static outcome names_a_problem(gathering *all, bytes step, bool *names_one) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(all->cx));
    const char *name = NULL;
    TRY(slice_copy(all->cx, step, &name));
    const problem_match match = match_problem(name, all->clues.problem_ids);
    *names_one = match.fit == FIT_EXACT || (match.fit == FIT_PLAIN && !match.by_number_alone);
    fsm_arena_rewind(arena_of(all->cx), mark);
    return OUTCOME_OK;
}

/* `inner` is a path inside the folder. */
static outcome look_at(gathering *all, const char *inner, contents *held) {
    attribution found;
    bool is_answer = false;
    if (folders_naming.read_path(inner, &all->clues, &found)) {
        TRY(names_a_problem(all, found.name, &is_answer));
        TRY(acquaintances_index(all->cx, &all->known));
        held->holds_any_name |= !is_answer;
        held->holds_known_name |= !is_answer && is_known_folder(all, found.name);
    } else if (flat_naming.read_path(inner, &all->clues, &found)) {
        held->holds_any_name = true;
        /* Among folders, "Night Owls/ada_p1.csv" is as likely a team's work. */
        if (all->system != SYSTEM_FOLDERS && all->system != SYSTEM_GITHUB) {
            TRY(acquaintances_index(all->cx, &all->known));
            held->holds_known_name |= is_known_person(&all->known, found.name);
        }
    } else {
        is_answer = problem_for_file_name(inner, all->clues.problem_ids) != FSM_NONE;
    }
    held->holds_answer |= is_answer;
    return OUTCOME_OK;
}

/* `path` is the folder's name and its slash. */
static bool is_a_systems(const gathering *all, const char *path) {
    attribution found;
    for (course_system system = SYSTEM_FOLDERS; system < SYSTEM_PATTERN; system++) {
        if (!is_named_by_hand(system) && system != SYSTEM_GITHUB &&
            (system == all->system || naming_of(system)->is_unmistakable) &&
            naming_of(system)->read_path(path, &all->clues, &found)) {
            return true;
        }
    }
    return false;
}

/* `folder` is the whole path, of which the folder's own name begins at `at`. */
static outcome judge(gathering *all, bytes folder, size_t at, contents held,
                     fsm_interner *containers) {
    const bytes name = slice_between(folder, at, folder.length - 1);
    const bool says_so = held.holds_any_name && is_named_like_a_container(name);
    if (!says_so && (!held.holds_known_name || held.holds_answer)) {
        return OUTCOME_OK;
    }
    const char *path = NULL;
    TRY(slice_copy(all->cx, slice_from(folder, at), &path));
    TRY(acquaintances_index(all->cx, &all->known));
    const bool is_a_groups = is_named_like_a_group(path) || is_known_group(&all->known, name);
    if (is_a_systems(all, path) || is_known_folder(all, name) || (is_a_groups && !says_so)) {
        return OUTCOME_OK;
    }
    return fsm_intern(containers, folder.data, folder.length) != FSM_NONE ? OUTCOME_OK
                                                                          : out_of_memory(all->cx);
}

/* Judges each folder that is directly in the download's top or in a container found before. */
static outcome find_next_containers(gathering *all, fsm_interner *containers) {
    bytes folder = {"", 0};
    size_t at = 0;
    contents held = {0};
    for (size_t i = 0; i < all->tree->files.count; i++) {
        const char *name = path_within(all->wrapper, &all->tree->files.items[i]);
        TRY(name != NULL ? name_normalise(all->cx, name, &name) : OUTCOME_OK);
        const char *own = name != NULL ? past_containers(containers, name) : NULL;
        const char *slash = own != NULL ? strchr(own, '/') : NULL;
        if (slash == NULL) {
            continue;
        }
        const bytes next = between(name, slash + 1);
        if (next.length != folder.length || memcmp(next.data, folder.data, next.length) != 0) {
            TRY(folder.length > 0 ? judge(all, folder, at, held, containers) : OUTCOME_OK);
            folder = next;
            at = (size_t)(own - name);
            held = (contents){0};
        }
        /* One answer settles it for a folder with a plain name, as nearly all are. */
        const bool is_open = !held.holds_answer || is_named_like_a_container(between(own, slash));
        TRY(slash[1] != '\0' && is_open ? look_at(all, slash + 1, &held) : OUTCOME_OK);
    }
    return folder.length > 0 ? judge(all, folder, at, held, containers) : OUTCOME_OK;
}

outcome find_containers(gathering *all, fsm_interner *containers) {
    *containers = (fsm_interner){.arena = arena_of(all->cx)};
    for (uint32_t depth = 0; depth < MOST_CONTAINERS && (depth == 0 || containers->count > 0);
         depth++) {
        TRY(find_next_containers(all, containers));
    }
    return OUTCOME_OK;
}

const char *past_containers(const fsm_interner *containers, const char *name) {
    const char *rest = name;
    for (const char *slash = strchr(rest, '/');
         slash != NULL && containers->count > 0 &&
         fsm_interner_find(containers, name, (size_t)(slash + 1 - name)) != FSM_NONE;
         slash = strchr(rest, '/')) {
        rest = slash + 1;
    }
    return rest;
}
