/* Files side by side, whose names students typed themselves. */
#include "grader/collect/systems/naming.h"

static bytes without_separators(const char *begin, const char *end) {
    while (begin < end && strchr(" _-.", *begin) != NULL) {
        begin++;
    }
    while (begin < end && strchr(" _-.", end[-1]) != NULL) {
        end--;
    }
    return between(begin, end);
}

static bool names_an_assignment(const char *begin, const char *end) {
    const char *number = end;
    while (number > begin && is_digit(number[-1])) {
        number--;
    }
    return number < end &&
           is_one_of(begin, (size_t)(number - begin), "hw homework assignment lab ps pset");
}

/* "ada_hw1" and "hw1_ada" are ada. */
static bytes without_assignment(bytes name) {
    const char *end = name.data + name.length;
    const char *first_end = name.data;
    const char *last = end;
    while (first_end < end && !is_among(*first_end, " _-")) {
        first_end++;
    }
    while (last > name.data && !is_among(last[-1], " _-")) {
        last--;
    }
    const bytes rest = names_an_assignment(last, end) ? without_separators(name.data, last)
                       : names_an_assignment(name.data, first_end)
                           ? without_separators(first_end, end)
                           : name;
    return rest.length > 0 ? rest : name;
}

/* STUDENT_PROBLEM.csv, PROBLEM_STUDENT.csv, or STUDENT.csv where there is one problem. */
static bool split_name(const char *path, fsm_names problem_ids, attribution *found) {
    if (strchr(path, '/') != NULL) {
        return false;
    }
    const char *stem_end = path + stem_length(path);
    /* The last part first, since a student may be called q2 or 17. */
    const char *underscore = strrchr(path, '_');
    if (underscore != NULL && match_problem(underscore + 1, problem_ids).fit == FIT_EXACT) {
        const problem_match whole = match_problem(path, problem_ids);
        if (whole.problem == FSM_NONE || path + whole.begin > underscore) {
            *found =
                (attribution){.name = without_separators(path, underscore), .rest = underscore + 1};
            return found->name.length > 0;
        }
    }
    const problem_match match = match_problem(path, problem_ids);
    if (match.problem == FSM_NONE) {
        *found = (attribution){.name = between(path, stem_end), .rest = stem_end};
        return ending_of(path) >= ENDING_ZIP ||
               (problem_ids.count == 1 && match.fit == FIT_NONE && ending_of(path) <= ENDING_TEXT &&
                !is_one_of(path, found->name.length, "readme"));
    }
    *found = (attribution){.name = without_separators(path, path + match.begin),
                           .rest = path + match.begin};
    if (found->name.length == 0 && strchr("_-", path[match.end]) != NULL) {
        found->name = without_separators(path + match.end, stem_end);
        found->problem = between(path + match.begin, path + match.end);
    }
    return found->name.length > 0;
}

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    if (!split_name(path, clues->problem_ids, found)) {
        return false;
    }
    found->name = without_assignment(found->name);
    return true;
}

/* Each student's name as it was first spelt, since Ada_p1.csv and ada_p2.csv are one student's. */
static outcome prepare(gathering *all, void **state) {
    person_index *spellings = NEW(all->cx, person_index, 1);
    if (spellings == NULL) {
        return out_of_memory(all->cx);
    }
    *spellings = person_index_start(all->cx, FOLD_ID);
    *state = spellings;
    return OUTCOME_OK;
}

static outcome give(gathering *all, void *state, uint32_t file, const attribution *found) {
    person_index *spellings = state;
    uint32_t student = person_index_find(spellings, found->name);
    const bytes key = student != FSM_NONE ? slice_of(all->students[student].who.key) : found->name;
    TRY(gather_student(all, key, KNOWN_BY_FOLDER, &student));
    TRY(person_index_add(spellings, found->name, student));
    return gather_file(all, student, file, found);
}

const system_naming flat_naming = {
    .name = "flat",
    .misfit = "it is not named STUDENT_PROBLEM, for a problem of the rubric",
    .read_path = read_path,
    .prepare = prepare,
    .give = give,
};
