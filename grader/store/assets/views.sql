-- The public views, documented in docs/database.md. A view may gain columns at its end; none is
-- renamed or removed. A change needs a new format, whose migration runs this script again.

-- Each decision whose file is still the current one. Not public.
DROP VIEW IF EXISTS standing_decision;
CREATE VIEW standing_decision AS
SELECT d.student_id, d.problem_id, kind, text, d.score = r.score AS has_same_score
FROM decision AS d
CROSS JOIN result AS r ON r.student_id = d.student_id AND r.problem_id = d.problem_id AND r.is_current
WHERE d.is_current AND seen IS (SELECT ifnull(hash, file) FROM submission WHERE id = r.submission_id);

-- Each current result with its override. The other views build on this one, which is not public.
DROP VIEW IF EXISTS current_result;
CREATE VIEW current_result AS
SELECT a.name AS assignment, s.key AS student, p.name AS problem, p.position, r.status,
       coalesce(o.score, r.score) AS score, r.points, r.counterexample,
       nullif(CASE
           WHEN o.score IS NOT NULL THEN (
               SELECT CASE
                   WHEN (SELECT ifnull(hash, file) FROM submission WHERE id = seen.submission_id)
                        IS NOT
                        (SELECT ifnull(hash, file) FROM submission WHERE id = r.submission_id)
                       THEN 'the file changed after the override'
                   WHEN seen.points <> r.points
                       THEN 'the problem''s points changed after the override'
                   WHEN r.score > seen.score AND r.score > o.score
                       THEN 'regrading now gives more than the override'
               END
               FROM result AS seen WHERE seen.id = o.result_id)
           WHEN o.id IS NULL AND r.submission_id IN (SELECT submission_id FROM suspicion)
               THEN (SELECT reason FROM suspicion WHERE submission_id = r.submission_id)
           WHEN o.id IS NULL AND r.group_hash IS NOT NULL AND hex(r.group_hash) || p.id IN (
                   SELECT hex(group_hash) || problem_id FROM override
                   WHERE is_current AND score IS NOT NULL AND group_hash IS NOT NULL)
               THEN 'others with this same mistake were given a score by override'
           -- As when a new download has the file that a student had replaced.
           -- The inner query looks at the file that was last to make its first appearance.
           WHEN r.cause IS NOT NULL AND NOT EXISTS (
                   SELECT 1 FROM result WHERE student_id = s.id AND problem_id = p.id
                       AND submission_id = r.submission_id AND cause IN ('placed by hand', 'merged'))
               AND EXISTS (
                   SELECT 1 FROM result
                   WHERE student_id = s.id AND problem_id = p.id AND submission_id <> r.submission_id)
               AND (SELECT f.hash <> (SELECT hash FROM submission WHERE id = r.submission_id)
                           AND run.source <> (SELECT source FROM run WHERE id = r.run_id)
                    FROM result AS e CROSS JOIN submission AS f ON f.id = e.submission_id
                    CROSS JOIN run ON run.id = e.run_id
                    WHERE e.student_id = s.id AND e.problem_id = p.id
                    GROUP BY ifnull(f.hash, f.file) ORDER BY min(e.run_id) DESC LIMIT 1)
               THEN 'an old file is back in place of a newer one; grade the later submissions again'
           -- Overrides stay behind with a renamed assignment, or a problem that was not followed.
           WHEN o.id IS NULL AND s.key IN (
                   SELECT key FROM override CROSS JOIN student ON student.id = student_id
                   WHERE is_current AND score IS NOT NULL)
               THEN coalesce((
                   SELECT printf('this answer has an override of %g as %s %s, which does not count here',
                                 left_behind.score, old_a.name, old_p.name)
                   FROM assignment AS old_a
                   CROSS JOIN student AS old_s ON old_s.assignment_id = old_a.id AND old_s.key = s.key
                   CROSS JOIN override AS left_behind ON left_behind.student_id = old_s.id
                       AND left_behind.is_current AND left_behind.score <> r.score
                   CROSS JOIN problem AS old_p ON old_p.id = left_behind.problem_id
                   CROSS JOIN result AS seen ON seen.id = left_behind.result_id
                   WHERE iif(old_a.id = a.id, old_p.dropped_in IS NOT NULL,
                             old_p.name = p.name AND r.submission_id IS NOT NULL)
                     AND (SELECT ifnull(hash, file) FROM submission WHERE id = seen.submission_id)
                         IS (SELECT ifnull(hash, file) FROM submission WHERE id = r.submission_id)
                     AND left_behind.after_run < (
                         SELECT min(run_id) FROM result WHERE student_id = s.id AND problem_id = p.id)
                   ORDER BY left_behind.id DESC), r.review)
           ELSE r.review
       END, (SELECT text FROM standing_decision
             WHERE student_id = s.id AND problem_id = p.id AND kind = 'accept' AND has_same_score))
           AS review_reason,
       (SELECT text FROM standing_decision
        WHERE student_id = s.id AND problem_id = p.id AND kind = 'comment') AS comment,
       (SELECT text FROM standing_decision
        WHERE student_id = s.id AND problem_id = p.id AND kind = 'correction') AS correction,
       r.score AS automatic_score, o.score AS override_score,
       CASE WHEN o.score IS NOT NULL THEN o.reason END AS override_reason,
       CASE WHEN o.score IS NOT NULL THEN o.time END AS override_time,
       r.group_hash, r.repair_edits, r.witness, r.notes, r.review AS automatic_review,
       r.id AS result_id, r.run_id, r.submission_id, a.id AS assignment_id, s.id AS student_id,
       p.id AS problem_id, r.checked_to
