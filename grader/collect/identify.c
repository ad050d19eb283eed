#include "grader/collect/identify.h"

#include "grader/collect/containers.h"
#include "grader/collect/systems.h"
#include "grader/collect/systems/naming.h"

typedef struct {
    gathering *all;
    layout_rule rule;
    fsm_interner containers;
    bool is_used[SYSTEM_COUNT];
    void *states[SYSTEM_COUNT];
} identifier;

/* One way to read a path. */
typedef struct {
    course_system system;
    standing newcomer;
    /* The outermost of the folders that were passed over, or empty. */
    bytes container;
    attribution found;
} path_reading;

static bool read_as(const identifier *by, course_system system, const char *name,
                    path_reading *read) {
    read->system = system;
    return *name != '\0' && naming_of(system)->read_path(name, &by->all->clues, &read->found);
}

/* The namings that hold at any depth. */
static bool read_surely(const identifier *by, const char *name, bool is_top, path_reading *read) {
    const course_system main = by->all->system;
    for (course_system system = SYSTEM_FOLDERS; system < SYSTEM_PATTERN; system++) {
        if (naming_of(system)->is_unmistakable && read_as(by, system, name, read)) {
            return true;
        }
    }
    /* Any folder has the shape of a repository. */
    return !is_named_by_hand(main) && (is_top || main != SYSTEM_GITHUB) &&
           read_as(by, main, name, read);
}

static bool read_nested(const identifier *by, const char *name, path_reading *read) {
    const char *inner = name;
    for (uint32_t depth = 0; depth <= MOST_CONTAINERS && inner != NULL; depth++) {
        read->container = (bytes){name, depth > 0 ? strcspn(name, "/") : 0};
        if (read_surely(by, inner, depth == 0, read)) {
            return true;
        }
        inner = strchr(inner, '/') != NULL ? strchr(inner, '/') + 1 : NULL;
    }
    read->container.length = 0;
    return false;
}

static bool names_a_problem(const gathering *all, const attribution *found) {
    const fsm_names ids = all->clues.problem_ids;
    return ending_of(found->rest) >= ENDING_ZIP ||
           match_problem(found->rest, ids).problem != FSM_NONE ||
           (ids.count == 1 && ending_of(found->rest) == ENDING_MACHINE);
}

/* Beside students' folders, "key_p1.csv" is as likely the staff's as a student's. */
static bool read_as_added(const identifier *by, const listed_file *file, const char *name,
                          bool is_contained, path_reading *read) {
    static const course_system likeliest_first[] = {SYSTEM_BLACKBOARD, SYSTEM_CANVAS,
                                                    SYSTEM_FOLDERS, SYSTEM_FLAT};
    for (size_t i = 0; i < COUNT_OF(likeliest_first); i++) {
        const course_system system = likeliest_first[i];
        if ((system == SYSTEM_CANVAS && strchr(name, '/') != NULL) ||
            !read_as(by, system, name, read)) {
            continue;
        }
        const char *rest = read->found.rest;
        const bool is_archive = file->kind == LISTED_FILE && ending_of(name) >= ENDING_ZIP;
        const bool is_answer =
            system == SYSTEM_FLAT && read->found.problem.length == 0 && rest[0] == '.'
                ? is_archive
                : is_archive || names_a_problem(by->all, &read->found);
        const bool is_plausible =
            system == SYSTEM_FOLDERS || !is_named_by_hand(by->all->system) || is_contained;
        read->newcomer = is_answer && is_plausible ? STANDING_STUDENT : STANDING_UNPROVEN;
        return true;
    }
    return false;
}

static bool read_name(const identifier *by, const listed_file *file, const char *name,
                      path_reading *read) {
    const course_system main = by->all->system;
    *read = (path_reading){.newcomer = STANDING_STUDENT};
    if (by->rule == LAYOUT_AS_GIVEN && is_named_by_hand(main)) {
        return read_as(by, main, name, read) &&
               (file->kind != LISTED_FOLDER || read->found.problem.length == 0);
    }
    const char *own = past_containers(&by->containers, name);
    return read_nested(by, own, read) || read_as(by, main, own, read) ||
           read_as_added(by, file, own, own != name, read);
}

/* `path` is the source's, composed. NULL if it is not below the wrapper. */
static const char *name_within(const gathering *all, const listed_file *source, const char *path) {
    if (path_within(all->wrapper, source) == NULL) {
        return NULL;
    }
    /* Step by step, since composing may have changed the wrapper's length. */
    for (size_t i = 0; i < all->wrapper.length; i++) {
        path += all->wrapper.data[i] == '/' ? strcspn(path, "/") + 1 : 0;
    }
    return path;
}

