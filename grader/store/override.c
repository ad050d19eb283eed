#include "grader/store/override.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "grader/store/action.h"
#include "grader/store/encode.h"
#include "grader/store/override_target.h"
#include "grader/store/sql.h"

/* In each query ?1 is the problem, ?2 the student or 0, and ?3 the group or NULL. */
#define ANSWERS                                                                                    \
    " FROM current_result AS c LEFT JOIN override AS o ON o.student_id = c.student_id"             \
    " AND o.problem_id = c.problem_id AND o.is_current AND o.score IS NOT NULL"                    \
    " WHERE c.problem_id = ?1 AND "
#define CHOSEN "SELECT c.student, c.score, c.automatic_score, c.student_id, c.result_id" ANSWERS
#define HAS_OWN_OVERRIDE "(o.id IS NOT NULL AND o.group_hash IS NULL)"

static const char to_set_sql[] =
    CHOSEN "(c.student_id = ?2 OR c.group_hash = ?3 AND NOT " HAS_OWN_OVERRIDE ") ORDER BY 1";
static const char to_remove_sql[] = CHOSEN "(o.student_id = ?2 OR o.group_hash = ?3) ORDER BY 1";
static const char passed_over_sql[] =
    "SELECT c.student" ANSWERS "c.group_hash = ?3 AND " HAS_OWN_OVERRIDE " ORDER BY 1";

static const char retire_sql[] =
    "UPDATE override SET is_current = 0 WHERE student_id = ?1 AND problem_id = ?2 AND is_current";
static const char insert_sql[] =
    "INSERT INTO override (student_id, problem_id, is_current, result_id, after_run, time, score,"
    "                      reason, group_hash, action_id) "
    "VALUES (?1, ?2, 1, ?3, (SELECT max(id) FROM run), " SQL_NOW ", ?4, ?5, ?6, ?7)";

typedef struct {
    int64_t student_id;
    int64_t result_id;
} chosen_answer;

/* Reads them all first, since writing would disturb the query. */
static outcome choose_answers(context *cx, store *open, const override_request *request,
                              sql_values target, override_receipt *receipt,
                              chosen_answer **chosen) {
    sqlite3_stmt *query = NULL;
    size_t effect_capacity = 0;
    size_t chosen_capacity = 0;
    bool has_row = false;
    TRY(sql_query(cx, open, request->has_score ? to_set_sql : to_remove_sql, target, &query));
    TRY(sql_step(cx, open, query, &has_row));
    while (has_row) {
        const size_t index = receipt->count++;
        receipt->effects = fsm_arena_grow(arena_of(cx), receipt->effects, &effect_capacity,
                                          receipt->count, sizeof *receipt->effects);
        *chosen = fsm_arena_grow(arena_of(cx), *chosen, &chosen_capacity, receipt->count,
                                 sizeof **chosen);
        if (receipt->effects == NULL || *chosen == NULL) {
            return out_of_memory(cx);
        }
        override_effect *effect = &receipt->effects[index];
        TRY(sql_column_text(cx, query, 0, &effect->student));
        effect->before = sqlite3_column_double(query, 1);
        effect->after = request->has_score ? request->score : sqlite3_column_double(query, 2);
        (*chosen)[index] =
            (chosen_answer){sqlite3_column_int64(query, 3), sqlite3_column_int64(query, 4)};
        TRY(sql_step(cx, open, query, &has_row));
    }
    return OUTCOME_OK;
}

static outcome write_overrides(context *cx, store *open, const override_request *request,
                               const override_target *target, const chosen_answer *chosen,
                               size_t count) {
    sqlite3_stmt *retire = NULL;
    sqlite3_stmt *insert = NULL;
    const char *reason = NULL;
    const sql_value problem_id = sql_integer(target->problem_id);
    const sql_value score = request->has_score ? sql_real(request->score) : sql_text(NULL);
    TRY(encode_text(cx, request->reason, &reason));
    TRY(sql_prepare(cx, open, retire_sql, &retire));
    TRY(sql_prepare(cx, open, insert_sql, &insert));
    for (size_t i = 0; i < count; i++) {
        const sql_value student_id = sql_integer(chosen[i].student_id);
        TRY(sql_run(cx, open, retire, SQL_VALUES(student_id, problem_id)));
        TRY(sql_run(cx, open, insert,
                    SQL_VALUES(student_id, problem_id, sql_integer(chosen[i].result_id), score,
                               sql_text(reason), sql_blob(target->group_hash),
                               sql_integer(open->action.id))));
    }
    return OUTCOME_OK;
}

static outcome refuse_nobody(context *cx, const override_request *request) {
    const char *who = request->group != NULL ? request->group : request->student;
    if (!request->has_score) {
        return REFUSE(cx, "no-override", NOWHERE, "\"%s\" has no override for %s to remove", who,
                      request->problem);
    }
    return REFUSE(cx, "empty-group", NOWHERE,
                  "nobody is left in the group %s who has no override of their own", who);
}

/* Plain decimals only: strtod() would take "nan" and "0x10" too. */
outcome override_read_score(context *cx, const char *typed, override_request *request) {
    const size_t length = strspn(typed, "0123456789.");
    const char *unit = typed + length + strspn(typed + length, " ");
    char *end = NULL;
    request->has_score = true;
    request->score = strtod(typed, &end);
    request->is_percentage = strcmp(unit, "%") == 0;
    if (length == 0 || end != typed + length || (*unit != '\0' && !request->is_percentage)) {
        return REFUSE(cx, "bad-score", NOWHERE,
                      "\"%s\" is not a score; give the points as a number from 0 up, such as 7.5, "
                      "or a share such as 75%%",
                      typed);
    }
    return OUTCOME_OK;
}

/* To the hundredth, as scores are shown. */
static double share_of(double points, double percentage) {
    const double rounded = round(points * percentage) / 100;
    return percentage <= 100 ? fmin(rounded, points) : points * percentage / 100;
}

outcome override_apply(context *cx, store *open, const override_request *asked,
                       override_receipt *receipt) {
    override_target target;
    TRY(override_find_target(cx, open, asked, &target));
    override_request in_points = *asked;
    if (asked->is_percentage) {
        in_points.score = share_of(target.points, asked->score);
    }
    const override_request *request = &in_points;
    if (request->has_score && !(request->score >= 0 && request->score <= target.points)) {
        return REFUSE(cx, "bad-score", NOWHERE,
                      "%s is worth %g points, so the score must be from 0 to %g, not %g",
                      target.problem, target.points, target.points, request->score);
    }
    *receipt = (override_receipt){
        .assignment = target.assignment, .problem = target.problem, .points = target.points};
    const sql_values who = SQL_VALUES(sql_integer(target.problem_id),
                                      sql_integer(target.student_id), sql_blob(target.group_hash));
    chosen_answer *chosen = NULL;
    TRY(choose_answers(cx, open, request, who, receipt, &chosen));
    if (chosen == NULL) {
        return refuse_nobody(cx, request);
    }
    if (request->group != NULL) {
        TRY(sql_names(cx, open, passed_over_sql, who, &receipt->passed_over));
    }
    TRY(action_describe(cx, open, "override", "%s %s %s",
                        request->group != NULL ? request->group : receipt->effects[0].student,
                        target.assignment, target.problem));
    return write_overrides(cx, open, request, &target, chosen, receipt->count);
}