FROM assignment AS a
-- CROSS JOIN fixes the order of the loops to that of the indexes, whatever SQLite guesses of sizes.
CROSS JOIN student AS s ON s.assignment_id = a.id AND s.dropped_in IS NULL
CROSS JOIN result AS r ON r.student_id = s.id AND r.is_current
CROSS JOIN problem AS p ON p.id = r.problem_id AND p.dropped_in IS NULL
LEFT JOIN override AS o ON o.student_id = s.id AND o.problem_id = p.id AND o.is_current;

DROP VIEW IF EXISTS grades;
CREATE VIEW grades AS
SELECT assignment, student, problem, status, score, points, counterexample,
       review_reason IS NOT NULL AS needs_review
FROM current_result;

DROP VIEW IF EXISTS answers;
CREATE VIEW answers AS
SELECT assignment, student, problem, status, score, points, counterexample,
       review_reason IS NOT NULL AS needs_review, review_reason, position,
       automatic_score, override_score, override_reason, override_time,
       json_extract(witness, '$.word') AS word,
       json_extract(witness, '$.expected') AS expected,
       json_extract(witness, '$.got') AS got,
       repair_edits,
       CASE WHEN group_hash IS NOT NULL THEN 'm' || lower(hex(substr(group_hash, 1, 5))) END
           AS mistake,
       f.file, ifnull(f.late, 0) AS late, nullif(lower(hex(f.hash)), '') AS sha256, f.content,
       run_id AS run, comment, correction, checked_to
FROM current_result LEFT JOIN submission AS f ON f.id = submission_id;

DROP VIEW IF EXISTS unplaced;
CREATE VIEW unplaced AS
SELECT a.name AS assignment, l.id AS file_id, f.file, s.key AS student,
       coalesce(s.key, nullif(substr(l.name, 1, instr(l.name, '/')), '')) AS owner,
       p.name AS problem, l.reason, nullif(lower(hex(f.hash)), '') AS sha256, f.content
FROM leftover AS l
JOIN assignment AS a ON a.id = l.assignment_id
JOIN submission AS f ON f.id = l.submission_id
LEFT JOIN student AS s ON s.id = l.student_id AND s.dropped_in IS NULL
LEFT JOIN problem AS p ON p.id = l.problem_id AND p.dropped_in IS NULL
WHERE l.is_current AND l.state = 'unplaced';

DROP VIEW IF EXISTS files;
CREATE VIEW files AS
SELECT assignment, f.file, 'graded' AS state, student, problem, NULL AS reason, NULL AS file_id
FROM current_result JOIN submission AS f ON f.id = submission_id
UNION ALL
SELECT a.name, f.file, iif(l.state = 'unplaced', 'unplaced', 'set aside'), s.key, p.name, l.reason,
       l.id
