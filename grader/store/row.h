/*
 * A submission and its result in the form in which they are stored. Workers make rows, so that the
 * thread that writes has only to bind them.
 */
#ifndef GRADER_STORE_ROW_H
#define GRADER_STORE_ROW_H

#include "grader/assess/result.h"

typedef struct {
    /* NULL if nothing was handed in. */
    const char *file;
    bool late;
    /* The data is NULL for a file that could not be read, and then there is no hash. */
    bytes content;
    digest hash;
    /* Why another file may be the answer, or NULL. */
    const char *doubt;
    /* From results_load(): a person said that it is the answer. */
    bool is_placed;
} submission_row;

typedef struct {
    result_status status;
    double score;
    double points;
} grade_mark;

/* The strings are those of the `result` table, and may be NULL. */
typedef struct {
    submission_row submission;
    grade_mark mark;
    uint32_t repair_edits;
    bool is_bounded;
    uint32_t checked_to;
    bool has_group;
    digest group;
    const char *counterexample;
    const char *review;
    const char *witness;
    const char *notes;
} result_row;

/* Fills in the rest of a row that has its submission. Nothing in it points into `verdict`. */
outcome row_set_result(context *cx, const result *verdict, result_row *row);

/* The short name of a same-mistake group, as the views have it: "m" and ten hex digits. */
typedef struct {
    char text[12];
} mistake_id;
mistake_id mistake_id_of(digest group);

#endif
