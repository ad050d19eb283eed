#include "grader/store/leftovers.h"

#include <string.h>

#include "grader/store/encode.h"
#include "grader/store/listing.h"
#include "grader/store/selection.h"

/* Without bytes to tell them apart, the name decides. */
static const char find_sql[] =
    "SELECT l.id FROM leftover AS l JOIN submission AS f ON f.id = submission_id"
    " WHERE assignment_id = ?1 AND name = ?2 AND is_current"
    " AND (hash IS ?3 OR ?3 IS NULL AND state <> 'unplaced') ORDER BY l.id DESC";
/*
 * Whether the bytes ?2 first came after all of student ?1's files that count. They may have come
 * under another name, or as the row ?4 under another owner. ?3 is this run.
 */
static const char came_later_sql[] =
    "SELECT min(ifnull((SELECT run_id FROM leftover WHERE id = ?4), ?3),"
    "   ifnull((SELECT min(l.run_id) FROM leftover AS l JOIN submission AS f"
    "     ON f.id = submission_id WHERE student_id = ?1 AND is_current AND hash IS ?2), ?3)) > "
    "max(("
    "   SELECT min(run_id) FROM result JOIN submission AS f ON f.id = submission_id"
    "   WHERE student_id = ?1 AND problem_id = r.problem_id AND hash IS counting.hash))"
    " FROM result AS r JOIN submission AS counting ON counting.id = submission_id"
    " WHERE student_id = ?1 AND is_current";
static const char update_sql[] =
    "UPDATE leftover SET (student_id, problem_id, state, reason) = (?2, ?3, ?4, ?5) WHERE id = ?1"
    " AND state IN ('unplaced', 'set aside')"
    " AND (student_id, problem_id, state, reason) IS NOT (?2, ?3, ?4, ?5)";
static const char insert_sql[] =
    "INSERT INTO leftover (submission_id, student_id, problem_id, state, reason, name,"
    " assignment_id, run_id, is_current) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, 1)";

outcome leftovers_begin(context *cx, const stored_run *run, leftover_writer *writer) {
    store *open = run->open;
    *writer = (leftover_writer){.run = run, .met = text_start(cx)};
    TRY(sql_number(cx, open, "SELECT max(id) FROM submission", SQL_NO_VALUES,
                   &writer->last_submission));
    TRY(sql_prepare(cx, open, find_sql, &writer->find));
    TRY(sql_prepare(cx, open, came_later_sql, &writer->came_later));
    TRY(sql_prepare(cx, open, update_sql, &writer->update));
    TRY(sql_prepare(cx, open,
                    "INSERT INTO submission (file, late, hash, content) VALUES (?, 0, ?, ?)",
                    &writer->insert_file));
    return sql_prepare(cx, open, insert_sql, &writer->insert);
}

static outcome came_later(context *cx, const leftover_writer *writer, sql_values file,
                          bool *is_later) {
    store *open = writer->run->open;
    TRY(sql_bind(cx, open, writer->came_later, file));
    TRY(sql_step(cx, open, writer->came_later, is_later));
    *is_later = *is_later && sqlite3_column_int(writer->came_later, 0) != 0;
    return sql_bind(cx, open, writer->came_later, SQL_NO_VALUES);
}

outcome leftovers_put(context *cx, leftover_writer *writer, const leftover *file) {
    const stored_run *run = writer->run;
    store *open = run->open;
    const bool has_bytes = file->content.data != NULL;
    const digest hash = digest_of(has_bytes ? file->content : (bytes){"", 0});
    const sql_value hash_value =
        sql_blob((bytes){has_bytes ? (const char *)hash.octets : NULL, DIGEST_SIZE});
    const sql_value assignment = sql_integer(run->assignment_id);
    const sql_value student = sql_optional(file->student_id);
    const sql_value question = sql_optional(file->problem_id);
    bool is_known = false;
    TRY(sql_bind(cx, open, writer->find, SQL_VALUES(assignment, sql_text(file->name), hash_value)));
    TRY(sql_step(cx, open, writer->find, &is_known));
    int64_t id = is_known ? sqlite3_column_int64(writer->find, 0) : 0;
    TRY(sql_bind(cx, open, writer->find, SQL_NO_VALUES));
    bool is_later = false;
    if (file->may_be_a_new_version && !run->is_first) {
        TRY(came_later(cx, writer,
                       SQL_VALUES(student, hash_value, sql_integer(run->id), sql_integer(id)),
                       &is_later));
    }
    const sql_value state = sql_text(file->is_unplaced || is_later ? "unplaced" : "set aside");
    const char *reason = "its name matches no problem, and it came after the answers";
    TRY(is_later ? OUTCOME_OK : encode_text(cx, file->reason, &reason));
    if (is_known) {
        TRY(sql_run(cx, open, writer->update,
                    SQL_VALUES(sql_integer(id), student, question, state, sql_text(reason))));
    } else {
        TRY(sql_run(cx, open, writer->insert_file,
                    SQL_VALUES(sql_text(file->file), hash_value, sql_blob(file->content))));
        TRY(sql_run(cx, open, writer->insert,
                    SQL_VALUES(sql_integer(sqlite3_last_insert_rowid(open->db)), student, question,
                               state, sql_text(reason), sql_text(file->name), assignment,
                               sql_integer(run->id))));
        id = sqlite3_last_insert_rowid(open->db);
    }
    text_add_number(&writer->met, (uint64_t)id);
    text_add_char(&writer->met, ',');
    return OUTCOME_OK;
}

