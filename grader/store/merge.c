#include "grader/store/merge.h"

#include "grader/store/sql.h"

/* In each statement ?1 is the absorbed student and ?2 the kept one. ?3 is the problem here. */
#define ABSORBED " WHERE student_id = ?1 AND problem_id = ?3 AND is_current"
#define KEPT " WHERE student_id = ?2 AND problem_id = ?3 AND is_current"

enum { KEEPS_OWN, HAS_SAME, TAKES_OTHER };

static const char compare_sql[] =
    "WITH answer AS (SELECT student_id, problem_id, is_current, ifnull(hash, file) AS seen,"
    "   (SELECT min(run_id) FROM result WHERE student_id = r.student_id AND problem_id = ?3"
    "    AND submission_id = f.id) AS arrival"
    "   FROM result AS r LEFT JOIN submission AS f ON f.id = submission_id)"
    "SELECT iif(absorbed.seen IS kept.seen, 1,"
    "           2 * (ifnull(absorbed.arrival, 0) >= ifnull(kept.arrival, 0)))"
    " FROM (SELECT * FROM answer" ABSORBED ") AS absorbed, (SELECT * FROM answer" KEPT ") AS kept";

/* ?4 says that the file moves too, and then what was said of it beats the kept record's. */
static const char *const copies[] = {
    "UPDATE decision SET is_current = 0" KEPT " AND ?4"
    " AND kind IN (SELECT kind FROM decision" ABSORBED ")",
    "INSERT INTO decision (student_id, problem_id, kind, is_current, seen, score, text)"
    " SELECT ?2, ?3, kind, 1, seen, score, text FROM decision" ABSORBED " AND ?4 NOT NULL"
    " AND kind NOT IN (SELECT kind FROM decision" KEPT ")",
    "UPDATE override SET is_current = 0" KEPT " AND (?4 OR score IS NULL)"
    " AND EXISTS (SELECT 1 FROM override" ABSORBED " AND score IS NOT NULL)",
    "INSERT INTO override (student_id, problem_id, is_current, result_id, after_run, time, score,"
    " reason, group_hash, action_id)"
    " SELECT ?2, ?3, 1, result_id, after_run, time, score, reason, group_hash, action_id"
    " FROM override" ABSORBED " AND score IS NOT NULL AND ?4 NOT NULL"
    " AND NOT EXISTS (SELECT 1 FROM override" KEPT ")",
};

static outcome copy_decisions(context *cx, const stored_run *run, sql_values values) {
    for (size_t i = 0; i < COUNT_OF(copies); i++) {
        TRY(sql_do(cx, run->open, copies[i], values));
    }
    return OUTCOME_OK;
}

outcome share_decisions(context *cx, const stored_run *run, int64_t from, int64_t into,
                        uint32_t problem_index) {
    return copy_decisions(cx, run,
                          SQL_VALUES(sql_integer(from), sql_integer(into),
                                     sql_integer(run->problem_ids[problem_index]), sql_integer(0)));
}

outcome merge_decisions(context *cx, const stored_run *run, const named_student *absorbed,
                        const named_student *kept, uint32_t problem_index, bool *takes_file) {
    const sql_value from = sql_integer(absorbed->id);
    const sql_value into = sql_integer(kept->id);
    const sql_value question = sql_integer(run->problem_ids[problem_index]);
    int64_t order = KEEPS_OWN;
    TRY(sql_number(cx, run->open, compare_sql, SQL_VALUES(from, into, question), &order));
    *takes_file = order == TAKES_OTHER;
    return order == KEEPS_OWN
               ? OUTCOME_OK
               : copy_decisions(cx, run,
                                SQL_VALUES(from, into, question, sql_integer(*takes_file)));
}

static const char fill_in_sql[] =
    "UPDATE student AS s SET name = ifnull(s.name, o.name), system = ifnull(s.system, o.system),"
    " system_id = ifnull(s.system_id, o.system_id), sis_id = ifnull(s.sis_id, o.sis_id),"
    " login = ifnull(s.login, o.login), email = ifnull(s.email, o.email),"
    " section = ifnull(s.section, o.section), team = ifnull(s.team, o.team),"
    " folder = ifnull(s.folder, o.folder), known_by = ifnull(s.known_by, o.known_by),"
    " attachment_id = ifnull(s.attachment_id, o.attachment_id),"
    " roster_id = ifnull(s.roster_id, o.roster_id),"
    " roster_cells = iif(s.roster_id IS NULL AND o.roster_id, o.roster_cells, s.roster_cells)"
    " FROM student AS o WHERE o.id = ?1 AND s.id = ?2";

outcome merge_records(context *cx, const stored_run *run, const named_student *absorbed,
                      const named_student *kept) {
    const sql_value from = sql_integer(absorbed->id);
    const sql_value into = sql_integer(kept->id);
    TRY(sql_do(cx, run->open, fill_in_sql, SQL_VALUES(from, into)));
    TRY(sql_do(cx, run->open, "UPDATE leftover SET student_id = ?2 WHERE student_id = ?1",
               SQL_VALUES(from, into)));
    return sql_do(cx, run->open,
                  "UPDATE student SET merged_into = ?2, dropped_in = ?3"
                  " WHERE ?1 IN (id, merged_into)",
                  SQL_VALUES(from, into, sql_integer(run->id)));
}

outcome team_name_sender(context *cx, const stored_run *run, const named_student *sender) {
    return sql_do(cx, run->open,
                  "UPDATE student SET is_distinct = 1, team = ifnull(team,"
                  " (SELECT group_name FROM listed_group WHERE student_id = ?1)) WHERE id = ?1",
                  SQL_VALUES(sql_integer(sender->id)));
}

outcome team_add_member(context *cx, const stored_run *run, const named_student *group,
                        const named_student *member) {
    return sql_do(
        cx, run->open,
        "UPDATE student AS s SET team = coalesce(g.team, g.name, g.key), folder = g.folder,"
        " attachment_id = g.attachment_id, known_by = ifnull(s.known_by, 'system')"
        " FROM student AS g WHERE g.id = ?1 AND s.id = ?2",
        SQL_VALUES(sql_integer(group->id), sql_integer(member->id)));
}

outcome team_complete(context *cx, const stored_run *run, const named_student *group,
                      const named_student *member) {
    TRY(sql_do(cx, run->open,
               "UPDATE student SET known_by = iif(roster_id, 'system', known_by),"
               " dropped_in = iif(roster_id, NULL, ?2) WHERE id = ?1",
               SQL_VALUES(sql_integer(group->id), sql_integer(run->id))));
    return sql_do(cx, run->open,
                  "UPDATE leftover SET student_id = ?2"
                  " WHERE student_id = (SELECT id FROM student WHERE id = ?1 AND dropped_in)",
                  SQL_VALUES(sql_integer(group->id), sql_integer(member->id)));
}
