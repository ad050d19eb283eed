#include "grader/store/records.h"

#include <stdlib.h>
#include <string.h>

#include "grader/assess/task.h"
#include "grader/collect/systems.h"
#include "grader/rubric/names.h"
#include "grader/store/listing.h"
#include "grader/store/stored_rubric.h"
#include "grader/store/zeros.h"
#include "grader/support/json_load.h"
#include "grader/support/text.h"

typedef struct {
    context *cx;
    store *open;
    selection chosen;
    class_records *records;
} loader;

static double as_number(const sql_value *value) {
    return value->type == SQL_INTEGER ? (double)value->integer
           : value->type == SQL_REAL  ? value->real
                                      : 0;
}

/* The position of the value among `names`, or `unknown`. */
static size_t as_choice(const sql_value *value, const char *const *names, size_t count,
                        size_t unknown) {
    for (size_t i = 0; i < count && value->type == SQL_TEXT; i++) {
        if (strcmp(names[i], value->data.data) == 0) {
            return i;
        }
    }
    return unknown;
}

static outcome damaged(const loader *from) {
    return sql_trouble(from->cx, from->open, SQLITE_CORRUPT);
}

static outcome as_names(const loader *from, const sql_value *value, fsm_names *names) {
    json_t *array = NULL;
    const bytes stored = value->type == SQL_TEXT ? value->data : (bytes){"[]", 2};
    const outcome parsed = json_load(from->cx, stored, &array);
    TRY(parsed == OUTCOME_REFUSED ? damaged(from) : parsed);
    const char **items = NEW(from->cx, const char *, json_array_size(array));
    uint32_t count = 0;
    bool whole = items != NULL;
    for (; whole && count < json_array_size(array); count++) {
        const json_t *item = json_array_get(array, count);
        const char *name = json_is_string(item) ? json_string_value(item) : "";
        items[count] = fsm_arena_string(arena_of(from->cx), name, strlen(name));
        whole = items[count] != NULL;
    }
    json_decref(array);
    *names = (fsm_names){count, items};
    return whole ? OUTCOME_OK : out_of_memory(from->cx);
}

static outcome query(const loader *from, const char *sql, listing *rows) {
    return listing_query(from->cx, from->open, sql, SELECTION_VALUES(&from->chosen), rows);
}

static outcome load_problems(const loader *from) {
    enum { ID, PROMPT, POINTS, FEEDBACK, TASK, FORM, PLUS, ALPHABET, OUTPUTS };
    listing rows;
    TRY(query(from,
              "SELECT problem, prompt, points, feedback, task, machine, plus, alphabet, outputs "
              "FROM problems WHERE assignment = ?1 AND" SELECTED_PROBLEM "ORDER BY position",
              &rows));
    class_records *records = from->records;
    records->problem_count = (uint32_t)rows.row_count;
    records->problems = NEW(from->cx, problem_record, rows.row_count);
    if (records->problems == NULL) {
        return out_of_memory(from->cx);
    }
    for (size_t i = 0; i < rows.row_count; i++) {
        const sql_value *row = listing_cell(&rows, i, 0);
        if (row[ID].type != SQL_TEXT || row[TASK].type != SQL_TEXT) {
            return damaged(from);
        }
        const task *kind = task_named(sql_string(&row[TASK]));
        problem_record *question = &records->problems[i];
        *question = (problem_record){
            .id = sql_string(&row[ID]),
            .prompt = sql_string(&row[PROMPT]),
            .points = as_number(&row[POINTS]),
            .feedback = (feedback_level)as_choice(&row[FEEDBACK], feedback_level_names,
                                                  FEEDBACK_STAFF, FEEDBACK_VERDICT),
            .answer_is_machine = kind != NULL && kind->shape == ANSWER_MACHINE,
            .hints.form = (machine_form)as_choice(&row[FORM], rubric_form_names,
                                                  COUNT_OF(rubric_form_names), 0),
            .hints.plus = (plus_meaning)as_choice(&row[PLUS], rubric_plus_names,
                                                  COUNT_OF(rubric_plus_names), 0),
        };
        TRY(as_names(from, &row[ALPHABET], &question->hints.alphabet));
        TRY(as_names(from, &row[OUTPUTS], &question->hints.outputs));
        records->points += question->points;
    }
    return OUTCOME_OK;
}

