#include "grader/batch/settle.h"

#include <inttypes.h>

#include "grader/batch/correction.h"
#include "grader/store/action.h"
#include "grader/store/arrival.h"
#include "grader/store/encode.h"
#include "grader/store/leftovers.h"
#include "grader/store/listing.h"
#include "grader/store/merge.h"
#include "grader/store/selection.h"

/* A run that gives files to students by hand. */
typedef struct {
    context *cx;
    stored_run run;
    result_writer results;
    leftover_writer leftovers;
    settle_receipt *receipt;
    const char **set_aside;
} settling;

static outcome settling_prepare(const named_student *student, change_cause cause,
                                size_t most_answers, settling *work) {
    context *cx = work->cx;
    const size_t room = most_answers * work->run.graded_by->problem_count;
    work->set_aside = NEW(cx, const char *, room);
    *work->receipt = (settle_receipt){.assignment = student->assignment,
                                      .student = student->key,
                                      .answers = NEW(cx, settled_answer, room),
                                      .set_aside = {0, work->set_aside}};
    if (work->set_aside == NULL || work->receipt->answers == NULL) {
        return out_of_memory(cx);
    }
    TRY(results_prepare(cx, &work->run, &work->results));
    work->results.by_hand = cause;
    return leftovers_begin(cx, &work->run, &work->leftovers);
}

static outcome settling_begin(store *open, const named_student *student, change_cause cause,
                              size_t most_answers, settling *work) {
    TRY(run_resume(work->cx, open, student->assignment_id, &work->run));
    return settling_prepare(student, cause, most_answers, work);
}

static bool have_same_bytes(const submission_row *left, const submission_row *right) {
    return left->content.data != NULL && right->content.data != NULL &&
           left->content.length == right->content.length &&
           memcmp(left->content.data, right->content.data, left->content.length) == 0;
}

/* It stays in the account with its bytes, so that `place` can bring it back. */
static outcome set_aside(settling *work, const class_member *member, uint32_t problem_index,
                         const submission_row *loser, const submission_row *winner) {
    if (loser->file == NULL || have_same_bytes(loser, winner)) {
        return OUTCOME_OK;
    }
    work->set_aside[work->receipt->set_aside.count++] = loser->file;
    return leftovers_put(work->cx, &work->leftovers,
                         &(leftover){.file = loser->file,
                                     .name = loser->file,
                                     .content = loser->content,
                                     .student_id = member->id,
                                     .problem_id = work->run.problem_ids[problem_index],
                                     .reason = LEFTOVER_YIELDED});
}

/* `row` is as results_load() gives it. */
static outcome give_file(settling *work, const class_member *member, uint32_t problem_index,
                         const result_row *row) {
    context *cx = work->cx;
    result_row before;
    graded_answer graded = {.row = *row};
    result_change change;
    TRY(results_load(cx, &work->results, member, problem_index, &before));
    TRY(set_aside(work, member, problem_index, &before.submission, &row->submission));
    TRY(correction_regrade(cx, &work->results, member, problem_index, &graded, &change));
    settled_answer *told = &work->receipt->answers[work->receipt->count++];
    *told = (settled_answer){.student = member->key,
                             .problem = work->run.graded_by->problems[problem_index].id,
                             .file = row->submission.file,
                             .before = change.before,
                             .after = graded.row.mark};
    return results_override(cx, &work->results, member, problem_index, &told->override);
}

enum { FILE_PATH, CONTENT, ASSIGNMENT, STUDENT, PROBLEM, TEAM, IS_UNPLACED };

static outcome find_file(context *cx, store *open, int64_t file_id, const sql_value **file) {
    listing rows;
    TRY(listing_query(cx, open,
                      "SELECT file, content, a.name, s.key, p.name, s.team, state = 'unplaced'"
                      " FROM leftover AS l JOIN submission AS f ON f.id = submission_id"
                      " JOIN assignment AS a ON a.id = l.assignment_id"
                      " LEFT JOIN student AS s ON s.id = student_id AND s.dropped_in IS NULL"
                      " LEFT JOIN problem AS p ON p.id = problem_id AND p.dropped_in IS NULL"
                      " WHERE l.id = ?1 AND is_current AND l.id IN (SELECT file_id FROM files)",
                      SQL_VALUES(sql_integer(file_id)), &rows));
    if (rows.row_count == 0) {
        return REFUSE(cx, "unknown-file", NOWHERE,
                      "no file with the id %" PRId64 " is unplaced or set aside; `fsmgrade report "
                      "review` has the ids",
                      file_id);
    }
    *file = rows.cells;
    return OUTCOME_OK;
}

