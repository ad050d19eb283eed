#include "grader/store/decision.h"

#include "grader/store/action.h"
#include "grader/store/encode.h"
#include "grader/store/listing.h"
#include "grader/support/text.h"

static const char *const kind_names[] = {[DECISION_ACCEPT] = "accept",
                                         [DECISION_COMMENT] = "comment",
                                         [DECISION_CORRECTION] = "correction"};

/* What tells one file from another, for the result named r. */
#define SEEN "(SELECT ifnull(hash, file) FROM submission WHERE id = r.submission_id)"

/* ?1 is the problem, ?2 the student, and ?3 whether the same mistake counts. */
static const char set_sql[] =
    "WITH own AS (SELECT team, assignment_id, group_hash, " SEEN " AS seen FROM student"
    "   JOIN result AS r ON student_id = student.id AND problem_id = ?1 AND is_current"
    "   WHERE student.id = ?2),"
    " member AS (SELECT s.id FROM own CROSS JOIN student AS s USING (assignment_id)"
    "   CROSS JOIN result AS r ON student_id = s.id AND problem_id = ?1 AND is_current"
    "   WHERE s.id = ?2 OR ?3 AND r.group_hash = own.group_hash"
    "      OR s.team = own.team AND " SEEN " = own.seen)"
    "SELECT student_id, student, score, automatic_score, override_score IS NOT NULL, review_reason,"
    " iif(group_hash IS NULL, NULL, 'm' || lower(hex(substr(group_hash, 1, 5)))),"
    " json_array(student_id, run_id, points, override_score, override_reason, review_reason,"
    "            comment, correction)"
    " FROM current_result WHERE problem_id = ?1 AND student_id IN member"
    " ORDER BY student_id <> ?2, student";

outcome answer_set_find(context *cx, store *open, const override_request *whose,
                        decision_scope scope, answer_set *set) {
    enum { ID, STUDENT, SCORE, AUTOMATIC, OVERRIDDEN, REASON, MISTAKE, STATE };
    listing rows;
    TRY(override_find_target(cx, open, whose, &set->target));
    TRY(listing_query(cx, open, set_sql,
                      SQL_VALUES(sql_integer(set->target.problem_id),
                                 sql_integer(set->target.student_id),
                                 sql_integer(scope == SCOPE_MISTAKE)),
                      &rows));
    if (rows.row_count == 0) {
        return REFUSE(cx, "no-grades", NOWHERE, "\"%s\" has no grade for %s", whose->student,
                      set->target.problem);
    }
    set->count = rows.row_count;
    set->answers = NEW(cx, decided_answer, rows.row_count);
    if (set->answers == NULL) {
        return out_of_memory(cx);
    }
    text states = text_start(cx);
    for (size_t i = 0; i < rows.row_count; i++) {
        const sql_value *row = listing_cell(&rows, i, 0);
        set->answers[i] = (decided_answer){.student_id = row[ID].integer,
                                           .student = row[STUDENT].data.data,
                                           .score = row[SCORE].real,
                                           .automatic_score = row[AUTOMATIC].real,
                                           .is_overridden = row[OVERRIDDEN].integer != 0,
                                           .review_reason = sql_string(&row[REASON]),
                                           .mistake = sql_string(&row[MISTAKE])};
        text_add(&states, row[STATE].data.data);
    }
    set->version = digest_to_hex(digest_of((bytes){states.data, states.length}));
    return states.failed ? out_of_memory(cx) : OUTCOME_OK;
}

outcome decision_record(context *cx, store *open, const answer_set *set, size_t index,
                        decision_kind kind, const char *words) {
    const sql_value student = sql_integer(set->answers[index].student_id);
    const sql_value problem_id = sql_integer(set->target.problem_id);
    const sql_value kind_name = sql_text(kind_names[kind]);
    TRY(sql_do(cx, open,
               "UPDATE decision SET is_current = 0"
               " WHERE student_id = ?1 AND problem_id = ?2 AND kind = ?3 AND is_current",
               SQL_VALUES(student, problem_id, kind_name)));
    if (words == NULL) {
        return OUTCOME_OK;
    }
    TRY(encode_text(cx, words, &words));
    return sql_do(
        cx, open,
        "INSERT INTO decision (student_id, problem_id, kind, is_current, seen, score, text)"
        " SELECT ?1, ?2, ?3, 1, " SEEN ", score, ?4 FROM result AS r"
        " WHERE student_id = ?1 AND problem_id = ?2 AND is_current",
        SQL_VALUES(student, problem_id, kind_name, sql_text(words)));
}