FROM leftover AS l
JOIN assignment AS a ON a.id = l.assignment_id
JOIN submission AS f ON f.id = l.submission_id
LEFT JOIN student AS s ON s.id = l.student_id
LEFT JOIN problem AS p ON p.id = l.problem_id
WHERE l.is_current AND NOT (l.state <> 'unplaced' AND EXISTS (
    SELECT 1 FROM result JOIN submission AS counting ON counting.id = submission_id
    WHERE student_id = l.student_id AND problem_id = l.problem_id AND is_current
      AND (counting.file, counting.hash) = (f.file, f.hash)))
UNION ALL
SELECT DISTINCT assignment, f.file, 'set aside', student, problem, 'a later file replaced it', NULL
FROM current_result AS c
CROSS JOIN result AS r ON r.student_id = c.student_id AND r.problem_id = c.problem_id
    AND r.submission_id <> c.submission_id
CROSS JOIN submission AS f ON f.id = r.submission_id
WHERE f.hash IS NOT (SELECT hash FROM submission WHERE id = c.submission_id)
  AND NOT EXISTS (SELECT 1 FROM leftover AS l JOIN submission AS aside ON aside.id = l.submission_id
                  WHERE l.student_id = c.student_id AND l.is_current AND aside.file = f.file);

-- Each student's cell in the roster's column of groups. Not public.
DROP VIEW IF EXISTS listed_group;
CREATE VIEW listed_group AS
SELECT s.assignment_id, s.id AS student_id,
       json_extract(roster_cells, '$[' || role.key || ']') AS group_name
FROM roster CROSS JOIN json_each(roles) AS role ON role.value = 'group'
CROSS JOIN student AS s ON s.roster_id = roster.id AND s.dropped_in IS NULL
WHERE lower(trim(group_name)) NOT IN ('', '-', 'n/a', 'none');

-- Two sections' rosters, and two versions of one, are of one kind. Not public.
DROP VIEW IF EXISTS roster_kind;
CREATE VIEW roster_kind AS
SELECT id, json_array(system, roles LIKE '%"sis id"%', roles LIKE '%"login"%',
                      roles LIKE '%"email"%') AS kind
FROM roster;

-- Records whose work may be another student's. Not public.
DROP VIEW IF EXISTS unmatched_student;
CREATE VIEW unmatched_student AS
WITH listed AS MATERIALIZED (
    SELECT assignment_id, roster_id, known_by, (SELECT kind FROM roster_kind WHERE id = roster_id) AS kind
    FROM student WHERE roster_id AND dropped_in IS NULL GROUP BY 1, 2, 3)
SELECT * FROM student AS s
WHERE dropped_in IS NULL AND NOT is_distinct AND known_by IS NOT NULL
  AND (known_by = 'group'
    -- A roster of another kind may list the same person again, under ids that nothing joins.
    OR (assignment_id, roster_id, known_by) IN (
        SELECT own.assignment_id, own.roster_id, own.known_by
        FROM listed AS own JOIN listed AS other USING (assignment_id)
        WHERE own.kind <> other.kind
          AND (other.known_by IS NULL OR other.known_by = 'folder' AND own.known_by = 'system'))
    OR roster_id IS NULL AND iif(
      assignment_id IN (SELECT assignment_id FROM student WHERE roster_id AND dropped_in IS NULL),
      -- Canvas numbers nothing but its users, so one whom its export lacks is somebody else.
      system IS NOT 'canvas' OR assignment_id NOT IN (
          SELECT assignment_id FROM student JOIN roster ON roster.id = roster_id
          WHERE roster.system = 'canvas'),
      known_by = 'folder' AND system_id IS NULL
          AND assignment_id IN (SELECT assignment_id FROM student WHERE known_by = 'system')))
  AND (EXISTS (SELECT 1 FROM result WHERE student_id = s.id AND is_current AND submission_id)
       OR EXISTS (SELECT 1 FROM leftover WHERE student_id = s.id AND is_current AND state = 'unplaced'));

