#include "grader/store/similar.h"

#include <string.h>

#include "grader/store/stored_rubric.h"
#include "grader/support/text.h"

/* Shorter typed answers match by chance. */
enum { SHORTEST_TELLING_TEXT = 200 };

/* A trait is a whole file's hash, or one state's coordinates. A given file's have no student. */
static const char create_sql[] =
    "CREATE TEMP TABLE trait (assignment, problem, position, student, is_file, value,"
    " UNIQUE (assignment, problem, value, student) ON CONFLICT IGNORE)";
static const char insert_sql[] = "INSERT INTO trait VALUES (?1, ?2, ?3, ?4, ?5, ?6)";

/* A group hands in once, so one member stands for it. No drawing is as large as a photograph. */
static const char files_sql[] =
    "SELECT assignment, problem, position, min(student), sha256, length(content),"
    " iif(length(content) <= 1000000, content, x'')"
    " FROM answers JOIN students USING (assignment, student)"
    " WHERE sha256 IS NOT NULL AND" SELECTED_ASSIGNMENT "AND" SELECTED_PROBLEM
    "GROUP BY assignment, problem, ifnull('team ' || team, 'student ' || student), sha256";
enum { ASSIGNMENT, PROBLEM, POSITION, STUDENT, HASH, SIZE, CONTENT };

/*
 * What many share is a starter file or an automatic layout. Of the rest, one or two states can meet
 * by chance, and three cannot.
 */
static const char pairs_sql[] =
    "WITH size AS (SELECT assignment, problem, count(DISTINCT student) AS total FROM trait"
    "              GROUP BY assignment, problem),"
    " rare AS MATERIALIZED ("
    "   SELECT assignment, problem, value FROM trait JOIN size USING (assignment, problem)"
    "   GROUP BY assignment, problem, value HAVING count(*) = count(student) AND count(*) > 1"
    "     AND (count(*) = 2"
    " OR count(*) <= min(max(4, total / 10), max(3, total / 2), total - 1, 20))),"
    " shared AS ("
    "   SELECT a.assignment, a.student, b.student AS other, a.problem || ': ' || "
    "iif(max(a.is_file),"
    "     'the same bytes', count(*) || ' states at the same coordinates') AS evidence"
    "   FROM rare CROSS JOIN trait AS a USING (assignment, problem, value)"
    "   CROSS JOIN trait AS b USING (assignment, problem, value) WHERE a.student < b.student"
    "   GROUP BY a.assignment, a.student, b.student, a.position"
    "   HAVING max(a.is_file) OR count(*) >= 3),"
    " chosen AS (SELECT assignment, student FROM students WHERE" SELECTED_STUDENT ")"
    "SELECT assignment, student, other, count(*) AS problems,"
    " group_concat(evidence, '; ') AS evidence FROM shared"
    " WHERE ((assignment, student) IN chosen OR (assignment, other) IN chosen)"
    " GROUP BY assignment, student, other ORDER BY assignment, problems DESC, student, other";

typedef struct {
    context *cx;
    store *open;
    sqlite3_stmt *insert;
} trait_table;

/* `owner` has the first four of a row of files_sql. */
static outcome add_trait(const trait_table *table, const sql_value *owner, bool is_file,
                         const char *value) {
    if (value == NULL) {
        return out_of_memory(table->cx);
    }
    return sql_run(table->cx, table->open, table->insert,
                   SQL_VALUES(owner[ASSIGNMENT], owner[PROBLEM], owner[POSITION], owner[STUDENT],
                              sql_integer(is_file), sql_text(value)));
}

static outcome add_coordinates(const trait_table *table, const sql_value *owner,
                               const reading *read) {
    const bool is_drawn = read->notation == NOTATION_JFLAP && read->state_positions != NULL;
    for (uint32_t i = 0; is_drawn && i < read->written_states; i++) {
        const screen_point at = read->state_positions[i];
        TRY(add_trait(table, owner, false, format_string(table->cx, "%.1f %.1f", at.x, at.y)));
    }
    return OUTCOME_OK;
}

/* JFLAP wraps even an expression, or nothing, in a few hundred bytes that are always the same. */
static bool is_telling(const sql_value *row, const reading *read) {
    if (strstr(row[CONTENT].data.data, "<structure") == NULL) {
        return row[SIZE].integer >= SHORTEST_TELLING_TEXT;
    }
    return read != NULL && read->state_positions != NULL && read->written_states > 1;
}

static outcome add_file(const sql_value *row, const void *data) {
    const trait_table *table = data;
    context *cx = table->cx;
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    reading read;
    outcome ended = OUTCOME_REFUSED;
    if (row[CONTENT].type == SQL_BLOB && strstr(row[CONTENT].data.data, "<structure") != NULL) {
        ended = read_machine(cx, row[CONTENT].data, &(read_hints){0}, &read);
    }
    if (ended == OUTCOME_FAILED) {
        return ended;
    }
    if (ended == OUTCOME_OK) {
        TRY(add_coordinates(table, row, &read));
    }
    /* Every file has a trait, so that those who handed in can be counted. */
    const bool telling =
        row[CONTENT].type == SQL_BLOB && is_telling(row, ended == OUTCOME_OK ? &read : NULL);
    TRY(add_trait(table, row, true, row[telling ? HASH : STUDENT].data.data));
    fsm_arena_rewind(arena_of(cx), mark);
    return OUTCOME_OK;
}

static outcome add_given(const trait_table *table, const rubric *graded_by) {
    for (uint32_t i = 0; i < graded_by->problem_count; i++) {
        const problem *question = &graded_by->problems[i];
        const sql_value nobody[] = {sql_text(graded_by->assignment), sql_text(question->id),
                                    sql_integer(0), sql_text(NULL)};
        for (uint32_t k = 0; k < question->given_count; k++) {
            TRY(add_coordinates(table, nobody, &question->given[k]));
        }
        for (uint32_t k = 0; k < graded_by->file_count && question->given_count > 0; k++) {
            const digest_hex hash = digest_to_hex(digest_of(graded_by->files[k].content));
            TRY(add_trait(table, nobody, true, hash.text));
        }
    }
    return OUTCOME_OK;
}

static outcome add_rubrics(const trait_table *table, const selection *chosen) {
    listing ids;
    TRY(listing_query(table->cx, table->open,
                      "SELECT id FROM assignment WHERE name = ifnull(?1, name)",
                      SQL_VALUES(sql_text(chosen->assignment)), &ids));
    for (size_t i = 0; i < ids.row_count; i++) {
        rubric graded_by;
        const outcome loaded =
            stored_rubric_load(table->cx, table->open, ids.cells[i].integer, &graded_by);
        if (loaded == OUTCOME_FAILED) {
            return loaded;
        }
        if (loaded == OUTCOME_OK) {
            TRY(add_given(table, &graded_by));
        }
    }
    return OUTCOME_OK;
}

outcome similar_query(context *cx, store *open, const selection *chosen, listing *rows) {
    trait_table table = {.cx = cx, .open = open};
    /* The table is this connection's own, so the file is still only read. */
    TRY(sql_script(cx, open, "PRAGMA query_only = 0"));
    TRY(sql_script(cx, open, create_sql));
    TRY(sql_prepare(cx, open, insert_sql, &table.insert));
    TRY(add_rubrics(&table, chosen));
    TRY(listing_visit(cx, open, files_sql, SELECTION_VALUES(chosen), add_file, &table));
    return listing_query(cx, open, pairs_sql,
                         SQL_VALUES(sql_text(chosen->assignment), sql_text(chosen->student)), rows);
}
