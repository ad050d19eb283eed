#include "grader/collect/systems.h"

#include "grader/collect/systems/naming.h"

static const system_naming *const namings[SYSTEM_COUNT] = {
    [SYSTEM_FOLDERS] = &folders_naming,       [SYSTEM_FLAT] = &flat_naming,
    [SYSTEM_CANVAS] = &canvas_naming,         [SYSTEM_MOODLE] = &moodle_naming,
    [SYSTEM_BLACKBOARD] = &blackboard_naming, [SYSTEM_BRIGHTSPACE] = &brightspace_naming,
    [SYSTEM_GRADESCOPE] = &gradescope_naming, [SYSTEM_GITHUB] = &github_naming,
    [SYSTEM_PATTERN] = &pattern_naming,
};

const system_naming *naming_of(course_system system) {
    return namings[system];
}

const char *system_name(course_system system) {
    return system != SYSTEM_DETECT ? namings[system]->name : NULL;
}

const char *system_title(course_system system) {
    return namings[system]->title;
}

course_system system_named(const char *name) {
    for (course_system system = SYSTEM_FOLDERS; name != NULL && system <= SYSTEM_PATTERN;
         system++) {
        if (strcmp(namings[system]->name, name) == 0) {
            return system;
        }
    }
    return SYSTEM_DETECT;
}

uint64_t order_in_path(course_system system, const char *path) {
    uint64_t order = 0;
    for (const char *step = path; step != NULL;) {
        const char *slash = strchr(step, '/');
        attribution found;
        /* A wrapper such as 2025_09_01_all/ has the shape of a Canvas file without a name. */
        if (namings[system]->read_path(step, &(path_clues){0}, &found)) {
            order = found.attempt + found.upload;
            if (found.name.length > 0) {
                break;
            }
        }
        step = slash != NULL ? slash + 1 : NULL;
    }
    return order;
}
