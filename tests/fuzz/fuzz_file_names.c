/* A path, and on a second line a pattern. Whatever is found in the path must lie inside it. */
#include <stdlib.h>

#include "grader/collect/file_name.h"
#include "grader/collect/problem_name.h"
#include "grader/collect/systems/naming.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require_inside(const char *path, bytes part) {
    if (part.length > 0 && (part.data < path || part.length > strlen(part.data))) {
        abort();
    }
}

static void check_parts(const char *path, const attribution *found) {
    require_inside(path, found->folder);
    require_inside(path, found->name);
    require_inside(path, found->id);
    require_inside(path, found->problem);
    require_inside(path, slice_of(found->rest));
}

static void try_path(context *cx, const char *path, const char *pattern, fsm_names ids) {
    const problem_match match = match_problem(path, ids);
    if ((match.fit < FIT_NONE) != (match.problem < ids.count) || match.begin > match.end ||
        match.end > strlen(path)) {
        abort();
    }
    const path_clues clues = {.problem_ids = ids, .pattern = pattern};
    const course_system last =
        pattern_check(cx, pattern) == OUTCOME_OK ? SYSTEM_PATTERN : SYSTEM_PATTERN - 1;
    for (course_system system = SYSTEM_FOLDERS; system <= last; system++) {
        attribution found;
        if (naming_of(system)->read_path(path, &clues, &found)) {
            check_parts(path, &found);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const ids[] = {"p1", "p10", "q01a", "ends-bab", "3", "2.1", "été"};
    const bytes input = {(const char *)data, size};
    const size_t end = slice_find(input, "\n");
    /* Blocks of their own, so that the sanitizer sees a read past either end. */
    char *path = strndup(input.data, end);
    char *pattern =
        end < size ? strndup(input.data + end + 1, size - end - 1) : strdup("{student}");
    context cx;
    context_init(&cx, &answer_limits);
    const char *normal = NULL;
    if (path == NULL || pattern == NULL || name_normalise(&cx, path, &normal) != OUTCOME_OK) {
        abort();
    }
    (void)is_litter(path, strlen(path));
    try_path(&cx, path, pattern, (fsm_names){COUNT_OF(ids), ids});
    try_path(&cx, normal, pattern, (fsm_names){1, ids});
    context_release(&cx);
    free(path);
    free(pattern);
    return 0;
}
