#include "grader/store/zeros.h"

#include "grader/collect/person.h"

/* words(TEXT): " ada example ", as names are compared. */
static void sql_words(sqlite3_context *call, int count, sqlite3_value **values) {
    (void)count;
    const bool is_null = sqlite3_value_type(values[0]) == SQLITE_NULL;
    const char *at = is_null ? "" : (const char *)sqlite3_value_text(values[0]);
    if (at == NULL) {
        sqlite3_result_error_nomem(call);
        return;
    }
    sqlite3_str *words = sqlite3_str_new(NULL);
    sqlite3_str_appendall(words, " ");
    while (*at != '\0') {
        const size_t length = strcspn(at, " ,._-/()[]@");
        folded word;
        fold((bytes){at, length}, FOLD_NAME, &word);
        if (word.length > 0) {
            sqlite3_str_appendf(words, "%.*s ", (int)word.length, word.data);
        }
        at += length > 0 ? length : 1;
    }
    char *finished = sqlite3_str_finish(words);
    if (finished == NULL) {
        sqlite3_result_error_nomem(call);
        return;
    }
    sqlite3_result_text(call, finished, -1, sqlite3_free);
}

/* has_all(WORDS, PART): PART has a word, and WORDS has each of them. */
static void sql_has_all(sqlite3_context *call, int count, sqlite3_value **values) {
    (void)count;
    const char *words = (const char *)sqlite3_value_text(values[0]);
    const char *part = (const char *)sqlite3_value_text(values[1]);
    if (words == NULL || part == NULL) {
        sqlite3_result_error_nomem(call);
        return;
    }
    bool has_all = part[1] != '\0';
    for (size_t length = 0; has_all && part[1] != '\0'; part += length + 1) {
        length = strcspn(part + 1, " ");
        has_all = false;
        for (const char *at = words; at != NULL && !has_all; at = strchr(at + 1, ' ')) {
            has_all = strncmp(at, part, length + 2) == 0;
        }
    }
    sqlite3_result_int(call, has_all);
}

/*
 * The queries below are one. Each compares students with a summary of what is left over, or through
 * an index, so that the time is linear however much is left over.
 */

/* What matches nobody. `arrival` is the run that first had the file. */
#define LEFT_OVER                                                                                  \
    "stray AS MATERIALIZED (SELECT file, s.id AS student_id, team, problem_id, run_id AS arrival"  \
    "   FROM leftover AS l JOIN submission AS f ON f.id = submission_id"                           \
    "   LEFT JOIN student AS s ON s.id = l.student_id AND dropped_in IS NULL"                      \
    "   WHERE is_current AND state = 'unplaced'"                                                   \
    "   AND l.assignment_id = (SELECT id FROM assignment WHERE name = ?1)),"                       \
    " other AS MATERIALIZED (SELECT id, key, known_by, roster_id, iif(known_by = 'group',"         \
    "     printf('may be in the group \"%s\"', ifnull(team, key)),"                                \
    "     printf('the work of \"%s\" may be theirs', key)) AS reason FROM unmatched_student"       \
    "   WHERE assignment_id = (SELECT id FROM assignment WHERE name = ?1)),"                       \
    " answered AS NOT MATERIALIZED (SELECT student_id, problem_id, score,"                         \
    "   (SELECT min(run_id) FROM result WHERE student_id = r.student_id"                           \
    "    AND problem_id = r.problem_id AND submission_id = r.submission_id) AS arrival"            \
    "   FROM result AS r WHERE is_current AND submission_id IS NOT NULL)"

/*
 * Those after whom such a file or record seems to be named: what was typed has every word of a name
 * or an id, or a name has every word that was typed. A phrase meets only those on the other side
 * that have its rarest word.
 */
