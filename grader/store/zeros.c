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

/* An override is a person's word, so an answer that has one does not lack. */
static const char doubts_sql[] =
    "WITH lacking AS MATERIALIZED (SELECT student_id, problem_id, status = 'missing' AS is_missing,"
    "   iif(status = 'missing' AND review_reason = automatic_review, review_reason, NULL) AS review"
    "   FROM current_result WHERE assignment = ?1 AND override_score IS NULL"
    "   AND status IN ('missing', 'unreadable', 'over_limit')),"
    " stray AS MATERIALIZED (SELECT file, s.id AS student_id, team, problem_id FROM leftover AS l"
    "   JOIN submission AS f ON f.id = submission_id"
    "   LEFT JOIN student AS s ON s.id = l.student_id AND dropped_in IS NULL"
    "   WHERE is_current AND state = 'unplaced'"
    "   AND l.assignment_id = (SELECT id FROM assignment WHERE name = ?1)),"
    " other AS MATERIALIZED (SELECT id, key, known_by, team FROM unmatched_student"
    "   WHERE assignment_id = (SELECT id FROM assignment WHERE name = ?1)),"
    /* Those after whom such a file or record seems to be named, whatever they handed in. */
    " typed AS MATERIALIZED (SELECT NULL AS id, words(file) AS words,"
    "     printf('the unplaced file \"%s\" may be theirs', file) AS reason"
    "   FROM stray WHERE student_id IS NULL"
    "   UNION ALL SELECT id, words(key), printf('the work of \"%s\" may be theirs', key)"
    "   FROM other WHERE known_by IN ('folder', 'namesake')),"
    " person AS MATERIALIZED (SELECT key, words(ifnull(name, key)) AS name, words(login) AS login,"
    "   words(substr(email, 1, instr(email, '@'))) AS mailbox, words(sis_id) AS number"
    "   FROM student WHERE EXISTS (SELECT 1 FROM typed) AND dropped_in IS NULL"
    "   AND id NOT IN (SELECT id FROM other)"
    "   AND assignment_id = (SELECT id FROM assignment WHERE name = ?1)),"
    " named AS MATERIALIZED (SELECT id, key, reason FROM typed CROSS JOIN person"
    "   WHERE has_all(words, name) OR has_all(name, words) OR has_all(words, login)"
    "   OR has_all(words, mailbox) OR has_all(words, number)),"
    " answered AS NOT MATERIALIZED (SELECT student_id, problem_id FROM result"
    "   WHERE is_current AND submission_id IS NOT NULL),"
    " doubt AS MATERIALIZED (SELECT s.key, coalesce("
    /* Format 1 kept a stray file only as a doubt about a missing answer. */
    "   l.review,"
    /* A file of the student's own, or of the team's. */
    "   (SELECT printf('the unplaced file \"%s\" may be a missing answer', file) FROM stray"
    "    WHERE student_id = s.id OR team = s.team),"
    /* Nobody's file. */
    "   (SELECT printf('the unplaced file \"%s\" may be theirs', file) FROM stray"
    "    WHERE student_id IS NULL AND l.is_missing"
    "    AND l.problem_id = ifnull(problem_id, l.problem_id)),"
    /*
     * A record that matches nobody. A course system has one hand-in for each student, but a folder
     * may add to that. Without a roster it is somebody else, if both answered the same problem.
     */
    "   (SELECT iif(known_by = 'group', printf('may be in the group \"%s\"', ifnull(team, key)),"
    "               printf('the work of \"%s\" may be theirs', key)) FROM other AS o"
    "    WHERE l.is_missing AND s.id NOT IN (SELECT id FROM other) AND CASE"
    "      WHEN NOT EXISTS (SELECT 1 FROM answered WHERE student_id = s.id) THEN 1"
    "      WHEN known_by <> 'folder' OR o.id IN (SELECT id FROM named) THEN 0"
    "      WHEN s.roster_id IS NOT NULL THEN EXISTS (SELECT 1 FROM answered"
    "        WHERE student_id = o.id AND problem_id = l.problem_id)"
    "      ELSE NOT EXISTS (SELECT 1 FROM answered AS own JOIN answered AS its USING (problem_id)"
    "        WHERE own.student_id = s.id AND its.student_id = o.id) END)) AS reason"
    "   FROM lacking AS l CROSS JOIN student AS s ON s.id = l.student_id)"
    "SELECT key, max(reason) FROM named GROUP BY key UNION ALL SELECT key, max(reason) FROM doubt"
    " WHERE reason IS NOT NULL AND key NOT IN (SELECT key FROM named) GROUP BY key";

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
