/*
 * [NAME_][LATE_]USER_ATTACHMENT_FILE, and NAME_USER_text.html for what was typed in. NAME is the
 * group's where one member handed in for all. Under anonymous grading it is
 * [LATE_]anon_CODE_ATTACHMENT_FILE. FILE is a folder where somebody has unpacked an archive.
 */
#include "grader/collect/systems/naming.h"

static bool read_file_part(const char *path, const char *cursor, attribution *found) {
    found->rest = cursor;
    found->upload = take_number(&cursor);
    found->folder = between(path, cursor > found->rest ? cursor : cursor - 1);
    if (cursor > found->rest && take(&cursor, "_")) {
        found->rest = cursor;
        return true;
    }
    return is_one_of(found->rest, strlen(found->rest), "text.html link.html");
}

static bool read_anonymous(const char *path, attribution *found) {
    const char *cursor = path;
    *found = (attribution){.late = take(&cursor, "LATE_"), .is_anonymous = true};
    const char *name = cursor;
    if (!take(&cursor, "anon_") || !is_alphanumeric(*cursor)) {
        return false;
    }
    while (is_alphanumeric(*cursor)) {
        cursor++;
    }
    found->name = between(name, cursor);
    return take(&cursor, "_") && read_file_part(path, cursor, found);
}

/* Takes the name to end just before `part`. */
static bool read_split(const char *path, const char *part, attribution *found) {
    const char *cursor = part;
    *found = (attribution){.name = between(path, part == path ? part : part - 1)};
    found->late = take(&cursor, "LATE_") || (part != path && take(&cursor, "late_"));
    return take_digits(&cursor, &found->id) && take(&cursor, "_") &&
           read_file_part(path, cursor, found);
}

static bool is_on_roster(const path_clues *clues, const attribution *found) {
    return clues->roster != NULL && clues->roster->frame.system == SYSTEM_CANVAS &&
           person_index_find(&clues->roster->system_ids, found->id) != FSM_NONE;
}

static size_t attachment_digits(const attribution *found) {
    return (size_t)(found->folder.data + found->folder.length - found->id.data) - found->id.length -
           1;
}

/*
 * In team_1_101_9001_p1.csv the 1 is the name's, and in ada_101_9001_2_p1.csv the 2 is the file's.
 * Groups are numbered from 1, and an attachment's number is never the short one.
 */
static bool is_better_split(const path_clues *clues, const attribution *first,
                            const attribution *next) {
    enum { MOST_GROUP_DIGITS = 2, FEWEST_ATTACHMENT_DIGITS = 3 };
    if (is_on_roster(clues, first) != is_on_roster(clues, next)) {
        return is_on_roster(clues, next);
    }
    return first->id.length <= MOST_GROUP_DIGITS && next->upload != 0 &&
           attachment_digits(next) >= next->id.length &&
           attachment_digits(next) >= FEWEST_ATTACHMENT_DIGITS;
}

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    if (read_anonymous(path, found)) {
        return true;
    }
    for (const char *part = path; *part != '\0' && *part != '/'; part += *part == '_') {
        if (read_split(path, part, found)) {
            attribution next;
            if (!found->late && read_split(path, found->id.data + found->id.length + 1, &next) &&
                is_better_split(clues, found, &next)) {
                *found = next;
            }
            return true;
        }
        part += strcspn(part, "_/");
    }
    return false;
}

const system_naming canvas_naming = {
    .name = "canvas",
    .title = "Canvas",
    .misfit = "it is not named as Canvas names a student's file",
    .read_path = read_path,
};
