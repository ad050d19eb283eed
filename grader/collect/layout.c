#include "grader/collect/layout.h"

#include <string.h>

#include "grader/collect/systems.h"
#include "grader/collect/systems/naming.h"

enum { MOST_WRAPPERS = 4 };

/* What stands directly in one folder. */
typedef struct {
    bytes wrapper;
    /* For each system, the files and folders that are named in its way. */
    size_t votes[SYSTEM_COUNT];
    size_t folder_count;
    /* The last folder, as a wrapper. */
    bytes folder;
    /* Files or folders named for a problem and nobody, as in a student's own folder. */
    size_t answer_count;
    bytes flat_student;
    bool several_flat_students;
    /* Flat names without a problem, as any file's is where the rubric has only one. */
    size_t unnamed_flat_count;
    bool folder_holds_answer;
} survey;

static bool same_bytes(bytes left, bytes right) {
    return left.length == right.length && memcmp(left.data, right.data, left.length) == 0;
}

/* A vote for each student, as a folder is. */
static void vote_flat(survey *level, const attribution *found) {
    if (!same_bytes(level->flat_student, found->name)) {
        level->several_flat_students |= level->flat_student.length > 0;
        level->flat_student = found->name;
        level->votes[SYSTEM_FLAT]++;
        level->unnamed_flat_count += found->rest[0] == '.' || found->rest[0] == '\0';
    }
}

static void vote(survey *level, const char *path, const path_clues *clues) {
    static const course_system surest_first[] = {
        SYSTEM_MOODLE, SYSTEM_BLACKBOARD, SYSTEM_BRIGHTSPACE, SYSTEM_GRADESCOPE,
        SYSTEM_CANVAS, SYSTEM_FOLDERS,    SYSTEM_FLAT};
    attribution found;
    for (size_t i = 0; i < COUNT_OF(surest_first); i++) {
        const course_system system = surest_first[i];
        /* Canvas itself makes no folders. */
        if ((system == SYSTEM_CANVAS && strchr(path, '/') != NULL) ||
            !naming_of(system)->read_path(path, clues, &found)) {
            continue;
        }
        if (system == SYSTEM_FLAT) {
            vote_flat(level, &found);
        } else {
            level->votes[system]++;
        }
        return;
    }
    level->answer_count += problem_for_file_name(path, clues->problem_ids) != FSM_NONE;
}

static bool names_a_problem(const char *step, size_t length, fsm_names problem_ids) {
    char name[64];
    if (length >= sizeof name) {
        return false;
    }
    memcpy(name, step, length);
    name[length] = '\0';
    return problem_for_file_name(name, problem_ids) != FSM_NONE;
}

static survey survey_folder(const file_tree *tree, bytes wrapper, const path_clues *clues) {
    const fsm_names problem_ids = clues->problem_ids;
    survey level = {.wrapper = wrapper, .folder = wrapper};
    for (size_t i = 0; i < tree->files.count; i++) {
        const listed_file *file = &tree->files.items[i];
        const char *path = path_within(wrapper, file);
        if (path == NULL || *path == '\0') {
            continue;
        }
        attribution found;
        if (clues->pattern != NULL && file->kind != LISTED_FOLDER) {
            level.votes[SYSTEM_PATTERN] += pattern_naming.read_path(path, clues, &found);
        }
        const size_t step = strcspn(path, "/");
        const bytes folder = {file->path, wrapper.length + step + 1};
        if (path[step] == '/') {
            level.folder_holds_answer =
                level.folder_holds_answer || problem_for_file_name(path, problem_ids) != FSM_NONE;
            if (same_bytes(folder, level.folder)) {
                continue;
            }
            level.folder = folder;
            level.folder_count++;
            level.answer_count += wrapper.length > 0 && names_a_problem(path, step, problem_ids);
        }
        vote(&level, path, clues);
    }
    return level;
}

static course_system winner(const survey *level) {
    course_system best = SYSTEM_FOLDERS;
    for (course_system system = SYSTEM_FLAT; system < SYSTEM_PATTERN; system++) {
        /* Stray files beside students' folders may read as flat names, so these need more. */
        const size_t strays =
            level->folder_holds_answer && level->folder_count > 1 ? level->unnamed_flat_count : 0;
        const size_t needed = level->votes[best] + (system == SYSTEM_FLAT ? 1 + strays : 0);
        if (level->votes[system] > 0 && level->votes[system] >= needed) {
            best = system;
        }
    }
    return best;
}

/* Whether this is plainly a class, and not the inside of one student's folder. */
static bool holds_a_class(const survey *level, course_system system) {
    if (system == SYSTEM_FOLDERS) {
        return level->votes[system] > 1 && level->answer_count == 0;
    }
    if (system == SYSTEM_FLAT) {
        return level->several_flat_students && level->answer_count == 0;
    }
    return level->votes[system] > 0;
}

static layout detect(const file_tree *tree, const path_clues *clues, course_system given) {
    layout fallback = {SYSTEM_DETECT, {"", 0}};
    bytes wrapper = fallback.wrapper;
    for (uint32_t depth = 0; depth <= MOST_WRAPPERS; depth++) {
        const survey level = survey_folder(tree, wrapper, clues);
        const layout here = {given == SYSTEM_DETECT ? winner(&level) : given, wrapper};
        /* "--system folders" is the way to say that a lone folder is a student's. */
        if (holds_a_class(&level, here.system) || (given == SYSTEM_FOLDERS && tree->folder >= 0)) {
            return here;
        }
        /* For a class of one: a folder is taken at its word, but zipping one wraps it. */
        const bool zip_wrapper = depth == 1 && tree->folder < 0 && level.answer_count == 0 &&
                                 here.system == SYSTEM_FOLDERS && level.folder_count == 1;
        if (depth == 0 || zip_wrapper) {
            fallback = here;
        }
        if (level.folder_count != 1 || level.votes[SYSTEM_FOLDERS] > 1) {
            break;
        }
        wrapper = level.folder;
    }
    return fallback;
}

/* Repositories are folders like any others, which only a roster or an earlier run gives away. */
layout layout_detect(const file_tree *tree, const path_clues *clues, const acquaintances *known,
                     course_system given) {
    layout found = detect(tree, clues, given == SYSTEM_GITHUB ? SYSTEM_DETECT : given);
    if (given == SYSTEM_GITHUB ||
        (given == SYSTEM_DETECT && found.system == SYSTEM_FOLDERS && has_repositories(known))) {
        found.system = SYSTEM_GITHUB;
    }
    return found;
}