-- An answer that a student lacks and another member of the group has. The roster cannot say whether
-- its groups work together; where most have several hand-ins for one problem, they do not. Not public.
DROP VIEW IF EXISTS unshared_answer;
CREATE VIEW unshared_answer AS
WITH held AS MATERIALIZED (
    SELECT g.assignment_id, group_name, s.id AS student_id, is_distinct, r.problem_id,
           -- Equal files are copies of a team's work, unless other groups have that answer too.
           iif(min(group_name) OVER alike = max(group_name) OVER alike, ifnull(f.hash, f.file),
               f.file) AS seen,
           team IS NOT NULL AS has_team,
           f.id IS NULL AND NOT EXISTS (
               SELECT 1 FROM override WHERE student_id = s.id AND problem_id = r.problem_id
                   AND is_current AND score IS NOT NULL) AS is_lacking
    FROM listed_group AS g CROSS JOIN student AS s ON s.id = g.student_id
    CROSS JOIN result AS r ON r.student_id = s.id AND r.is_current
    CROSS JOIN problem AS p ON p.id = r.problem_id AND p.dropped_in IS NULL
    LEFT JOIN submission AS f ON f.id = r.submission_id
    WINDOW alike AS (PARTITION BY r.problem_id, f.hash)),
pooled AS MATERIALIZED (
    SELECT assignment_id, group_name, problem_id, count(DISTINCT seen) AS versions,
           min(iif(seen IS NULL, NULL, student_id)) AS sender_id,
           max(is_distinct AND seen IS NOT NULL) OR min(has_team AND NOT is_distinct) AS is_settled
    FROM held GROUP BY assignment_id, group_name, problem_id HAVING count(*) > 1 AND versions > 0),
teamwork AS MATERIALIZED (
    SELECT assignment_id
    FROM (SELECT assignment_id, max(versions) > 1 AS works_apart
          FROM pooled GROUP BY assignment_id, group_name)
    GROUP BY assignment_id HAVING 2 * sum(works_apart) <= count(*))
SELECT assignment_id, group_name, problem_id, student_id, sender_id
FROM teamwork JOIN pooled USING (assignment_id) JOIN held USING (assignment_id, group_name, problem_id)
WHERE is_lacking AND NOT is_settled;

DROP VIEW IF EXISTS unmatched;
CREATE VIEW unmatched AS
SELECT a.name AS assignment, key AS student,
       CASE WHEN known_by = 'group' THEN 'a group whose members are not known'
            WHEN roster_id THEN 'on one roster, and not found on the other'
            WHEN roster_cells IS NOT NULL THEN 'no longer on the roster'
            WHEN known_by = 'anonymous' THEN 'anonymous'
            WHEN known_by = 'namesake' THEN 'a name that fits no single row of the roster'
            WHEN known_by = 'folder' THEN 'a folder that matches nobody'
            ELSE 'not on the roster' END AS reason
FROM unmatched_student JOIN assignment AS a ON a.id = assignment_id
UNION ALL
SELECT a.name, key, printf('work that may be for all of the group "%s"', group_name)
FROM unshared_answer AS u JOIN assignment AS a ON a.id = u.assignment_id
JOIN student AS s ON s.id = sender_id
WHERE s.id NOT IN (SELECT id FROM unmatched_student) GROUP BY s.id;

DROP VIEW IF EXISTS totals;
CREATE VIEW totals AS
SELECT assignment, student, round(total(score), 6) AS score, round(total(points), 6) AS points,
       round(100 * total(score) / total(points), 1) AS percent,
       sum(status = 'correct') AS correct, sum(status = 'missing') AS missing,
       count(review_reason) + (SELECT count(*) FROM leftover WHERE is_current AND state = 'unplaced'
                               AND student_id = c.student_id) AS needs_review
FROM current_result AS c GROUP BY assignment, student;

DROP VIEW IF EXISTS problem_stats;
CREATE VIEW problem_stats AS
SELECT assignment, problem, position, points, count(*) AS students,
       sum(status = 'correct') AS correct, sum(status = 'incorrect') AS incorrect,
       sum(status = 'wrong_form') AS wrong_form, sum(status = 'unreadable') AS unreadable,
       sum(status = 'over_limit') AS over_limit, sum(status = 'missing') AS missing,
       round(avg(score), 2) AS mean, round(100 * avg(score) / points, 1) AS percent,
       count(review_reason) AS needs_review
FROM current_result GROUP BY assignment, position, problem;

-- With min() as its only min or max, SQLite takes the other columns from the example's row.
DROP VIEW IF EXISTS mistakes;
CREATE VIEW mistakes AS
SELECT assignment, problem, 'm' || lower(hex(substr(group_hash, 1, 5))) AS mistake,
       count(*) AS students, counterexample,
       json_extract(witness, '$.expected') AS expected, json_extract(witness, '$.got') AS got,
       min(student) AS example, round(avg(score), 2) AS mean, points, position,
       json_extract(witness, '$.word') AS word
