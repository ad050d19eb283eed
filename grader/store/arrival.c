#include "grader/store/arrival.h"

#include "grader/collect/systems.h"
#include "grader/store/sql.h"

/* In each query ?1 is the student and ?2 the problem. */
#define ALL_FILES                                                                                  \
    " FROM result AS r CROSS JOIN submission AS f ON f.id = r.submission_id LEFT JOIN run ON "     \
    "run.id = r.run_id WHERE r.problem_id = ?2"
#define OWN_FILES ALL_FILES " AND r.student_id = ?1"
#define ANSWER " FROM result WHERE student_id = ?1 AND problem_id = ?2"
#define NAMED_BY_HAND "('folders', 'flat', 'pattern', '" BY_HAND "')"
#define HAS_OFFERED_NAME " (f.file = ?4 OR substr(f.file, -length(?4) - 1) = '/' || ?4)"
#define IS_OFFERED " AND f.hash IS ?3 AND" HAS_OFFERED_NAME
/* ?7 says that the same bytes are the same hand-in, in whatever layout they were downloaded. */
#define IS_OFFERED_AGAIN " AND f.hash IS ?3 AND (?7 AND ?3 NOT NULL OR" HAS_OFFERED_NAME ")"

/*
 * A person's choice holds. So does a later file from elsewhere, unless that was another download of
 * the course system and this is a third: the student may have gone back to the first version.
 */
static const char is_outdated_sql[] =
    "WITH counting AS (SELECT hash, cause, origin, system" OWN_FILES
    "   AND f.id = (SELECT submission_id" ANSWER " AND is_current) ORDER BY r.id LIMIT 1),"
    " offered AS (SELECT r.id, origin" OWN_FILES IS_OFFERED_AGAIN ")"
    "SELECT 1 FROM counting WHERE hash IS NOT ?3 AND iif(EXISTS (SELECT 1 FROM offered),"
    " cause IN ('placed by hand', 'merged') OR NOT ?6 AND origin IS NOT ?5"
    "   AND (system IN " NAMED_BY_HAND " OR ?5 IN (SELECT origin FROM offered))"
    "   AND (SELECT min(id) FROM offered)"
    "       < (SELECT min(r.id)" OWN_FILES " AND f.hash IS counting.hash),"
    " EXISTS (SELECT 1" ALL_FILES IS_OFFERED
    "   AND r.student_id IN (SELECT id FROM student WHERE merged_into = ?1)))";

static const char earlier_files_sql[] = "SELECT f.file" OWN_FILES " ORDER BY r.id DESC";

outcome arrival_prepare(context *cx, const stored_run *run, absence_rule rule, bool is_download,
                        arrival_order *order) {
    *order = (arrival_order){.run = run, .rule = rule, .is_download = is_download};
    TRY(sql_prepare(cx, run->open, earlier_files_sql, &order->earlier_files));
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

/* That of the last file to count whose name tells one, or 0. */
static outcome find_stored_order(context *cx, const arrival_order *order, sql_values answer,
                                 course_system system, uint64_t *stored) {
    store *open = order->run->open;
    TRY(sql_bind(cx, open, order->earlier_files, answer));
    for (bool has_row = true; has_row && *stored == 0;) {
        const char *path = NULL;
        TRY(sql_step(cx, open, order->earlier_files, &has_row));
        TRY(has_row ? sql_column_text(cx, order->earlier_files, 0, &path) : OUTCOME_OK);
        *stored = path != NULL ? order_in_path(system, path) : 0;
    }
    return sql_bind(cx, open, order->earlier_files, SQL_NO_VALUES);
}

outcome arrival_is_outdated(context *cx, const arrival_order *order, const class_member *member,
                            uint32_t problem_index, const offered_file *offered,
                            bool *is_outdated) {
    const stored_run *run = order->run;
    const submission_row *file = offered->row;
    const sql_value student = sql_integer(member->id);
    const sql_value question = sql_integer(run->problem_ids[problem_index]);
    const collected_file *named = offered->named;
    const uint64_t own = named->order != 0 ? order_in_path(named->system, named->path) : 0;
    uint64_t stored = 0;
    if (own != 0 && order->rule != ABSENT_DROPPED) {
        TRY(find_stored_order(cx, order, SQL_VALUES(student, question), named->system, &stored));
    }
    *is_outdated = own < stored;
    if (*is_outdated || order->is_outdated == NULL) {
        return OUTCOME_OK;
    }
    const bool is_new_attempt = stored != 0 && own > stored;
    const char *hash = file->content.data != NULL ? (const char *)file->hash.octets : NULL;
    TRY(sql_bind(cx, run->open, order->is_outdated,
                 SQL_VALUES(student, question, sql_blob((bytes){hash, DIGEST_SIZE}),
                            sql_text(offered->name), sql_text(run->origin),
                            sql_integer(order->rule == ABSENT_DROPPED),
                            sql_integer(order->is_download && !is_new_attempt))));
    TRY(sql_step(cx, run->open, order->is_outdated, is_outdated));
    return sql_bind(cx, run->open, order->is_outdated, SQL_NO_VALUES);
}

#define SUSPECT                                                                                    \
    "INSERT OR IGNORE INTO suspicion (submission_id, reason) SELECT submission_id, ?3" ANSWER      \
    " AND is_current"

/* What `merge` gave to a team came with the download. */
static const char replaced_added_sql[] = SUSPECT
    " AND (SELECT (system IN " NAMED_BY_HAND " OR cause IS 'merged')"
    " AND NOT (cause IS 'merged' AND (SELECT team NOT NULL FROM student WHERE id = ?1))" OWN_FILES
    " AND f.id = (SELECT submission_id" ANSWER " AND NOT is_current ORDER BY id DESC)"
    " ORDER BY r.id)";

static const char may_be_older[] =
    "this file replaced one that was added by hand and earned more; it may be the older";

outcome arrival_question_merge(context *cx, const stored_run *run, int64_t absorbed, int64_t kept) {
    return sql_do(cx, run->open,
                  "INSERT OR IGNORE INTO suspicion (submission_id, reason)"
                  " SELECT own.submission_id, ?3 FROM result AS own JOIN result AS added"
                  " USING (problem_id, is_current) WHERE added.student_id = ?1"
                  " AND own.student_id = ?2 AND is_current AND added.score > own.score"
                  " AND own.submission_id IS NOT NULL AND own.run_id <> ?4",
                  SQL_VALUES(sql_integer(absorbed), sql_integer(kept), sql_text(may_be_older),
                             sql_integer(run->id)));
}

outcome arrival_question(context *cx, const stored_run *run, const class_member *member,
                         uint32_t problem_index, const char *doubt, bool is_worse_from_system) {
    if (doubt == NULL && !is_worse_from_system) {
        return OUTCOME_OK;
    }
    return sql_do(cx, run->open, doubt != NULL ? SUSPECT : replaced_added_sql,
                  SQL_VALUES(sql_integer(member->id), sql_integer(run->problem_ids[problem_index]),
                             sql_text(doubt != NULL ? doubt : may_be_older)));
}
