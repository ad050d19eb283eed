#include "grader/store/merge.h"

#include "grader/store/sql.h"

/* In each statement ?1 is the absorbed student and ?2 the kept one. ?3 is the problem here. */
#define CURRENT(student) " WHERE student_id = " student " AND problem_id = ?3 AND is_current"
#define SEEN(student)                                                                              \
    "(SELECT ifnull(hash, file) FROM result JOIN submission AS f ON f.id = submission_id" CURRENT( \
        student) ")"
#define ARRIVAL(student)                                                                           \
    "(SELECT ifnull(min(run_id), 0) FROM result WHERE student_id = " student                       \
    " AND problem_id = ?3 AND submission_id = (SELECT submission_id FROM result" CURRENT(          \
        student) "))"

enum { KEEPS_OWN, HAS_SAME, TAKES_OTHER };

static const char compare_sql[] =
    "SELECT iif(" SEEN("?1") " IS " SEEN("?2") ", 1, 2 * (" ARRIVAL("?1") " >= " ARRIVAL("?2") "))";

/* ?4 says that the file moves too, and then what was said of it beats the kept record's. */
static const char *const moves[] = {
    "UPDATE decision SET is_current = 0" CURRENT(
        "?2") " AND ?4"
              " AND kind IN (SELECT kind FROM decision" CURRENT("?1") ")",
    "UPDATE decision SET student_id = ?2" CURRENT(
        "?1") " AND ?4 NOT NULL"
              " AND kind NOT IN (SELECT kind FROM decision" CURRENT("?2") ")",
    "UPDATE override SET is_current = 0" CURRENT(
        "?2") " AND (?4 OR score IS NULL)"
              " AND EXISTS (SELECT 1 FROM override" CURRENT("?1") " AND score IS NOT NULL)",
    "UPDATE override SET student_id = ?2" CURRENT(
        "?1") " AND score IS NOT NULL AND ?4 NOT NULL"
              " AND NOT EXISTS (SELECT 1 FROM override" CURRENT("?2") ")",
};

outcome merge_decisions(context *cx, const stored_run *run, const named_student *absorbed,
                        const named_student *kept, uint32_t problem_index, bool *takes_file) {
    const sql_value from = sql_integer(absorbed->id);
    const sql_value into = sql_integer(kept->id);
    const sql_value question = sql_integer(run->problem_ids[problem_index]);
    int64_t order = KEEPS_OWN;
    TRY(sql_number(cx, run->open, compare_sql, SQL_VALUES(from, into, question), &order));
    *takes_file = order == TAKES_OTHER;
    for (size_t i = 0; i < COUNT_OF(moves) && order != KEEPS_OWN; i++) {
        TRY(sql_do(cx, run->open, moves[i],
                   SQL_VALUES(from, into, question, sql_integer(*takes_file))));
    }
    return OUTCOME_OK;
}

#define FILL(column) "ifnull(student." column ", other." column ")"

static const char fill_in_sql[] = "UPDATE student SET name = " FILL("name") ", system = " FILL("sys"
                                                                                               "te"
                                                                                               "m") ", system_id = " FILL(
    "s"
    "y"
    "s"
    "t"
    "e"
    "m"
    "_"
    "i"
    "d") ", sis_id = " FILL("sis_id") ", login = " FILL("login") ", email = " FILL("email") ", "
                                                                                            "sectio"
                                                                                            "n "
                                                                                            "="
                                                                                            " " FILL("section") ", team = " FILL("team") ", folder = " FILL("folde"
                                                                                                                                                            "r") ","
                                                                                                                                                                 " "
                                                                                                                                                                 "a"
                                                                                                                                                                 "t"
                                                                                                                                                                 "t"
                                                                                                                                                                 "a"
                                                                                                                                                                 "c"
                                                                                                                                                                 "h"
                                                                                                                                                                 "m"
                                                                                                                                                                 "e"
                                                                                                                                                                 "n"
                                                                                                                                                                 "t"
                                                                                                                                                                 "_"
                                                                                                                                                                 "i"
                                                                                                                                                                 "d"
                                                                                                                                                                 " "
                                                                                                                                                                 "="
                                                                                                                                                                 " " FILL("attachment_id") ", roster_id = " FILL("roster_id") ", roster_cells = " FILL(
                                                                                                                                                                     "roster_cells") ", known_by = " FILL("known_by") " FROM student AS other WHERE other.id = ?1 AND student.id = ?2";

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