#define NAMED                                                                                      \
    "typed AS MATERIALIZED (SELECT NULL AS id, words(file) AS words,"                              \
    "     printf('the unplaced file \"%s\" may be theirs', file) AS reason"                        \
    "   FROM stray WHERE student_id IS NULL"                                                       \
    "   UNION ALL SELECT id, words(key), reason FROM other"                                        \
    "   WHERE known_by IN ('folder', 'namesake')),"                                                \
    " phrase AS MATERIALIZED (SELECT row_number() OVER () AS n, * FROM ("                          \
    "   SELECT 1 AS is_typed, 1 AS may_hold, id, NULL AS key, reason, words FROM typed"            \
    "   UNION ALL SELECT 0, detail.key = 0, s.id, s.key, NULL, words(detail.value)"                \
    "   FROM student AS s,"                                                                        \
    "     json_each(json_array(ifnull(name, s.key), login, substr(email, 1, instr(email, '@')),"   \
    "                          sis_id)) AS detail"                                                 \
    "   WHERE EXISTS (SELECT 1 FROM typed) AND dropped_in IS NULL AND detail.value IS NOT NULL"    \
    "   AND s.id NOT IN (SELECT id FROM other)"                                                    \
    "   AND assignment_id = (SELECT id FROM assignment WHERE name = ?1))),"                        \
    " word AS MATERIALIZED (SELECT phrase.*, split.value || '' AS word FROM phrase,"               \
    "   json_each('[' || replace(json_quote(trim(words)), ' ', '\",\"') || ']') AS split),"        \
    " rarest AS MATERIALIZED (SELECT *, min(holders) FROM (SELECT *,"                              \
    "     iif(is_typed, sum(may_hold AND NOT is_typed) OVER alike, sum(is_typed) OVER alike)"      \
    "     AS holders FROM word WINDOW alike AS (PARTITION BY word)) GROUP BY n),"                  \
    " named AS MATERIALIZED (SELECT iif(part.is_typed, part.id, whole.id) AS id,"                  \
    "     ifnull(part.key, whole.key) AS key, ifnull(part.reason, whole.reason) AS reason"         \
    "   FROM rarest AS part CROSS JOIN word AS whole"                                              \
    "   ON whole.word = part.word AND whole.is_typed = 1 - part.is_typed"                          \
    "   WHERE whole.may_hold AND has_all(whole.words, part.words))"

/* The answers in folders that seem to be named after nobody, one of each kind. */
#define NAMELESS                                                                                   \
    "nameless AS MATERIALIZED (SELECT id, reason FROM other WHERE known_by = 'folder'"             \
    "   AND id NOT IN (SELECT id FROM named WHERE id IS NOT NULL)),"                               \
    " offered AS MATERIALIZED (SELECT problem_id, arrival, max(score) AS score, reason"            \
    "   FROM nameless CROSS JOIN answered ON student_id = id GROUP BY problem_id, arrival),"       \
    " problem_set AS MATERIALIZED (SELECT id, reason FROM nameless"                                \
    "   GROUP BY (SELECT group_concat(problem_id) FROM answered WHERE student_id = id)),"          \
    " ownerless AS MATERIALIZED (SELECT problem_id, min(file) AS file FROM stray"                  \
    "   WHERE student_id IS NULL GROUP BY problem_id)"

