#include "grader/store/zeros.h"

/* An override is a person's word, so an answer that has one does not lack. */
static const char doubts_sql[] =
    "WITH lacking AS MATERIALIZED (SELECT student_id, problem_id, status = 'missing' AS is_missing"
    "   FROM current_result WHERE assignment = ?1 AND override_score IS NULL"
    "   AND status IN ('missing', 'unreadable', 'over_limit')),"
    " stray AS MATERIALIZED (SELECT file, s.id AS student_id, team, problem_id FROM leftover AS l"
    "   JOIN submission AS f ON f.id = submission_id"
    "   LEFT JOIN student AS s ON s.id = l.student_id AND dropped_in IS NULL"
    "   WHERE is_current AND state = 'unplaced'"
    "   AND l.assignment_id = (SELECT id FROM assignment WHERE name = ?1)),"
    " other AS MATERIALIZED (SELECT id, key, known_by, team FROM unmatched_student"
    "   WHERE assignment_id = (SELECT id FROM assignment WHERE name = ?1)),"
    " answered AS NOT MATERIALIZED (SELECT student_id, problem_id FROM result"
    "   WHERE is_current AND submission_id IS NOT NULL),"
    " doubt AS MATERIALIZED (SELECT s.key, coalesce("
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
    "      WHEN known_by <> 'folder' THEN 0"
    "      WHEN s.roster_id IS NOT NULL THEN EXISTS (SELECT 1 FROM answered"
    "        WHERE student_id = o.id AND problem_id = l.problem_id)"
    "      ELSE NOT EXISTS (SELECT 1 FROM answered AS own JOIN answered AS its USING (problem_id)"
    "        WHERE own.student_id = s.id AND its.student_id = o.id) END)) AS reason"
    "   FROM lacking AS l CROSS JOIN student AS s ON s.id = l.student_id)"
    "SELECT key, max(reason) FROM doubt WHERE reason IS NOT NULL GROUP BY key";

outcome zeros_in_doubt(context *cx, store *open, const char *assignment, listing *rows) {
    return listing_query(cx, open, doubts_sql, SQL_VALUES(sql_text(assignment)), rows);
}