outcome leftovers_backdate(context *cx, const stored_run *run, int64_t student_id) {
    return sql_do(cx, run->open,
                  "UPDATE leftover SET run_id = had.run_id FROM (SELECT file, min(run_id) AS run_id"
                  " FROM result JOIN submission AS f ON f.id = submission_id WHERE student_id = ?1"
                  " GROUP BY file) AS had WHERE leftover.run_id = ?2 AND name = had.file",
                  SQL_VALUES(sql_integer(student_id), sql_integer(run->id)));
}

/* ?2 has the ids that were put, ?3 is the last file before the run, and ?4 the run's origin. */
static const char retire_sql[] =
    "WITH met(id) AS (SELECT value FROM json_each('[' || ?2 || '0]')),"
    " arrived AS MATERIALIZED (SELECT student_id, file, hash FROM submission AS f"
    "   JOIN result ON submission_id = f.id WHERE f.id > ?3)"
    "UPDATE leftover AS l SET is_current = 0 WHERE assignment_id = ?1 AND is_current"
    " AND id NOT IN met AND (?5 AND state <> 'placed'"
    "  OR state = 'set aside' AND ?4 = (SELECT origin FROM run WHERE id = l.run_id)"
    "  OR state <> 'placed' AND (student_id, name) IN"
    "      (SELECT student_id, name FROM leftover WHERE id IN met)"
    "  OR EXISTS (SELECT 1 FROM submission AS f JOIN arrived"
    "      ON arrived.hash = f.hash OR f.hash IS NULL AND arrived.file = f.file"
    "      WHERE f.id = l.submission_id AND (arrived.student_id = l.student_id"
    "        OR arrived.file = f.file OR l.student_id IS NULL"
    "           AND ?4 = (SELECT origin FROM run WHERE id = l.run_id))))";

outcome leftovers_end(context *cx, leftover_writer *writer, bool drops_all) {
    const stored_run *run = writer->run;
    const char *met = NULL;
    TRY(text_finish(&writer->met, &met));
    return sql_do(cx, run->open, retire_sql,
                  SQL_VALUES(sql_integer(run->assignment_id), sql_text(met),
                             sql_integer(writer->last_submission), sql_text(run->origin),
                             sql_integer(drops_all)));
}

size_t unplaced_of_one_owner(unplaced_list files, size_t first) {
    size_t end = first;
    while (end < files.count &&
           strcmp(unplaced_owner(&files.items[end]), unplaced_owner(&files.items[first])) == 0) {
        end++;
    }
    return end - first;
}

outcome unplaced_load(context *cx, store *open, const char *assignment, const char *student,
                      unplaced_list *files) {
    listing rows;
    TRY(listing_query(cx, open,
                      "SELECT file_id, file, reason, student, owner FROM unplaced"
                      " WHERE assignment = ?1 AND" SELECTED_STUDENT "ORDER BY owner, file",
                      SQL_VALUES(sql_text(assignment), sql_text(student)), &rows));
    unplaced_file *items = NEW(cx, unplaced_file, rows.row_count);
    if (items == NULL) {
        return out_of_memory(cx);
    }
    for (size_t i = 0; i < rows.row_count; i++) {
        const sql_value *row = listing_cell(&rows, i, 0);
        items[i] = (unplaced_file){row[0].integer, sql_string(&row[1]), sql_string(&row[2]),
                                   sql_string(&row[3]), sql_string(&row[4])};
        if (items[i].file == NULL || items[i].reason == NULL) {
            return sql_trouble(cx, open, SQLITE_CORRUPT);
        }
    }
    *files = (unplaced_list){rows.row_count, items};
    return OUTCOME_OK;
}

outcome unmatched_load(context *cx, store *open, const char *assignment, const char *student,
                       fsm_names *names) {
    return sql_names(cx, open,
                     "SELECT student FROM unmatched WHERE assignment = ifnull(?1, assignment)"
                     " AND student = ifnull(?2, student) ORDER BY 1",
                     SQL_VALUES(sql_text(assignment), sql_text(student)), names);
}