/* An override is a person's word, so an answer that has one is in no doubt. */
static const char doubts_sql[] =
    "WITH " LEFT_OVER ", " NAMED ", " NAMELESS ","
    " short AS MATERIALIZED (SELECT student_id, problem_id, score,"
    "   status = 'missing' AS is_missing,"
    "   status IN ('missing', 'unreadable', 'over_limit') AS is_lacking,"
    "   (SELECT arrival FROM answered WHERE student_id = c.student_id"
    "    AND problem_id = c.problem_id) AS arrival,"
    "   iif(status = 'missing' AND review_reason = automatic_review, review_reason, NULL) AS review"
    "   FROM current_result AS c WHERE assignment = ?1 AND override_score IS NULL"
    "   AND score < points),"
    /* The latest unplaced file of the student's own, or of the team's. */
    " own AS MATERIALIZED (SELECT id, file, max(arrival) AS arrival FROM ("
    "   SELECT student_id AS id, file, arrival FROM stray"
    "   UNION ALL SELECT s.id, file, arrival FROM student AS s JOIN stray USING (team)"
    "   WHERE assignment_id = (SELECT id FROM assignment WHERE name = ?1)) GROUP BY id),"
    " unshared AS MATERIALIZED (SELECT student_id AS id, min(printf("
    "   'the work of \"%s\" may be for all of the group \"%s\"', key, group_name)) AS reason"
    "   FROM unshared_answer JOIN student ON student.id = sender_id GROUP BY student_id),"
    " doubt AS MATERIALIZED (SELECT s.key, coalesce("
    /* Format 1 kept a stray file only as a doubt about a missing answer. */
    "   l.review, unshared.reason,"
    "   CASE WHEN own.id IS NULL THEN NULL"
    "     WHEN l.is_lacking"
    "       THEN printf('the unplaced file \"%s\" may be a missing answer', own.file)"
    "     WHEN own.arrival > l.arrival"
    "       THEN printf('the unplaced file \"%s\" came later, and may replace an answer',"
    "                   own.file)"
    "     WHEN own.arrival = l.arrival"
    "       THEN printf('the unplaced file \"%s\" may replace an answer', own.file) END,"
    "   (SELECT printf('the unplaced file \"%s\" may be theirs', file) FROM ownerless"
    "    WHERE l.is_missing AND l.problem_id = ifnull(problem_id, l.problem_id)),"
    /*
     * A record that matches nobody. A course system has one hand-in for each student, but a folder
     * may add to that, or replace it unless it came earlier. Without a roster it is somebody else,
     * if both answered the same problem in the same run.
     */
    "   CASE WHEN s.id IN (SELECT id FROM other) THEN NULL"
    "     WHEN NOT EXISTS (SELECT 1 FROM answered WHERE student_id = s.id)"
    "       THEN (SELECT reason FROM other)"
    "     WHEN l.is_missing AND s.known_by = 'folder' AND s.roster_id <> ("
    "       SELECT roster_id FROM other WHERE roster_id)"
    "       THEN (SELECT reason FROM other WHERE roster_id)"
    "     WHEN s.roster_id IS NOT NULL THEN (SELECT reason FROM offered AS o"
    "       WHERE o.problem_id = l.problem_id"
    "       AND (l.is_missing OR o.arrival >= l.arrival AND o.score > l.score))"
    "     WHEN l.is_missing THEN (SELECT reason FROM problem_set AS o WHERE NOT EXISTS ("
    "       SELECT 1 FROM answered AS mine JOIN answered AS its USING (problem_id)"
    "       WHERE mine.student_id = s.id AND its.student_id = o.id))"
    "     ELSE (SELECT reason FROM offered AS o WHERE o.problem_id = l.problem_id"
    "       AND o.arrival > l.arrival AND o.score > l.score) END) AS reason"
    "   FROM short AS l CROSS JOIN student AS s ON s.id = l.student_id"
    "   LEFT JOIN own ON own.id = s.id LEFT JOIN unshared ON unshared.id = s.id)"
    "SELECT key, max(reason) FROM named GROUP BY key"
    /* An import that matches by name would give the folder's part of the work as the total. */
    " UNION ALL SELECT s.key, printf('may be the work of %s', min(named.key)) FROM named"
    "   CROSS JOIN student AS s USING (id) WHERE known_by = 'folder' GROUP BY id"
    " UNION ALL SELECT key, max(reason) FROM doubt"
    " WHERE reason IS NOT NULL AND key NOT IN (SELECT key FROM named)"
    " AND key NOT IN (SELECT s.key FROM named JOIN student AS s USING (id)"
    "                 WHERE known_by = 'folder') GROUP BY key";

outcome zeros_in_doubt(context *cx, store *open, const char *assignment, listing *rows) {
    int code =
        sqlite3_create_function(open->db, "words", 1, SQLITE_UTF8, NULL, sql_words, NULL, NULL);
    if (code == SQLITE_OK) {
        code = sqlite3_create_function(open->db, "has_all", 2, SQLITE_UTF8, NULL, sql_has_all, NULL,
                                       NULL);
    }
    TRY(code == SQLITE_OK ? OUTCOME_OK : sql_trouble(cx, open, code));
    return listing_query(cx, open, doubts_sql, SQL_VALUES(sql_text(assignment)), rows);
}
