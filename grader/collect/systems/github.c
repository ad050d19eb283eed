/* GitHub Classroom: ASSIGNMENT-USERNAME/FILE, or ASSIGNMENT-TEAM/FILE. */
#include "grader/collect/systems/naming.h"
#include "grader/collect/systems/titles.h"

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    return strchr(path, '/') != NULL && folders_naming.read_path(path, clues, found);
}

static outcome prepare(gathering *all, void **state) {
    title_census *census = NULL;
    TRY(titles_start(all, '-', &census));
    *state = census;
    return OUTCOME_OK;
}

static outcome preview(void *state, const listed_file *source, const attribution *found) {
    (void)source;
    return titles_note_name(state, found->name);
}

/* Any folder may have a dash, so only the class's one title makes it a repository. */
static bool is_repository(const title_census *census, bytes folder) {
    const acquaintances *known = &census->all->known;
    if (census->likeliest == FSM_NONE) {
        return false;
    }
    const title *usual = &census->titles[census->likeliest];
    const bool is_plausible = usual->attested != UNATTESTED || usual->known_names > 1 ||
                              ((usual->known_names > 0 || known->listed == NULL) &&
                               (usual->names > 1 || !is_known_person(known, folder)));
    return is_plausible && folder.length > strlen(usual->text) && slice_starts(folder, usual->text);
}

static outcome give(gathering *all, void *state, uint32_t file, const attribution *found) {
    const title_split split =
        is_repository(state, found->name) ? titles_split(state, found->name) : (title_split){0};
    const known_by named_after = split.start == NULL ? KNOWN_BY_FOLDER
                                 : split.is_guess    ? KNOWN_BY_NAMESAKE
                                                     : KNOWN_BY_SYSTEM;
    uint32_t student = 0;
    TRY(gather_student(all, found->name, named_after, &student));
    if (named_after == KNOWN_BY_SYSTEM) {
        collected_student *who = &all->students[student].who;
        who->folder = split.start->text;
        who->login = who->key + strlen(who->folder);
        who->name = who->login;
    }
    return gather_file(all, student, file, found);
}

/* Files that came by email are in plain folders, whatever the roster. */
static void conclude(gathering *all) {
    for (uint32_t i = 0; i < all->keys.count; i++) {
        if (all->students[i].who.known_by != KNOWN_BY_FOLDER) {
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
    .preview = preview,
    .give = give,
    .conclude = conclude,
};
