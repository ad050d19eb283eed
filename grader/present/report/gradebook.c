#include "grader/present/report/gradebook.h"

#include <string.h>

#include "grader/present/phrases.h"
#include "grader/present/result.h"

static const ink status_inks[STATUS_COUNT] = {
    [STATUS_MISSING] = INK_DIM,        [STATUS_UNREADABLE] = INK_WARNING,
    [STATUS_OVER_LIMIT] = INK_WARNING, [STATUS_INCORRECT] = INK_BAD,
    [STATUS_WRONG_FORM] = INK_WARNING, [STATUS_CORRECT] = INK_GOOD,
};

typedef struct {
    bool missing;
    bool overridden;
    bool in_review;
} marks_used;

static outcome score_string(context *cx, double score, const char **string) {
    text out = text_start(cx);
    text_add_score(&out, score);
    return text_finish(&out, string);
}

static outcome marked_score(context *cx, const answer_record *answer, marks_used *used,
                            const char **string) {
    text out = text_start(cx);
    if (answer->verdict.status == STATUS_MISSING && answer->override_reason == NULL) {
        text_add(&out, answer->graded ? "-" : "");
        used->missing |= answer->graded;
    } else {
        text_add_score(&out, answer->verdict.score);
    }
    if (answer->override_reason != NULL) {
        text_add_char(&out, '*');
        used->overridden = true;
    }
    if (answer->review_reason != NULL) {
        text_add_char(&out, '?');
        used->in_review = true;
    }
    return text_finish(&out, string);
}

static bool any_name_differs(const class_records *records) {
    for (uint32_t i = 0; i < records->student_count; i++) {
        if (strstr(records->students[i].key, records->students[i].name) == NULL) {
            return true;
        }
    }
    return false;
}

static outcome class_sheet(context *cx, const class_records *records, marks_used *used,
                           sheet *table) {
    const size_t first = any_name_differs(records) ? 2 : 1;
    const size_t last = first + records->problem_count;
    TRY(sheet_init(cx, (size_t)records->student_count + 1, last + 1, table));
    ink *inks = NEW_ZEROED(cx, ink, table->row_count * table->column_count);
    if (inks == NULL) {
        return out_of_memory(cx);
    }
    table->inks = inks;
    *sheet_cell(table, 0, first - 1) = "name";
    *sheet_cell(table, 0, 0) = "student";
    *sheet_cell(table, 0, last) = "total";
    for (uint32_t column = 0; column < records->problem_count; column++) {
        *sheet_cell(table, 0, first + column) = records->problems[column].id;
    }
    for (uint32_t row = 0; row < records->student_count; row++) {
        const student_record *student = &records->students[row];
        const size_t start = ((size_t)row + 1) * table->column_count;
        table->cells[start + first - 1] = student->name;
        table->cells[start] = student->key;
        for (uint32_t column = 0; column < records->problem_count; column++) {
            const answer_record *answer = answer_of(records, row, column);
            TRY(marked_score(cx, answer, used, &table->cells[start + first + column]));
            inks[start + first + column] = status_inks[answer->verdict.status];
        }
        TRY(score_string(cx, student->total, &table->cells[start + last]));
        inks[start + last] = INK_BOLD;
    }
    return OUTCOME_OK;
}

outcome gradebook_add_table(text *out, colour_mode colour, const course_records *course) {
    marks_used used = {0};
    for (uint32_t i = 0; i < course->count; i++) {
        const class_records *records = &course->classes[i];
        sheet table;
        TRY(class_sheet(out->cx, records, &used, &table));
        text_add(out, i > 0 ? "\n" : "");
        terminal_add(out, colour, INK_BOLD, records->assignment);
        text_add(out, ": ");
        phrase_count(out, records->student_count, "student", "students");
        text_add(out, ", out of ");
        text_add_score(out, records->points);
        text_add(out, "\n\n");
        sheet_add_aligned(out, colour, &table);
    }
    text_add(out, used.missing || used.overridden || used.in_review ? "\n" : "");
    text_add(out, used.missing ? "- nothing handed in\n" : "");
    text_add(out, used.overridden ? "* set by override\n" : "");
    text_add(out, used.in_review ? "? needs a look: see `fsmgrade report review`\n" : "");
    return OUTCOME_OK;
}

enum { LEADING_COLUMNS = 3, TRAILING_COLUMNS = 2 };

