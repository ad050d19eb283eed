/* Any other layout, as --pattern describes it. */
#include "grader/collect/systems/naming.h"

static const char student_field[] = "{student}";
static const char problem_field[] = "{problem}";

/* Matching backtracks, so these keep its depth and its time small for any name. */
enum { FIELD_LENGTH = sizeof student_field - 1, MOST_WILDCARDS = 12, MOST_TRIES = 20000 };

static bool is_field(const char *pattern, const char *field) {
    return strncmp(pattern, field, FIELD_LENGTH) == 0;
}

outcome pattern_check(context *cx, const char *pattern) {
    uint32_t students = 0;
    uint32_t problems = 0;
    uint32_t others = 0;
    uint32_t stars = 0;
    for (const char *at = pattern; *at != '\0'; at++) {
        students += is_field(at, student_field);
        problems += is_field(at, problem_field);
        others += *at == '{' && !is_field(at, student_field) && !is_field(at, problem_field);
        stars += *at == '*';
    }
    if (students != 1 || problems > 1 || others > 0 || stars > MOST_WILDCARDS) {
        return REFUSE(cx, "bad-pattern", NOWHERE,
                      "--pattern needs {student} once, and may have {problem} once and up to %d "
                      "of *, as in \"{problem}/{student}_*.csv\"",
                      MOST_WILDCARDS);
    }
    return OUTCOME_OK;
}

typedef struct {
    fsm_names problem_ids;
    /* The worst that the text of {problem} may fit an id. */
    name_fit worst_fit;
    uint32_t tries;
    attribution *found;
} attempt;

static bool fits_a_problem(const attempt *trying, bytes part) {
    char name[256];
    if (part.length >= sizeof name) {
        return false;
    }
    memcpy(name, part.data, part.length);
    name[part.length] = '\0';
    const problem_match match = match_problem(name, trying->problem_ids);
    return match.fit <= trying->worst_fit && (match.begin == 0 || match.fit > FIT_LOOSE);
}

static bool matches(attempt *trying, const char *pattern, const char *path) {
    while (*pattern != '\0' && *pattern != '*' && *pattern != '{') {
        if (lower_case(*pattern++) != lower_case(*path++)) {
            return false;
        }
    }
    if (*pattern == '\0') {
        const bool folder = pattern[-1] == '/' || *path == '/';
        if (folder) {
            trying->found->rest = path + (*path == '/');
        }
        return folder || stem_length(path - 1) == 1;
    }
    const bool star = *pattern == '*';
    const size_t most = strcspn(path, "/");
    for (size_t length = star ? 0 : 1; length <= most && trying->tries++ < MOST_TRIES; length++) {
        const bytes part = {path, length};
        if (((unsigned char)path[length] & 0xc0) == 0x80 ||
            !matches(trying, pattern + (star ? 1 : FIELD_LENGTH), path + length)) {
            continue;
        }
        if (is_field(pattern, student_field)) {
            trying->found->name = part;
        } else if (!star) {
            if (!fits_a_problem(trying, part)) {
                continue;
            }
            trying->found->problem = part;
        }
        return true;
    }
    return false;
}

/* A pattern that covers only the path's first folders leaves the rest to the student. */
static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    /* "ada_example_p1" splits in two ways, so first look for a split that gives a problem. */
    static const name_fit fits[] = {FIT_EXACT, FIT_LOOSE, FIT_SEVERAL};
    for (size_t i = 0; i < COUNT_OF(fits) && *path != '\0'; i++) {
        const char *slash = strrchr(path, '/');
        *found = (attribution){.rest = slash == NULL ? path : slash + 1};
        attempt trying = {clues->problem_ids, fits[i], 0, found};
        if (matches(&trying, clues->pattern, path)) {
            return true;
        }
    }
    return false;
}

const system_naming pattern_naming = {
    .name = "pattern",
    .misfit = "it does not match --pattern",
    .read_path = read_path,
};
