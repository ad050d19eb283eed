/* STUDENT/..., or STUDENT.zip */
#include "grader/collect/systems/naming.h"

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    (void)clues;
    const char *slash = strchr(path, '/');
    if (slash != NULL) {
        *found = (attribution){.name = between(path, slash), .rest = slash + 1};
        return true;
    }
    *found = (attribution){.name = {path, stem_length(path)}, .rest = ""};
    return ending_of(path) >= ENDING_ZIP;
}

const system_naming folders_naming = {
    .name = "folders",
    .misfit = "it is in no student's folder",
    .read_path = read_path,
};
