/* USER-DROPBOX - NAME - DATE/FILE, or the same with " - FILE". */
#include "grader/collect/systems/naming.h"
#include "grader/collect/systems/written_date.h"

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    (void)clues;
    const char *name = path;
    bytes dropbox;
    *found = (attribution){0};
    if (!take_digits(&name, &found->id) || !take(&name, "-") || !take_digits(&name, &dropbox) ||
        !take(&name, " - ")) {
        return false;
    }
    /* A name may have a dash of its own, so look for the part that reads as a date. */
    for (const char *dash = find_in_first_step(name, " - "); dash != NULL;) {
        const char *date = dash + 3;
        const char *next = find_in_first_step(date, " - ");
        const char *end = next != NULL ? next : date + strcspn(date, "/");
        const uint64_t order = written_date_order(date, (size_t)(end - date));
        if (found->rest == NULL || order != 0) {
            found->name = between(name, dash);
            found->rest = next != NULL ? end + 3 : end + (*end == '/');
            found->attempt = order;
        }
        dash = order == 0 ? next : NULL;
    }
    return found->rest != NULL;
}

const system_naming brightspace_naming = {
    .name = "brightspace",
    .title = "Brightspace",
    .misfit = "it is not named as Brightspace names a student's file",
    .index_file = "index.html",
    .is_unmistakable = true,
    .read_path = read_path,
};
