/*
 * What a person says of a file or a record that the program could not place. Each of these is all
 * that the open transaction does, and holds when the class is graded again.
 */
#ifndef GRADER_BATCH_SETTLE_H
#define GRADER_BATCH_SETTLE_H

#include "grader/present/settled.h"
#include "grader/store/students.h"

/*
 * Grades a file of the view `files` as the student's answer, with the stored rubric. A team's file
 * goes to the whole team. NULL for `student` or `problem_name` is the one that the file seems to
 * have.
 */
outcome file_place(context *cx, store *open, int64_t file_id, const char *student,
                   const char *problem_name, settle_receipt *receipt);

/* Sets an unplaced file aside. */
outcome file_dismiss(context *cx, store *open, int64_t file_id, const char *reason);

/*
 * Gives `kept` the files, overrides, decisions and ids of `absorbed`. Where both answered a
 * problem, the file that came later counts, or else that of `absorbed`. For a group, `kept` is all
 * of its members, and they get no ids. `kept` is not empty; `assignment` may be NULL.
 */
outcome students_merge(context *cx, store *open, const char *assignment, const char *absorbed,
                       fsm_names kept, settle_receipt *receipt);

/* The same as a step of a `grade` run, whose roster has shown whose the folder is. */
outcome folder_merge(context *cx, const stored_run *run, const claimed_folder *folder,
                     const class_member *owner, settle_receipt *receipt);

/* The work of a record in the view `unmatched` is no other student's. `assignment` may be NULL. */
outcome student_dismiss(context *cx, store *open, const char *assignment, const char *student,
                        const char *reason);

#endif
