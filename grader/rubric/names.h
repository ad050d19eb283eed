/* The words that rubrics and kits use for settings, and the rules for ids. */
#ifndef GRADER_RUBRIC_NAMES_H
#define GRADER_RUBRIC_NAMES_H

#include "grader/assess/problem.h"

/* Indexed by the enums. The first plus is what an unset key means. */
extern const char *const rubric_plus_names[PLUS_REPEAT + 1];
extern const char *const rubric_credit_names[CREDIT_ALL_OR_NOTHING + 1];

enum { LONGEST_ID = 64, MOST_PROBLEMS = 1000 };

/* Whether the string is free of line breaks and other control characters. */
bool is_one_line(const char *string);
bool is_letter_or_digit(char character);
bool is_id_character(char character);
/* An id becomes a file's name, so it is ASCII letters and digits, with - _ or . between them. */
bool is_safe_id(const char *id);

/* Refuses ids that the name of an answer's file could not tell apart. */
outcome check_ids_differ(context *cx, const problem *problems, uint32_t count);

/* The file's name without its folders and its last ending; NULL if memory ran out. */
const char *path_stem(context *cx, const char *path);

#endif
