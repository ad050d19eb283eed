/* Current grades in memory, overrides applied, so that the database is let go before any output. */
#ifndef GRADER_STORE_RECORDS_H
#define GRADER_STORE_RECORDS_H

#include "grader/assess/problem.h"
#include "grader/assess/result.h"
#include "grader/collect/roster_frame.h"
#include "grader/read/read.h"
#include "grader/store/leftovers.h"
#include "grader/store/selection.h"

typedef struct {
    const char *id;
    /* May be NULL. */
    const char *prompt;
    double points;
    feedback_level feedback;
    /* False where the answer is a list of steps. */
    bool answer_is_machine;
    read_hints hints;
    /* From the stored rubric, with RECORDS_DETAILS. NULL for grades stored without one. */
    const problem *asked;
} problem_record;

typedef struct {
    const char *key;
    const char *name;
    /* These may be NULL. `system` is the one whose number `system_id` is. */
    const char *system;
    const char *system_id;
    const char *sis_id;
    const char *login;
    const char *email;
    const char *section;
    const char *team;
    /* How the course system began the names of the student's files. */
    const char *folder;
    const char *attachment_id;
    /* These four come only with RECORDS_FOR_EXPORT. The student's row in a roster, if any. */
    const roster_frame *roster;
    const char *const *cells;
    /* An earlier roster had the student, and its later version does not. */
    bool has_left;
    /* Why an answer that lacks may be stored all the same, or NULL. */
    const char *doubt;
    /* Over the selected problems. */
    double total;
} student_record;

typedef struct {
    /* False where no run graded this student on this problem; nothing else is then set. */
    bool graded;
    /* Its score is the override's, where there is one. */
    result verdict;
    double automatic_score;
    /* NULL unless a person set the score. */
    const char *override_reason;
    /* Why it is in the review queue, or NULL. */
    const char *review_reason;
    /* These come only with RECORDS_DETAILS, as do the verdict's notes. Any may be NULL. */
    const char *mistake;
    const char *file;
    const char *comment;
    /* What the staff typed in, which was graded in place of the file. */
    const char *correction;
    bool late;
    /* Left out for a large file that could not be graded. */
    bytes content;
} answer_record;

typedef struct {
    const char *assignment;
    const char *last_graded;
    uint32_t problem_count;
    problem_record *problems;
    /* Ordered by key. */
    uint32_t student_count;
    student_record *students;
    answer_record *answers;
    double points;
    unplaced_list unplaced;
    fsm_names unmatched;
    /* With RECORDS_FOR_EXPORT: the latest that lists a selected student, or NULL. */
    const roster_frame *roster;
} class_records;

typedef struct {
    uint32_t count;
    class_records *classes;
} course_records;

typedef enum { RECORDS_SCORES, RECORDS_DETAILS, RECORDS_FOR_EXPORT } records_depth;

static inline answer_record *answer_of(const class_records *records, uint32_t student,
                                       uint32_t column) {
    return &records->answers[(size_t)student * records->problem_count + column];
}

/* `chosen` has been resolved. */
outcome records_load(context *cx, store *open, const selection *chosen, records_depth depth,
                     course_records *course);
/* Opens the database, loads one assignment and closes it. Refuses if several are selected. */
outcome records_load_one(context *cx, const char *path, selection chosen, records_depth depth,
                         class_records *records);

#endif