static outcome load_students(const loader *from) {
    enum { KEY, NAME, SYSTEM, SYSTEM_ID, SIS_ID, LOGIN, EMAIL, SECTION, TEAM, FOLDER, ATTACHMENT };
    listing rows;
    TRY(listing_query(from->cx, from->open,
                      "SELECT student, name, system, system_id, sis_id, login, email, section, "
                      "team, folder, attachment_id "
                      "FROM students WHERE assignment = ?1 AND" SELECTED_STUDENT "ORDER BY student",
                      SQL_VALUES(sql_text(from->chosen.assignment), sql_text(from->chosen.student)),
                      &rows));
    class_records *records = from->records;
    records->student_count = (uint32_t)rows.row_count;
    records->students = NEW(from->cx, student_record, rows.row_count);
    if (records->students == NULL) {
        return out_of_memory(from->cx);
    }
    for (size_t i = 0; i < rows.row_count; i++) {
        const sql_value *row = listing_cell(&rows, i, 0);
        if (row[KEY].type != SQL_TEXT || row[NAME].type != SQL_TEXT) {
            return damaged(from);
        }
        records->students[i] = (student_record){
            .key = sql_string(&row[KEY]),
            .name = sql_string(&row[NAME]),
            .system = sql_string(&row[SYSTEM]),
            .system_id = sql_string(&row[SYSTEM_ID]),
            .sis_id = sql_string(&row[SIS_ID]),
            .login = sql_string(&row[LOGIN]),
            .email = sql_string(&row[EMAIL]),
            .section = sql_string(&row[SECTION]),
            .team = sql_string(&row[TEAM]),
            .folder = sql_string(&row[FOLDER]),
            .attachment_id = sql_string(&row[ATTACHMENT]),
        };
    }
    return OUTCOME_OK;
}

static int compare_to_student(const void *key, const void *student) {
    return strcmp(key, ((const student_record *)student)->key);
}

/* NULL for one who is not selected. */
static student_record *student_keyed(const class_records *records, const sql_value *key) {
    return key->type != SQL_TEXT
               ? NULL
               : bsearch(key->data.data, records->students, records->student_count,
                         sizeof *records->students, compare_to_student);
}

/* From its system, headings, roles and maxima. */
static outcome as_frame(const loader *from, const sql_value *row, const roster_frame **read) {
    roster_frame *frame = NEW(from->cx, roster_frame, 1);
    fsm_names roles;
    if (frame == NULL) {
        return out_of_memory(from->cx);
    }
    frame->system = system_named(sql_string(&row[0]));
    TRY(as_names(from, &row[1], &frame->headings));
    TRY(as_names(from, &row[2], &roles));
    TRY(as_names(from, &row[3], &frame->maxima));
    for (column_kind kind = 0; kind < COLUMN_KINDS; kind++) {
        frame->column[kind] = FSM_NONE;
        for (uint32_t i = 0; i < roles.count && i < frame->headings.count; i++) {
            if (strcmp(roles.items[i], column_kind_names[kind]) == 0) {
                frame->column[kind] = i;
            }
        }
    }
    *read = frame;
    return OUTCOME_OK;
}

static outcome load_rosters(const loader *from) {
    enum { KEY, CELLS, ROSTER_ID, FRAME };
    class_records *records = from->records;
    listing rows;
    TRY(listing_query(
        from->cx, from->open,
        "SELECT key, roster_cells, r.id, r.system, headings, roles, maxima FROM student"
        " LEFT JOIN roster AS r ON r.id = roster_id"
        " WHERE roster_cells IS NOT NULL AND assignment_id = (SELECT id FROM assignment WHERE name "
        "= ?1)"
        " ORDER BY r.id",
        SQL_VALUES(sql_text(records->assignment)), &rows));
    int64_t latest = 0;
    for (size_t i = 0; i < rows.row_count; i++) {
        const sql_value *row = listing_cell(&rows, i, 0);
        student_record *student = student_keyed(records, &row[KEY]);
        if (student == NULL) {
            continue;
        }
        if (row[ROSTER_ID].type == SQL_NULL) {
            student->has_left = true;
            continue;
        }
        if (records->roster == NULL || row[ROSTER_ID].integer != latest) {
            latest = row[ROSTER_ID].integer;
            TRY(as_frame(from, &row[FRAME], &records->roster));
        }
        fsm_names cells;
        TRY(as_names(from, &row[CELLS], &cells));
        if (cells.count != records->roster->headings.count) {
            return damaged(from);
        }
        student->roster = records->roster;
        student->cells = cells.items;
    }
    return OUTCOME_OK;
}

static outcome load_doubts(const loader *from) {
    listing rows;
    TRY(zeros_in_doubt(from->cx, from->open, from->records->assignment, &rows));
    for (size_t i = 0; i < rows.row_count; i++) {
        student_record *student = student_keyed(from->records, listing_cell(&rows, i, 0));
        if (student != NULL) {
            student->doubt = sql_string(listing_cell(&rows, i, 1));
        }
    }
    return OUTCOME_OK;
}

