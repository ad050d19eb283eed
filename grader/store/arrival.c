#include "grader/store/arrival.h"

#include "grader/store/sql.h"

/* In each query ?1 is the student and ?2 the problem. */
#define ALL_FILES                                                                                  \
    " FROM result AS r CROSS JOIN submission AS f ON f.id = r.submission_id LEFT JOIN run ON "     \
    "run.id = r.run_id WHERE r.problem_id = ?2"
#define OWN_FILES ALL_FILES " AND r.student_id = ?1"
#define ANSWER " FROM result WHERE student_id = ?1 AND problem_id = ?2"
#define NAMED_BY_HAND "('folders', 'flat', 'pattern', '" BY_HAND "')"
#define IS_OFFERED                                                                                 \
    " AND f.hash IS ?3 AND (f.file = ?4 OR substr(f.file, -length(?4) - 1) = '/' || ?4)"

/*
 * A person's choice holds. So does a later file from elsewhere, unless that was another download of
 * the course system and this is a third: the student may have gone back to the first version.
 */
static const char is_outdated_sql[] =
    "WITH counting AS (SELECT hash, cause, origin, system" OWN_FILES
    "   AND f.id = (SELECT submission_id" ANSWER " AND is_current) ORDER BY r.id LIMIT 1),"
    " offered AS (SELECT r.id, origin" OWN_FILES IS_OFFERED ")"
    "SELECT 1 FROM counting WHERE hash IS NOT ?3 AND iif(EXISTS (SELECT 1 FROM offered),"
    " cause IN ('placed by hand', 'merged') OR NOT ?6 AND origin IS NOT ?5"
    "   AND (system IN " NAMED_BY_HAND " OR ?5 IN (SELECT origin FROM offered))"
    "   AND (SELECT min(id) FROM offered)"
    "       < (SELECT min(r.id)" OWN_FILES " AND f.hash IS counting.hash),"
    " EXISTS (SELECT 1" ALL_FILES IS_OFFERED
    "   AND r.student_id IN (SELECT id FROM student WHERE merged_into = ?1)))";

outcome arrival_prepare(context *cx, const stored_run *run, absence_rule rule,
                        arrival_order *order) {
    *order = (arrival_order){.run = run, .rule = rule};
    int64_t has_replaced = 0;
    TRY(sql_number(
        cx, run->open,
        "SELECT 1 FROM student AS s WHERE assignment_id = ?1 AND (merged_into IS NOT NULL"
        " OR EXISTS (SELECT 1 FROM result WHERE student_id = s.id"
        " AND cause IN ('new file', 'placed by hand')))",
        SQL_VALUES(sql_integer(run->assignment_id)), &has_replaced));
    return has_replaced != 0 ? sql_prepare(cx, run->open, is_outdated_sql, &order->is_outdated)
                             : OUTCOME_OK;
}

outcome arrival_is_outdated(context *cx, const arrival_order *order, const class_member *member,
                            uint32_t problem_index, const submission_row *file, const char *name,
                            bool *is_outdated) {
    const stored_run *run = order->run;
    *is_outdated = false;
    if (order->is_outdated == NULL || member->is_new) {
        return OUTCOME_OK;
    }
    const char *hash = file->content.data != NULL ? (const char *)file->hash.octets : NULL;
    TRY(sql_bind(cx, run->open, order->is_outdated,
                 SQL_VALUES(sql_integer(member->id), sql_integer(run->problem_ids[problem_index]),
                            sql_blob((bytes){hash, DIGEST_SIZE}), sql_text(name),
                            sql_text(run->origin), sql_integer(order->rule == ABSENT_DROPPED))));
    TRY(sql_step(cx, run->open, order->is_outdated, is_outdated));
    return sql_bind(cx, run->open, order->is_outdated, SQL_NO_VALUES);
}

#define SUSPECT                                                                                    \
    "INSERT INTO suspicion (submission_id, reason) SELECT submission_id, ?3" ANSWER                \
    " AND is_current"

/* What `merge` gave to a team came with the download. */
static const char replaced_added_sql[] = SUSPECT
    " AND (SELECT system IN " NAMED_BY_HAND
    " AND NOT (cause IS 'merged' AND (SELECT team NOT NULL FROM student WHERE id = ?1))" OWN_FILES
    " AND f.id = (SELECT submission_id" ANSWER " AND NOT is_current ORDER BY id DESC)"
    " ORDER BY r.id)";

static const char may_be_older[] =
    "this file replaced one that was added by hand and earned more; it may be the older";

outcome arrival_question(context *cx, const stored_run *run, const class_member *member,
                         uint32_t problem_index, const char *doubt, bool is_worse_from_system) {
    if (doubt == NULL && !is_worse_from_system) {
        return OUTCOME_OK;
    }
    return sql_do(cx, run->open, doubt != NULL ? SUSPECT : replaced_added_sql,
                  SQL_VALUES(sql_integer(member->id), sql_integer(run->problem_ids[problem_index]),
                             sql_text(doubt != NULL ? doubt : may_be_older)));
}
