/* The rows of `student` and `roster`, read and written. */
#ifndef GRADER_STORE_STUDENT_ROW_H
#define GRADER_STORE_STUDENT_ROW_H

#include "grader/collect/acquaintances.h"
#include "grader/store/recognise.h"
#include "grader/store/run.h"

outcome known_class_load(context *cx, store *open, const char *assignment, known_class *known);
outcome known_class_as_clues(context *cx, known_class known, earlier_class *earlier);

typedef struct {
    const stored_run *run;
    const roster *listed;
    /* 0 without a roster. */
    int64_t roster_id;
    sqlite3_stmt *save;
} student_writer;

/* Stores the roster's headings, unless it is NULL or this very roster is there already. */
outcome student_writer_start(context *cx, const stored_run *run, const roster *listed,
                             student_writer *writer);
/* Adds the student, or writes what differs. One without cells keeps the stored row of a roster. */
outcome student_save(context *cx, student_writer *writer, int64_t id, const collected_student *who);

typedef struct {
    int64_t id;
    const char *key;
    int64_t assignment_id;
    const char *assignment;
} named_student;

/* By key, name, login, email or id. Refuses unless it is one student of one assignment. */
outcome student_find(context *cx, store *open, const char *assignment, const char *typed,
                     named_student *found);

/* Sets `has_other_roster` of each, by comparison with the writer's roster. */
outcome known_class_compare_rosters(context *cx, const student_writer *writer, known_class known);

#endif
