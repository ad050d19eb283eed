/* What a path says about whose file it is. */
#ifndef GRADER_COLLECT_ATTRIBUTION_H
#define GRADER_COLLECT_ATTRIBUTION_H

#include "grader/collect/file_name.h"
#include "grader/collect/roster.h"

/* What a student typed into a course system's own form, from the least to the most like an answer.
 */
typedef enum { TYPED_NO_FORM, TYPED_NOTHING, TYPED_WORDS, TYPED_NOTATION } typed_text;

/* All of it points into the path. */
typedef struct {
    /* For Blackboard, the assignment's title and the username; for Gradescope, the folder. */
    bytes name;
    /* The system's id for the student, or empty. */
    bytes id;
    /* The part that the student named. Empty for a student's folder itself, or a receipt. */
    const char *rest;
    /* What a pattern's {problem} stands for, or empty. */
    bytes problem;
    /* See collected_student. Empty unless the system takes feedback back by this name. */
    bytes folder;
    /* Larger is later, and 0 is unknown. */
    uint64_t attempt;
    /* Orders single uploads where attempts cannot be told apart. */
    uint64_t upload;
    typed_text typed;
    bool late;
    bool is_anonymous;
} attribution;

/* What may help to read a path. */
typedef struct {
    fsm_names problem_ids;
    /* These may be NULL. */
    const char *pattern;
    const roster *roster;
} path_clues;

static inline bytes between(const char *begin, const char *end) {
    return (bytes){begin, (size_t)(end - begin)};
}

/* Moves past `expected` if it is next. */
static inline bool take(const char **cursor, const char *expected) {
    const size_t length = strlen(expected);
    if (strncmp(*cursor, expected, length) != 0) {
        return false;
    }
    *cursor += length;
    return true;
}

static inline bool take_digits(const char **cursor, bytes *digits) {
    const char *start = *cursor;
    take_number(cursor);
    *digits = between(start, *cursor);
    return digits->length > 0;
}

/* Where `mark` is in the path's first step, or NULL. */
static inline const char *find_in_first_step(const char *path, const char *mark) {
    const char *found = strstr(path, mark);
    return found != NULL && found < path + strcspn(path, "/") ? found : NULL;
}

#endif