static outcome find_problem(context *cx, const rubric *graded_by, const char *typed,
                            uint32_t *index) {
    const problem *question = rubric_problem(graded_by, typed);
    if (question != NULL) {
        *index = (uint32_t)(question - graded_by->problems);
        return OUTCOME_OK;
    }
    const char **ids = NEW(cx, const char *, graded_by->problem_count);
    if (ids == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < graded_by->problem_count; i++) {
        ids[i] = graded_by->problems[i].id;
    }
    return refuse_unknown_name(cx, "unknown-problem", "problem", typed,
                               (fsm_names){graded_by->problem_count, ids});
}

static outcome check_placing(context *cx, const sql_value *file, const char *student,
                             const char *problem_name) {
    const char *path = file[FILE_PATH].data.data;
    if (file[CONTENT].type != SQL_BLOB) {
        return REFUSE(cx, "not-stored", NOWHERE,
                      "\"%s\" is not stored, so it cannot be graded; grade a folder that holds it "
                      "as STUDENT/PROBLEM, or use `fsmgrade override`",
                      path);
    }
    if (student == NULL || problem_name == NULL) {
        return REFUSE(cx, "usage", NOWHERE, "say %s \"%s\" is, with --%s",
                      student == NULL ? "whose" : "which answer", path,
                      student == NULL ? "student" : "problem");
    }
    return OUTCOME_OK;
}

outcome file_place(context *cx, store *open, int64_t file_id, const char *student,
                   const char *problem_name, settle_receipt *receipt) {
    const sql_value *file = NULL;
    TRY(find_file(cx, open, file_id, &file));
    student = student != NULL ? student : sql_string(&file[STUDENT]);
    problem_name = problem_name != NULL ? problem_name : sql_string(&file[PROBLEM]);
    TRY(check_placing(cx, file, student, problem_name));
    named_student owner;
    listing team;
    TRY(student_find(cx, open, file[ASSIGNMENT].data.data, student, &owner));
    TRY(listing_query(
        cx, open,
        "SELECT id, key FROM student WHERE id = ?1 OR assignment_id = ?2"
        " AND dropped_in IS NULL AND team = ?3"
        " AND ?3 = (SELECT team FROM student WHERE id = ?1) ORDER BY key",
        SQL_VALUES(sql_integer(owner.id), sql_integer(owner.assignment_id), file[TEAM]), &team));
    settling work = {.cx = cx, .receipt = receipt};
    uint32_t index = 0;
    TRY(settling_begin(open, &owner, CAUSE_PLACED, team.row_count, &work));
    TRY(find_problem(cx, work.run.graded_by, problem_name, &index));
    const result_row row = {
        .submission = {.file = file[FILE_PATH].data.data, .content = file[CONTENT].data}};
    for (size_t i = 0; i < team.row_count; i++) {
        const sql_value *member = listing_cell(&team, i, 0);
        TRY(give_file(&work, &(class_member){.id = member[0].integer, .key = member[1].data.data},
                      index, &row));
    }
    TRY(sql_do(cx, open,
               "UPDATE leftover SET (state, student_id, problem_id, reason) = ('placed', ?2, ?3,"
               " '" LEFTOVER_YIELDED "') WHERE id = ?1",
               SQL_VALUES(sql_integer(file_id), sql_integer(owner.id),
                          sql_integer(work.run.problem_ids[index]))));
    TRY(run_end_by_hand(cx, &work.run));
    return action_describe(cx, open, "place", "%s as %s %s %s", row.submission.file, owner.key,
                           owner.assignment, work.run.graded_by->problems[index].id);
}

