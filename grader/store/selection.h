/* The part of the database that a report is about. */
#ifndef GRADER_STORE_SELECTION_H
#define GRADER_STORE_SELECTION_H

#include "grader/store/sql.h"
#include "grader/store/store.h"

/* NULL means all. */
typedef struct {
    const char *assignment;
    const char *student;
    const char *problem;
} selection;

/* For a query that has SELECTED in its WHERE clause, or only some of its parts. */
#define SELECTION_VALUES(chosen)                                                                   \
    SQL_VALUES(sql_text((chosen)->assignment), sql_text((chosen)->student),                        \
               sql_text((chosen)->problem))
#define SELECTED_ASSIGNMENT " (?1 IS NULL OR assignment = ?1) "
/* A student's key may differ between assignments; a login, email or school number does not. */
#define SELECTED_STUDENT                                                                           \
    " (?2 IS NULL OR student = ?2 OR (assignment, student) IN (SELECT assignment, student"         \
    " FROM students WHERE ?2 COLLATE NOCASE IN (login, email, sis_id) AND assignment NOT IN"       \
    " (SELECT assignment FROM students WHERE student = ?2))) "
#define SELECTED_PROBLEM " (?3 IS NULL OR problem = ?3) "
#define SELECTED SELECTED_ASSIGNMENT "AND" SELECTED_STUDENT "AND" SELECTED_PROBLEM

/*
 * Refuses a value that the database lacks, and names the nearest. A student given by name, login,
 * email or id is replaced by what SELECTED_STUDENT takes for that one person.
 */
outcome selection_resolve(context *cx, store *open, selection *chosen);
/* The assignments that have something selected, by name. */
outcome selection_assignments(context *cx, store *open, const selection *chosen, fsm_names *names);

/* Always refuses: there is no KIND "TYPED"; and then the nearest of `known`, or else some of them.
 */
outcome refuse_unknown_name(context *cx, const char *code, const char *kind, const char *typed,
                            fsm_names known);
/* Always refuses, and offers those whose key or name has every word typed. `assignment` may be
 * NULL. */
outcome refuse_unknown_student(context *cx, store *open, const char *assignment, const char *typed);

#endif