static outcome add_event(context *cx, store *open, const answer_set *set, size_t index,
                         const char *event, const char *reason) {
    return action_add_event(cx, open,
                            (history_event){.event = event,
                                            .assignment = set->target.assignment,
                                            .student = set->answers[index].student,
                                            .problem = set->target.problem,
                                            .reason = reason});
}

static outcome describe(context *cx, store *open, const answer_set *set, const char *kind) {
    return action_describe(cx, open, kind, "%s %s %s", set->answers[0].student,
                           set->target.assignment, set->target.problem);
}

outcome decision_log(context *cx, store *open, const answer_set *set, const char *kind,
                     const char *event, const char *words) {
    for (size_t i = 0; i < set->count; i++) {
        TRY(add_event(cx, open, set, i, event, words));
    }
    return describe(cx, open, set, kind);
}

outcome decision_remove_override(context *cx, store *open, const answer_set *set, size_t index,
                                 const char *reason) {
    const override_request removal = {.assignment = set->target.assignment,
                                      .problem = set->target.problem,
                                      .student = set->answers[index].student,
                                      .reason = reason};
    override_receipt unused;
    return set->answers[index].is_overridden ? override_apply(cx, open, &removal, &unused)
                                             : OUTCOME_OK;
}

static outcome accept_one(context *cx, store *open, const answer_set *set, size_t index) {
    /* An override, or an earlier acceptance, hides the reason that the answer now has. */
    TRY(decision_remove_override(cx, open, set, index, "the automatic score was accepted"));
    TRY(decision_record(cx, open, set, index, DECISION_ACCEPT, NULL));
    fsm_names reasons;
    TRY(sql_names(cx, open,
                  "SELECT review_reason FROM current_result"
                  " WHERE student_id = ?1 AND problem_id = ?2 AND review_reason IS NOT NULL",
                  SQL_VALUES(sql_integer(set->answers[index].student_id),
                             sql_integer(set->target.problem_id)),
                  &reasons));
    const char *reason = reasons.count > 0 ? reasons.items[0] : NULL;
    TRY(decision_record(cx, open, set, index, DECISION_ACCEPT, reason));
    return add_event(cx, open, set, index, "accepted", reason);
}

outcome decision_accept(context *cx, store *open, const answer_set *set,
                        override_receipt *receipt) {
    const char **passed_over = NEW(cx, const char *, set->count);
    *receipt = (override_receipt){.assignment = set->target.assignment,
                                  .problem = set->target.problem,
                                  .points = set->target.points,
                                  .effects = NEW(cx, override_effect, set->count),
                                  .passed_over = {0, passed_over}};
    if (passed_over == NULL || receipt->effects == NULL) {
        return out_of_memory(cx);
    }
    for (size_t i = 0; i < set->count; i++) {
        const decided_answer *answer = &set->answers[i];
        if (i > 0 && answer->is_overridden) {
            passed_over[receipt->passed_over.count++] = answer->student;
        } else if (i == 0 || answer->review_reason != NULL) {
            TRY(accept_one(cx, open, set, i));
            receipt->effects[receipt->count++] =
                (override_effect){answer->student, answer->score, answer->automatic_score};
        }
    }
    return describe(cx, open, set, "accept");
}

outcome decision_comment(context *cx, store *open, const answer_set *set, const char *comment) {
    const char *kept = *comment != '\0' ? comment : NULL;
    for (size_t i = 0; i < set->count; i++) {
        TRY(decision_record(cx, open, set, i, DECISION_COMMENT, kept));
    }
    return decision_log(cx, open, set, "comment", kept != NULL ? "comment" : "comment removed",
                        kept);
}