FROM current_result WHERE group_hash IS NOT NULL GROUP BY assignment, problem, group_hash;

DROP VIEW IF EXISTS notes;
CREATE VIEW notes AS
SELECT assignment, student, problem, n.key + 1 AS number,
       json_extract(n.value, '$.code') AS code, json_extract(n.value, '$.message') AS message,
       json_extract(n.value, '$.line') AS line, json_extract(n.value, '$.column') AS "column",
       json_extract(n.value, '$.level') AS level
FROM current_result AS c CROSS JOIN json_each(c.notes) AS n;

DROP VIEW IF EXISTS review_queue;
CREATE VIEW review_queue AS
SELECT assignment, student, problem, status, score, points, review_reason AS reason,
       (SELECT file FROM submission WHERE id = submission_id) AS file, position, NULL AS file_id
FROM current_result WHERE review_reason IS NOT NULL
UNION ALL
SELECT assignment, student, NULL, 'unplaced', NULL, NULL, reason, file, NULL, file_id FROM unplaced;

-- ORDER BY run, step gives the order of events.
DROP VIEW IF EXISTS history;
CREATE VIEW history AS
SELECT a.name AS assignment, s.key AS student, p.name AS problem, run.time,
       CASE WHEN r.cause IS NULL THEN 'graded' ELSE 'regraded' END AS event,
       r.status, r.score, r.points, r.cause AS reason, f.file, r.run_id AS run, 0 AS step,
       act.who, act.id AS action, act.undone_by IS NOT NULL AS undone
FROM assignment AS a
CROSS JOIN student AS s ON s.assignment_id = a.id
CROSS JOIN result AS r ON r.student_id = s.id
CROSS JOIN problem AS p ON p.id = r.problem_id
CROSS JOIN run ON run.id = r.run_id
LEFT JOIN action AS act ON act.id = run.action_id
LEFT JOIN submission AS f ON f.id = r.submission_id
UNION ALL
SELECT a.name, s.key, p.name, o.time,
       CASE WHEN o.score IS NULL THEN 'override removed' ELSE 'override' END,
       r.status, coalesce(o.score, r.score), r.points, o.reason, f.file, o.after_run,
       ifnull(act.id, o.id), act.who, act.id, act.undone_by IS NOT NULL
FROM override AS o
JOIN student AS s ON s.id = o.student_id
JOIN assignment AS a ON a.id = s.assignment_id
JOIN problem AS p ON p.id = o.problem_id
JOIN result AS r ON r.id = o.result_id
LEFT JOIN action AS act ON act.id = o.action_id
LEFT JOIN submission AS f ON f.id = r.submission_id
UNION ALL
SELECT assignment, student, problem, time, event, status, score, points, reason, file, after_run,
       step, who, action_id, undone_by IS NOT NULL
FROM event JOIN action ON action.id = action_id;

DROP VIEW IF EXISTS actions;
CREATE VIEW actions AS
SELECT id AS action, time, who, kind, what, undone_by FROM action;

DROP VIEW IF EXISTS students;
CREATE VIEW students AS
SELECT a.name AS assignment, s.key AS student, coalesce(s.name, s.key) AS name, s.system,
       s.system_id, s.sis_id, s.login, s.email, s.section, s.team, s.folder, s.attachment_id
FROM assignment AS a JOIN student AS s ON s.assignment_id = a.id AND s.dropped_in IS NULL;

DROP VIEW IF EXISTS problems;
CREATE VIEW problems AS
SELECT a.name AS assignment, p.name AS problem, p.position, p.points, p.task, p.prompt, p.feedback,
       p.machine, p.plus, p.alphabet, p.outputs
FROM assignment AS a JOIN problem AS p ON p.assignment_id = a.id AND p.dropped_in IS NULL;

DROP VIEW IF EXISTS runs;
CREATE VIEW runs AS
SELECT run.id AS run, a.name AS assignment, run.time, rubric,
       lower(hex(rubric_hash)) AS rubric_hash, source, system, version, act.who,
       act.undone_by IS NOT NULL AS undone
FROM run JOIN assignment AS a ON a.id = run.assignment_id
LEFT JOIN action AS act ON act.id = run.action_id;