static outcome csv_columns(context *cx, const course_records *course, fsm_interner *ids,
                           fsm_names *columns) {
    for (uint32_t i = 0; i < course->count; i++) {
        for (uint32_t column = 0; column < course->classes[i].problem_count; column++) {
            const char *id = course->classes[i].problems[column].id;
            if (fsm_intern(ids, id, strlen(id)) == FSM_NONE) {
                return out_of_memory(cx);
            }
        }
    }
    const uint32_t count = LEADING_COLUMNS + ids->count + TRAILING_COLUMNS;
    const char **names = NEW(cx, const char *, count);
    if (names == NULL) {
        return out_of_memory(cx);
    }
    names[0] = "assignment";
    names[1] = "student";
    names[2] = "name";
    for (uint32_t i = 0; i < ids->count; i++) {
        names[LEADING_COLUMNS + i] = ids->items[i];
    }
    names[count - 2] = "total";
    names[count - 1] = "points";
    *columns = (fsm_names){count, names};
    return OUTCOME_OK;
}

static void fill_csv_row(const class_records *records, uint32_t row, const fsm_interner *ids,
                         sql_value *cells) {
    cells[0] = sql_text(records->assignment);
    cells[1] = sql_text(records->students[row].key);
    cells[2] = sql_text(records->students[row].name);
    for (uint32_t column = 0; column < records->problem_count; column++) {
        const char *id = records->problems[column].id;
        const answer_record *answer = answer_of(records, row, column);
        if (answer->graded) {
            cells[LEADING_COLUMNS + fsm_interner_find(ids, id, strlen(id))] =
                score_value(answer->verdict.score);
        }
    }
    cells[LEADING_COLUMNS + ids->count] = score_value(records->students[row].total);
    cells[LEADING_COLUMNS + ids->count + 1] = score_value(records->points);
}

outcome gradebook_add_csv(text *out, const course_records *course) {
    fsm_interner ids = {.arena = arena_of(out->cx)};
    fsm_names columns;
    TRY(csv_columns(out->cx, course, &ids, &columns));
    size_t row_count = 0;
    for (uint32_t i = 0; i < course->count; i++) {
        row_count += course->classes[i].student_count;
    }
    listing rows;
    TRY(listing_init(out->cx, columns, row_count, &rows));
    size_t next = 0;
    for (uint32_t i = 0; i < course->count; i++) {
        for (uint32_t row = 0; row < course->classes[i].student_count; row++) {
            fill_csv_row(&course->classes[i], row, &ids, listing_cell(&rows, next++, 0));
        }
    }
    return listing_add(out, (report_style){.format = REPORT_CSV}, "", &rows);
}

static json_t *json_from_student(context *cx, const class_records *records, uint32_t row) {
    json_t *problems = json_array();
    for (uint32_t column = 0; column < records->problem_count; column++) {
        const answer_record *answer = answer_of(records, row, column);
        const result *verdict = &answer->verdict;
        if (answer->graded) {
            problems = json_appended(
                problems,
                json_pack("{s:o, s:s, s:o, s:o, s:o, s:b, s:b}", "problem",
                          json_from_string(cx, verdict->problem), "status",
                          status_names[verdict->status], "score", json_from_score(verdict->score),
                          "points", json_from_score(verdict->points), "counterexample",
                          json_from_witness(cx, verdict->counterexample), "needs_review",
                          verdict->needs_review, "overridden", answer->override_reason != NULL));
        }
    }
    const student_record *student = &records->students[row];
    return json_pack(
        "{s:o, s:o, s:o, s:o, s:o, s:o}", "assignment", json_from_string(cx, records->assignment),
        "student", json_from_string(cx, student->key), "name", json_from_string(cx, student->name),
        "total", json_from_score(score_value(student->total).real), "points",
        json_from_score(score_value(records->points).real), "problems", problems);
}

outcome gradebook_add_json(text *out, const course_records *course) {
    json_t *array = json_array();
    for (uint32_t i = 0; i < course->count; i++) {
        for (uint32_t row = 0; array != NULL && row < course->classes[i].student_count; row++) {
            array = json_appended(array, json_from_student(out->cx, &course->classes[i], row));
        }
    }
    TRY(json_add(out, array));
    text_add_char(out, '\n');
    return OUTCOME_OK;
}