static const char *stated(const char *reason) {
    return reason != NULL && *reason != '\0' ? reason : "a person set it aside";
}

outcome file_dismiss(context *cx, store *open, int64_t file_id, const char *reason) {
    const sql_value *file = NULL;
    TRY(find_file(cx, open, file_id, &file));
    const char *path = file[FILE_PATH].data.data;
    if (file[IS_UNPLACED].integer == 0) {
        return REFUSE(cx, "not-unplaced", NOWHERE, "\"%s\" is set aside already", path);
    }
    TRY(encode_text(cx, stated(reason), &reason));
    TRY(sql_do(cx, open, "UPDATE leftover SET state = 'dismissed', reason = ?2 WHERE id = ?1",
               SQL_VALUES(sql_integer(file_id), sql_text(reason))));
    TRY(action_add_event(cx, open,
                         (history_event){.event = "dismissed",
                                         .assignment = file[ASSIGNMENT].data.data,
                                         .student = sql_string(&file[STUDENT]),
                                         .reason = reason,
                                         .file = path}));
    return action_describe(cx, open, "dismiss", "%s", path);
}

outcome student_dismiss(context *cx, store *open, const char *assignment, const char *student,
                        const char *reason) {
    named_student found;
    TRY(student_find(cx, open, assignment, student, &found));
    TRY(sql_do(cx, open,
               "UPDATE student SET is_distinct = 1"
               " WHERE id = ?1 AND id IN (SELECT id FROM unmatched_student"
               " UNION ALL SELECT sender_id FROM unshared_answer)",
               SQL_VALUES(sql_integer(found.id))));
    if (sqlite3_changes(open->db) == 0) {
        return REFUSE(cx, "not-unmatched", NOWHERE,
                      "the work of \"%s\" is not thought to be anybody else's", found.key);
    }
    TRY(action_add_event(
        cx, open,
        (history_event){.event = "dismissed",
                        .assignment = found.assignment,
                        .student = found.key,
                        .reason = reason != NULL ? reason : "the work is nobody else's"}));
    return action_describe(cx, open, "dismiss", "%s %s", found.key, found.assignment);
}

static outcome merge_answer(settling *work, const named_student *absorbed,
                            const named_student *kept, uint32_t index) {
    context *cx = work->cx;
    const class_member from = {.id = absorbed->id, .key = absorbed->key};
    const class_member into = {.id = kept->id, .key = kept->key};
    result_row theirs;
    result_row own;
    bool takes_file = false;
    TRY(results_load(cx, &work->results, &from, index, &theirs));
    TRY(results_load(cx, &work->results, &into, index, &own));
    TRY(merge_decisions(cx, &work->run, absorbed, kept, index, &takes_file));
    if (takes_file) {
        return give_file(work, &into, index, &theirs);
    }
    return set_aside(work, &into, index, &theirs.submission, &own.submission);
}

/* Two people on one roster are two, and merging them would take one out of the gradebook. */
static outcome check_merge(context *cx, store *open, const named_student *from,
                           const named_student *into, bool is_team) {
    if (from->id == into->id && !is_team) {
        return REFUSE(cx, "same-student", NOWHERE, "both names are those of \"%s\"", from->key);
    }
    int64_t are_two = 0;
    TRY(sql_number(
        cx, open,
        "SELECT a.known_by IS NOT 'group' AND (a.roster_id = b.roster_id OR ?3 AND a.roster_id)"
        " FROM student AS a, student AS b WHERE a.id = ?1 AND b.id = ?2",
        SQL_VALUES(sql_integer(from->id), sql_integer(into->id), sql_integer(is_team)), &are_two));
    if (are_two != 0) {
        return REFUSE(cx, "two-students", NOWHERE,
                      "\"%s\" has a row of their own on the roster; name first the folder or group "
                      "that matches nobody",
                      from->key);
    }
    return OUTCOME_OK;
}

typedef enum {
    MERGE_ONE_PERSON,
    MERGE_GROUP,
    /* A student on the roster handed in for the others of a group. */
    MERGE_SENDER,
} merge_kind;

