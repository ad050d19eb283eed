/*
 * A stored record that was a misreading of names: a group taken for a person, say, or a download
 * read under a wrong --system. It shows itself when a run gives its very files to others.
 */
#ifndef GRADER_STORE_HANDOVER_H
#define GRADER_STORE_HANDOVER_H

#include "grader/store/recognise.h"
#include "grader/store/students.h"

typedef struct {
    const stored_run *run;
    const collection *found;
    /* The rest is made when first needed. For each path, the first of the files that have it. */
    fsm_interner paths;
    size_t *first;
    /* For each file of the collection, the next with its path: a team's members share theirs. */
    size_t *next;
    sqlite3_stmt *answers;
} handover;

/*
 * For a record that the run lacks. If others now have all its files, they get what people decided
 * about those files, and the caller is to take the record out of the class.
 */
outcome hand_over(context *cx, handover *work, const known_student *absent, const class_list *class,
                  bool *is_done);

#endif