static outcome preview_files(identifier *by, course_system system) {
    gathering *all = by->all;
    for (size_t i = 0; i < all->tree->files.count; i++) {
        const listed_file *source = &all->tree->files.items[i];
        const char *path = NULL;
        TRY(name_normalise(all->cx, source->path, &path));
        const char *name = name_within(all, source, path);
        path_reading read;
        if (name != NULL && read_name(by, source, name, &read) && read.system == system) {
            TRY(naming_of(system)->preview(by->states[system], source, &read.found));
        }
    }
    return OUTCOME_OK;
}

static outcome prepare(identifier *by, course_system system) {
    const system_naming *naming = naming_of(system);
    by->all->giving = system;
    if (by->is_used[system]) {
        return OUTCOME_OK;
    }
    by->is_used[system] = true;
    TRY(naming->prepare != NULL ? naming->prepare(by->all, &by->states[system]) : OUTCOME_OK);
    return naming->preview != NULL ? preview_files(by, system) : OUTCOME_OK;
}

static outcome give(identifier *by, uint32_t file, const path_reading *read) {
    gathering *all = by->all;
    const system_naming *naming = naming_of(read->system);
    const uint32_t container =
        read->container.length > 0 && all->keys.count > 0
            ? fsm_interner_find(&all->keys, read->container.data, read->container.length)
            : FSM_NONE;
    if (container != FSM_NONE && all->students[container].first_candidate == FSM_NONE) {
        all->students[container].standing = STANDING_UNPROVEN;
    }
    TRY(prepare(by, read->system));
    all->newcomer = read->newcomer;
    if (naming->give != NULL) {
        return naming->give(all, by->states[read->system], file, &read->found);
    }
    return gather_attributed(all, file, &read->found,
                             is_named_by_hand(read->system) ? KNOWN_BY_FOLDER : KNOWN_BY_SYSTEM);
}

static outcome identify_file(identifier *by, const listed_file *source) {
    gathering *all = by->all;
    const system_naming *main = naming_of(all->system);
    const char *path = NULL;
    uint32_t file = FSM_NONE;
    TRY(name_normalise(all->cx, source->path, &path));
    TRY(gather_listed(all, source, path, &file));
    const char *name = name_within(all, source, path);
    if (name != NULL && main->index_file != NULL && strcmp(name, main->index_file) == 0) {
        return settle_file(all, file, FATE_PASSED_OVER, FSM_NONE, "it is the download's index");
    }
    path_reading read;
    if (name != NULL && read_name(by, source, name, &read)) {
        return give(by, file, &read);
    }
    const char *reason = why_never_read(source);
    return settle_file(all, file, FATE_UNPLACED, FSM_NONE, reason != NULL ? reason : main->misfit);
}

outcome identify_files(gathering *all, layout_rule rule) {
    identifier by = {.all = all, .rule = rule};
    const bool is_taken_as_given = rule == LAYOUT_AS_GIVEN && is_named_by_hand(all->system);
    TRY(is_taken_as_given ? OUTCOME_OK : find_containers(all, &by.containers));
    TRY(prepare(&by, all->system));
    for (size_t i = 0; i < all->tree->files.count; i++) {
        TRY(identify_file(&by, &all->tree->files.items[i]));
    }
    all->newcomer = STANDING_STUDENT;
    for (course_system system = SYSTEM_FOLDERS; system <= SYSTEM_PATTERN; system++) {
        const system_naming *naming = naming_of(system);
        if (by.is_used[system] && naming->conclude != NULL) {
            naming->conclude(all);
        }
        if (by.is_used[system] && naming->is_unmistakable && is_named_by_hand(all->system)) {
            all->system = system;
        }
    }
    return OUTCOME_OK;
}

outcome give_all_files_to(gathering *all, const char *key) {
    uint32_t student = 0;
    TRY(gather_student(all, slice_of(key), KNOWN_BY_FOLDER, &student));
    for (size_t i = 0; i < all->tree->files.count; i++) {
        const listed_file *source = &all->tree->files.items[i];
        attribution found = {0};
        uint32_t file = FSM_NONE;
        TRY(name_normalise(all->cx, source->path, &found.rest));
        TRY(gather_listed(all, source, found.rest, &file));
        TRY(gather_file(all, student, file, &found));
    }
    return OUTCOME_OK;
}