static outcome find_merge_kind(context *cx, store *open, const named_student *from,
                               uint32_t kept_count, merge_kind *kind) {
    const sql_values id = SQL_VALUES(sql_integer(from->id));
    int64_t is_group = 0;
    int64_t is_sender = 0;
    TRY(sql_number(cx, open, "SELECT known_by = 'group' FROM student WHERE id = ?1", id,
                   &is_group));
    TRY(sql_number(cx, open,
                   "SELECT 1 FROM listed_group JOIN student ON id = student_id WHERE id = ?1"
                   " AND (is_distinct OR id IN (SELECT sender_id FROM unshared_answer))",
                   id, &is_sender));
    if (is_group == 0 && is_sender != 0) {
        *kind = MERGE_SENDER;
    } else {
        *kind = is_group != 0 || kept_count > 1 ? MERGE_GROUP : MERGE_ONE_PERSON;
    }
    return OUTCOME_OK;
}

static outcome merge_into(settling *work, const named_student *from, const named_student *into,
                          merge_kind kind) {
    const bool is_team = kind != MERGE_ONE_PERSON;
    context *cx = work->cx;
    store *open = work->run.open;
    TRY(kind != MERGE_SENDER ? check_merge(cx, open, from, into, is_team) : OUTCOME_OK);
    if (from->id == into->id) {
        return OUTCOME_OK;
    }
    for (uint32_t i = 0; i < work->run.graded_by->problem_count; i++) {
        TRY(merge_answer(work, from, into, i));
    }
    return (is_team ? team_add_member : merge_records)(cx, &work->run, from, into);
}

outcome folder_merge(context *cx, const stored_run *run, const claimed_folder *folder,
                     const class_member *owner, settle_receipt *receipt) {
    const char *assignment = run->graded_by->assignment;
    const named_student from = {folder->id, folder->key, run->assignment_id, assignment};
    const named_student into = {owner->id, owner->key, run->assignment_id, assignment};
    settling work = {.cx = cx, .run = *run, .receipt = receipt};
    TRY(settling_prepare(&into, CAUSE_MERGED, 1, &work));
    TRY(merge_into(&work, &from, &into, MERGE_ONE_PERSON));
    TRY(leftovers_backdate(cx, run, from.id));
    return arrival_question_merge(cx, run, from.id, into.id);
}

outcome students_merge(context *cx, store *open, const char *assignment, const char *absorbed,
                       fsm_names kept, settle_receipt *receipt) {
    named_student from;
    merge_kind kind = MERGE_ONE_PERSON;
    named_student *into = NEW(cx, named_student, kept.count);
    if (into == NULL) {
        return out_of_memory(cx);
    }
    TRY(student_find(cx, open, assignment, absorbed, &from));
    TRY(find_merge_kind(cx, open, &from, kept.count, &kind));
    text names = text_start(cx);
    for (uint32_t i = 0; i < kept.count; i++) {
        TRY(student_find(cx, open, from.assignment, kept.items[i], &into[i]));
        text_addf(&names, "%s%s", i > 0 ? ", " : "", into[i].key);
    }
    settling work = {.cx = cx, .receipt = receipt};
    TRY(settling_begin(open, &into[0], CAUSE_MERGED, kept.count, &work));
    TRY(text_finish(&names, &receipt->student));
    receipt->absorbed = from.key;
    TRY(kind == MERGE_SENDER ? team_name_sender(cx, &work.run, &from) : OUTCOME_OK);
    for (uint32_t i = 0; i < kept.count; i++) {
        TRY(merge_into(&work, &from, &into[i], kind));
    }
    TRY(kind == MERGE_GROUP ? team_complete(cx, &work.run, &from, &into[0]) : OUTCOME_OK);
    TRY(run_end_by_hand(cx, &work.run));
    TRY(action_describe(cx, open, "merge", "%s into %s %s", from.key, receipt->student,
                        from.assignment));
    for (uint32_t i = 0; i < kept.count; i++) {
        TRY(action_add_event(cx, open,
                             (history_event){.event = "merged",
                                             .assignment = from.assignment,
                                             .student = into[i].key,
                                             .reason = open->action.what}));
    }
    return OUTCOME_OK;
}