/* Fills in an answer from the columns of a row that come after its student and problem. */
typedef outcome answer_filler(const loader *from, const sql_value *row, answer_record *answer);

typedef struct {
    const loader *from;
    answer_filler *fill;
} filling;

static outcome fill_answer(const sql_value *row, const void *data) {
    const filling *job = data;
    const class_records *records = job->from->records;
    const student_record *student = student_keyed(records, &row[0]);
    uint32_t column = 0;
    while (column < records->problem_count &&
           strcmp(records->problems[column].id, row[1].data.data) != 0) {
        column++;
    }
    if (student == NULL || column == records->problem_count) {
        return damaged(job->from);
    }
    answer_record *answer = answer_of(records, (uint32_t)(student - records->students), column);
    answer->verdict.problem = records->problems[column].id;
    return job->fill(job->from, row + 2, answer);
}

static outcome fill_answers(const loader *from, const char *sql, answer_filler *fill) {
    return listing_visit(from->cx, from->open, sql, SELECTION_VALUES(&from->chosen), fill_answer,
                         &(filling){from, fill});
}

static outcome fill_witness(const loader *from, const sql_value *row, result *verdict) {
    enum { WORD, EXPECTED, GOT };
    if (row[WORD].type != SQL_TEXT || row[EXPECTED].type != SQL_TEXT) {
        return OUTCOME_OK;
    }
    witness *found = NEW_ZEROED(from->cx, witness, 1);
    if (found == NULL) {
        return out_of_memory(from->cx);
    }
    verdict->counterexample = found;
    found->has_outputs = sql_string(&row[EXPECTED])[0] == '[';
    found->should_accept = strcmp(sql_string(&row[EXPECTED]), "accept") == 0;
    if (found->has_outputs) {
        TRY(as_names(from, &row[EXPECTED], &found->expected));
        TRY(as_names(from, &row[GOT], &found->got));
    }
    return as_names(from, &row[WORD], &found->word);
}

static const char score_query[] =
    "SELECT student, problem, status, score, points, review_reason, automatic_score, "
    "CASE WHEN override_score IS NOT NULL THEN ifnull(override_reason, '') END, repair_edits, "
    "checked_to, word, expected, got FROM answers WHERE" SELECTED;

static outcome fill_score(const loader *from, const sql_value *row, answer_record *answer) {
    enum { STATUS, SCORE, POINTS, REVIEW, AUTOMATIC, REASON, EDITS, CHECKED_TO, WITNESS };
    const size_t status = as_choice(&row[STATUS], status_names, STATUS_COUNT, STATUS_COUNT);
    if (status == STATUS_COUNT) {
        return damaged(from);
    }
    result *verdict = &answer->verdict;
    verdict->status = (result_status)status;
    verdict->has_score = true;
    verdict->score = as_number(&row[SCORE]);
    verdict->points = as_number(&row[POINTS]);
    answer->review_reason = sql_string(&row[REVIEW]);
    verdict->needs_review = answer->review_reason != NULL;
    verdict->repair_edits = (uint32_t)as_number(&row[EDITS]);
    verdict->is_bounded = row[CHECKED_TO].type != SQL_NULL;
    verdict->checked_to = (uint32_t)as_number(&row[CHECKED_TO]);
    answer->graded = true;
    answer->automatic_score = as_number(&row[AUTOMATIC]);
    answer->override_reason = sql_string(&row[REASON]);
    return fill_witness(from, &row[WITNESS], verdict);
}

/* A class's photographs would fill memory, and no report shows them. */
static const char file_query[] =
    "SELECT student, problem, mistake, file, late, comment, correction, "
    "CASE WHEN length(content) <= 65536 "
    "OR status NOT IN ('unreadable', 'over_limit') THEN content END FROM answers WHERE" SELECTED;

static outcome fill_file(const loader *from, const sql_value *row, answer_record *answer) {
    enum { MISTAKE, PATH, LATE, COMMENT, CORRECTION, CONTENT };
    (void)from;
    answer->mistake = sql_string(&row[MISTAKE]);
    answer->file = sql_string(&row[PATH]);
    answer->comment = sql_string(&row[COMMENT]);
    answer->correction = sql_string(&row[CORRECTION]);
    answer->late = as_number(&row[LATE]) != 0;
    if (row[CONTENT].type == SQL_BLOB) {
        answer->content = row[CONTENT].data;
    }
    return OUTCOME_OK;
}

static const char note_query[] =
    "SELECT student, problem, ifnull(code, ''), ifnull(message, ''), line, \"column\", level "
    "FROM notes WHERE" SELECTED "ORDER BY number";

