/* The rows that move when two records turn out to be one student. Results are graded anew. */
#ifndef GRADER_STORE_MERGE_H
#define GRADER_STORE_MERGE_H

#include "grader/store/student_row.h"

/* Says whether the absorbed record's file is to count. Overrides and decisions go with their file.
 */
outcome merge_decisions(context *cx, const stored_run *run, const named_student *absorbed,
                        const named_student *kept, uint32_t problem_index, bool *takes_file);

/* Gives the student with the id `into` what was said of an answer, unless it has its own. */
outcome share_decisions(context *cx, const stored_run *run, int64_t from, int64_t into,
                        uint32_t problem_index);

/* Moves the ids and the leftovers, and takes the absorbed record out of the class. */
outcome merge_records(context *cx, const stored_run *run, const named_student *absorbed,
                      const named_student *kept);

/* Later runs give the member the group's files. None of the group's ids is the member's. */
outcome team_add_member(context *cx, const stored_run *run, const named_student *group,
                        const named_student *member);

/* The group's record leaves the class, unless it is that of the member who handed in, as in Canvas.
 */
outcome team_complete(context *cx, const stored_run *run, const named_student *group,
                      const named_student *member);

/* Before team_add_member(): this student's files, later ones too, are those of the roster's group.
 */
outcome team_name_sender(context *cx, const stored_run *run, const named_student *sender);

#endif
