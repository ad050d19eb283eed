/*
 * TITLE_USERNAME_attempt_YYYY-MM-DD-HH-MM-SS_FILE, with "attempt" in any language. The receipt has
 * .txt for _FILE, and tells where the title ends and the username begins.
 */
#include "grader/collect/systems/naming.h"

static bool take_time(const char **cursor, uint64_t *order) {
    static const size_t digits[] = {4, 2, 2, 2, 2, 2};
    *order = 0;
    for (size_t i = 0; i < COUNT_OF(digits); i++) {
        if ((i > 0 && !take(cursor, "-")) || strspn(*cursor, "0123456789") != digits[i]) {
            return false;
        }
        *order = *order * 100 + take_number(cursor);
    }
    return true;
}

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    (void)clues;
    const char *word = NULL;
    for (const char *at = find_in_first_step(path, "_"); at != NULL;
         word = at, at = find_in_first_step(at + 1, "_")) {
        const char *cursor = at + 1;
        uint64_t order = 0;
        if (word != NULL && word > path && is_word_letter(word[1]) && take_time(&cursor, &order)) {
            *found = (attribution){.name = between(path, word), .attempt = order};
            found->rest = strcmp(cursor, ".txt") == 0 ? "" : cursor + (*cursor != '\0');
            return true;
        }
    }
    return false;
}

/* From a first line such as "Name: Ada Example (aexample)". Both stay empty without one. */
static outcome read_receipt(gathering *all, const listed_file *file, bytes *name, bytes *username) {
    enum { LARGEST_RECEIPT = 1 << 16 };
    unpack_budget budget = {LARGEST_RECEIPT, "--max-file-bytes"};
    bytes content;
    *name = *username = (bytes){"", 0};
    const outcome loaded = tree_load(all->cx, all->tree, file, &budget, &content);
    if (loaded != OUTCOME_OK) {
        return loaded == OUTCOME_FAILED ? loaded : OUTCOME_OK;
    }
    const char *line =
        fsm_arena_string(arena_of(all->cx), content.data, strcspn(content.data, "\r\n"));
    if (line == NULL) {
        return out_of_memory(all->cx);
    }
    TRY(name_normalise(all->cx, line, &line));
    const char *colon = strstr(line, ": ");
    const char *open = strrchr(line, '(');
    const char *close = strrchr(line, ')');
    if (colon != NULL && open != NULL && close != NULL && colon + 3 < open && open < close &&
        open[-1] == ' ') {
        *name = (bytes){colon + 2, (size_t)(open - colon - 3)};
        *username = (bytes){open + 1, (size_t)(close - open - 1)};
    }
    return OUTCOME_OK;
}

static outcome take_full_name(gathering *all, const listed_file *receipt, collected_student *who) {
    bytes name;
    bytes username;
    if (who->name != who->key) {
        return OUTCOME_OK;
    }
    TRY(read_receipt(all, receipt, &name, &username));
    if (name.length > 0) {
        who->name = fsm_arena_string(arena_of(all->cx), name.data, name.length);
    }
    return who->name == NULL ? out_of_memory(all->cx) : OUTCOME_OK;
}

/* How many bytes of a name are the assignment's title and the underscore after it. */
static outcome find_title(gathering *all, size_t *length) {
    /* Without a receipt, the title is all that the names share, up to an underscore. */
    bytes shared = {NULL, 0};
    for (size_t i = 0; i < all->tree->files.count; i++) {
        const listed_file *file = &all->tree->files.items[i];
        const char *path = path_within(all->wrapper, file);
        attribution found;
        if (path != NULL) {
            TRY(name_normalise(all->cx, path, &path));
        }
        if (path == NULL || !read_path(path, &all->clues, &found)) {
            continue;
        }
        bytes name;
        bytes username = {"", 0};
        if (found.rest[0] == '\0') {
            TRY(read_receipt(all, file, &name, &username));
        }
        const size_t title = found.name.length - username.length;
        if (username.length > 0 && username.length < found.name.length && path[title - 1] == '_' &&
            memcmp(path + title, username.data, username.length) == 0) {
            *length = title;
            return OUTCOME_OK;
        }
        shared = shared.data == NULL ? found.name : shared;
        size_t same = 0;
        while (same < shared.length && same < found.name.length &&
               shared.data[same] == path[same]) {
            same++;
        }
        shared.length = same;
    }
    while (shared.length > 0 && shared.data[shared.length - 1] != '_') {
        shared.length--;
    }
    *length = shared.length;
    return OUTCOME_OK;
}

static outcome prepare(gathering *all, void **state) {
    size_t *title = NEW(all->cx, size_t, 1);
    *state = title;
    return title != NULL ? find_title(all, title) : out_of_memory(all->cx);
}

static outcome give(gathering *all, void *state, uint32_t file, const attribution *found) {
    const size_t title = *(const size_t *)state;
    bytes username = found->name;
    if (title > 0 && title < username.length && username.data[title - 1] == '_') {
        username = slice_from(username, title);
    }
    uint32_t student = 0;
    TRY(gather_student(all, username, KNOWN_BY_SYSTEM, &student));
    collected_student *who = &all->students[student].who;
    who->login = who->key;
    if (found->rest[0] != '\0' || file == FSM_NONE ||
        all->files[file].source->kind != LISTED_FILE) {
        return gather_file(all, student, file, found);
    }
    TRY(settle_file(all, file, FATE_PASSED_OVER, student, "it is Blackboard's receipt"));
    return take_full_name(all, all->files[file].source, who);
}

const system_naming blackboard_naming = {
    .name = "blackboard",
    .title = "Blackboard",
    .misfit = "it is not named as Blackboard names a student's file",
    .read_path = read_path,
    .prepare = prepare,
    .give = give,
};