static outcome fill_note(const loader *from, const sql_value *row, answer_record *answer) {
    enum { CODE, MESSAGE, LINE, COLUMN, LEVEL };
    if (row[CODE].type != SQL_TEXT || row[MESSAGE].type != SQL_TEXT) {
        return damaged(from);
    }
    const note stored = {
        .code = sql_string(&row[CODE]),
        .message = sql_string(&row[MESSAGE]),
        .at = {(uint32_t)as_number(&row[LINE]), (uint32_t)as_number(&row[COLUMN])},
        .level = (feedback_level)as_choice(&row[LEVEL], feedback_level_names, FEEDBACK_STAFF,
                                           FEEDBACK_STAFF),
    };
    return note_push(from->cx, &answer->verdict.notes, stored);
}

/* An answer is shown as it was graded, so it is read with the rubric's own hints and limits. */
static outcome load_rubric(const loader *from) {
    const class_records *records = from->records;
    int64_t assignment_id = 0;
    TRY(sql_number(from->cx, from->open, "SELECT id FROM assignment WHERE name = ?1",
                   SQL_VALUES(sql_text(records->assignment)), &assignment_id));
    rubric graded_by;
    const outcome loaded = stored_rubric_load(from->cx, from->open, assignment_id, &graded_by);
    for (uint32_t i = 0; loaded == OUTCOME_OK && i < records->problem_count; i++) {
        problem_record *question = &records->problems[i];
        question->asked = rubric_problem(&graded_by, question->id);
        if (question->asked != NULL) {
            question->hints = question->asked->hints;
        }
    }
    return loaded == OUTCOME_FAILED ? loaded : OUTCOME_OK;
}

static outcome load_class(const loader *from, records_depth depth) {
    class_records *records = from->records;
    *records = (class_records){.assignment = from->chosen.assignment};
    fsm_names times;
    TRY(sql_names(from->cx, from->open,
                  "SELECT ifnull(max(time), '') FROM runs WHERE assignment = ?1",
                  SQL_VALUES(sql_text(records->assignment)), &times));
    records->last_graded = times.items[0];
    TRY(load_problems(from));
    TRY(load_students(from));
    records->answers = NEW_ZEROED(from->cx, answer_record,
                                  (size_t)records->student_count * records->problem_count);
    if (records->answers == NULL) {
        return out_of_memory(from->cx);
    }
    TRY(fill_answers(from, score_query, fill_score));
    TRY(unplaced_load(from->cx, from->open, records->assignment, from->chosen.student,
                      &records->unplaced));
    TRY(unmatched_load(from->cx, from->open, records->assignment, from->chosen.student,
                       &records->unmatched));
    if (depth == RECORDS_FOR_EXPORT) {
        TRY(load_rosters(from));
        TRY(load_doubts(from));
    }
    if (depth == RECORDS_DETAILS) {
        TRY(load_rubric(from));
        TRY(fill_answers(from, file_query, fill_file));
        TRY(fill_answers(from, note_query, fill_note));
    }
    for (uint32_t row = 0; row < records->student_count; row++) {
        for (uint32_t column = 0; column < records->problem_count; column++) {
            records->students[row].total += answer_of(records, row, column)->verdict.score;
        }
    }
    return OUTCOME_OK;
}

outcome records_load(context *cx, store *open, const selection *chosen, records_depth depth,
                     course_records *course) {
    fsm_names names;
    TRY(selection_assignments(cx, open, chosen, &names));
    *course = (course_records){names.count, NEW(cx, class_records, names.count)};
    if (course->classes == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < names.count; i++) {
        loader from = {cx, open, *chosen, &course->classes[i]};
        from.chosen.assignment = names.items[i];
        TRY(load_class(&from, depth));
    }
    return OUTCOME_OK;
}

static outcome load_only_class(loader *from, const char *path, records_depth depth) {
    context *cx = from->cx;
    fsm_names names;
    TRY(store_open_reading(cx, path, from->open));
    TRY(selection_resolve(cx, from->open, &from->chosen));
    TRY(selection_assignments(cx, from->open, &from->chosen, &names));
    if (names.count == 0) {
        return REFUSE(cx, "no-grades", NOWHERE, "there are no grades for that choice");
    }
    if (names.count > 1) {
        text list = text_start(cx);
        const char *words;
        text_add_joined(&list, names, ", ");
        TRY(text_finish(&list, &words));
        return REFUSE(cx, "ambiguous-assignment", NOWHERE,
                      "the database holds several assignments; choose one with --assignment: %s",
                      words);
    }
    from->chosen.assignment = names.items[0];
    return load_class(from, depth);
}

outcome records_load_one(context *cx, const char *path, selection chosen, records_depth depth,
                         class_records *records) {
    store open;
    loader from = {cx, &open, chosen, records};
    const outcome loaded = load_only_class(&from, path, depth);
    store_close(&open);
    return loaded;
}
