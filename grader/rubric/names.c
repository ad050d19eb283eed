#include "grader/rubric/names.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "grader/collect/problem_name.h"
#include "grader/support/file.h"

const char *const rubric_plus_names[PLUS_REPEAT + 1] = {
    [PLUS_BY_POSITION] = "by-position",
    [PLUS_UNION] = "union",
    [PLUS_REPEAT] = "repeat",
};

const char *const rubric_credit_names[CREDIT_ALL_OR_NOTHING + 1] = {
    [CREDIT_PARTIAL] = "partial",
    [CREDIT_ALL_OR_NOTHING] = "all-or-nothing",
};

bool is_one_line(const char *string) {
    for (; *string != '\0'; string++) {
        if ((unsigned char)*string < ' ' || *string == '\x7f') {
            return false;
        }
    }
    return true;
}

bool is_letter_or_digit(char character) {
    return (character >= '0' && character <= '9') || (character >= 'a' && character <= 'z') ||
           (character >= 'A' && character <= 'Z');
}

bool is_id_character(char character) {
    return is_letter_or_digit(character) || character == '-' || character == '_' ||
           character == '.';
}

bool is_safe_id(const char *id) {
    size_t length = 0;
    while (is_id_character(id[length])) {
        length++;
    }
    return id[length] == '\0' && length <= LONGEST_ID && is_letter_or_digit(id[0]) &&
           is_letter_or_digit(id[length - 1]) && strstr(id, "..") == NULL;
}

outcome check_ids_differ(context *cx, const problem *problems, uint32_t count) {
    const char **ids = NEW(cx, const char *, count);
    if (ids == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < count; i++) {
        ids[i] = problems[i].id;
        for (uint32_t earlier = 0; earlier < i; earlier++) {
            if (strcasecmp(ids[earlier], ids[i]) == 0) {
                return REFUSE(cx, "duplicate-id", problems[i].at,
                              "the problem on line %u already has the id \"%s\"; give each "
                              "problem its own",
                              problems[earlier].at.line, ids[earlier]);
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        char file_name[LONGEST_ID + sizeof ".csv"];
        snprintf(file_name, sizeof file_name, "%s.csv", ids[i]);
        if (problem_for_file_name(file_name, (fsm_names){count, ids}) != i) {
            return REFUSE(cx, "duplicate-id", problems[i].at,
                          "a file named %s could be confused with another problem's; make the ids "
                          "differ more",
                          file_name);
        }
    }
    return OUTCOME_OK;
}

const char *path_stem(context *cx, const char *path) {
    const char *base = path_base(path);
    const char *dot = strrchr(base, '.');
    const size_t length = dot != NULL && dot != base ? (size_t)(dot - base) : strlen(base);
    return fsm_arena_string(arena_of(cx), base, length);
}
